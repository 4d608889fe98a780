// This maps what V8 recorded of the bundles to the lines of src/.
import { readdirSync, readFileSync } from 'node:fs';
import type { Profiler } from 'node:inspector';
import { basename, join, relative, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { mergeScriptCovs } from '@bcoe/v8-coverage';
import { parse } from 'acorn';
import { convert } from 'ast-v8-to-istanbul';
import { build } from 'esbuild';
import { asArray, parseObject } from '../../src/base/json.ts';
import { buildOptions, ENTRIES } from '../build-options.ts';

/** These are the bundles that a login, its renewal and its post step run. */
const LOGIN_BUNDLES = ['main.cjs', 'post.cjs', 'renew.cjs', 'event.cjs'];

export interface Line {
  file: string;
  number: number;
  /** This tells whether any bundle ran anything that starts on it. */
  hasRun: boolean;
  /** This tells whether one of the login's bundles holds it. */
  isOfLogin: boolean;
}

interface Bundle {
  path: string;
  code: string;
  sourceMap: string;
  /** This is the sum of all records of it. */
  coverage: Profiler.ScriptCoverage;
}

type FileCoverage = Awaited<ReturnType<typeof convert>>[string];

export async function measureLines(records: string): Promise<Line[]> {
  const bundles = await Promise.all(Object.entries(ENTRIES).map(([name, entry]) => buildWithMap(name, entry)));
  for (const record of readdirSync(records)) {
    addRecord(bundles, join(records, record));
  }
  const lines = new Map<string, Line>();
  for (const line of (await Promise.all(bundles.map(linesOfBundle))).flat()) {
    const place = `${line.file}:${line.number}`;
    const known = lines.get(place) ?? line;
    lines.set(place, { ...line, hasRun: line.hasRun || known.hasRun, isOfLogin: line.isOfLogin || known.isOfLogin });
  }
  return [...lines.values()].sort((a, b) => a.file.localeCompare(b.file) || a.number - b.number);
}

/** The map stays in memory, so the tests run the very bytes that are released. */
async function buildWithMap(name: string, entry: string): Promise<Bundle> {
  const { outputFiles } = await build({ ...buildOptions(name, entry), sourcemap: 'external', write: false });
  const script = outputFiles.find(({ path }) => path.endsWith('.cjs'));
  const map = outputFiles.find(({ path }) => path.endsWith('.map'));
  if (script === undefined || map === undefined || script.text !== readFileSync(script.path, 'utf8')) {
    throw new Error(`dist/${name}.cjs is not what the source builds. Do not edit the source while the tests run.`);
  }
  const coverage = { scriptId: '', url: pathToFileURL(script.path).href, functions: [] };
  return { path: script.path, code: script.text, sourceMap: map.text, coverage };
}

/** A process that was killed while it wrote its record leaves half of one, which counts for nothing. */
function addRecord(bundles: Bundle[], record: string): void {
  const scripts = asArray(parseObject(readFileSync(record, 'utf8'))?.result) as Profiler.ScriptCoverage[];
  for (const script of scripts) {
    const bundle = bundles.find((candidate) => isRecordOf(script, candidate));
    if (bundle) {
      bundle.coverage = mergeScriptCovs([bundle.coverage, script]);
    }
  }
}

/** Some bundles run as a copy in another folder, so a bundle is known by its name and its length. */
function isRecordOf({ url, functions }: Profiler.ScriptCoverage, { path, code }: Bundle): boolean {
  return url.endsWith(`/${basename(path)}`) && functions[0]?.ranges[0]?.endOffset === code.length;
}

async function linesOfBundle({ path, code, sourceMap, coverage }: Bundle): Promise<Line[]> {
  const ast = parse(code, { ecmaVersion: 'latest' });
  const files = await convert({ code, ast, coverage, sourceMap: JSON.parse(sourceMap) });
  const isOfLogin = LOGIN_BUNDLES.includes(basename(path));
  return Object.values(files).flatMap((covered) => {
    const file = relative('.', covered.path).replaceAll(sep, '/');
    return file.startsWith('src/') ? startsIn(covered).map((start) => ({ ...start, file, isOfLogin })) : [];
  });
}

/** Branches count too, or an arm of a ternary on a line of its own would never be missed. */
function startsIn({ statementMap, s, branchMap, b }: FileCoverage): Pick<Line, 'number' | 'hasRun'>[] {
  const statements = Object.entries(statementMap).map(([id, { start }]) => ({ start, runs: s[id] }));
  const branches = Object.entries(branchMap).flatMap(([id, { locations }]) =>
    locations.map(({ start }, arm) => ({ start, runs: b[id]?.[arm] })),
  );
  // An "if" without an "else" has a second arm that is on no line.
  return [...statements, ...branches]
    .filter(({ start }) => start.line !== undefined)
    .map(({ start, runs = 0 }) => ({ number: start.line, hasRun: runs > 0 }));
}

// This reads the files and folders that the user names, each by its format.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { ifPossible } from '../../base/if-possible.ts';
import { expandPath } from '../../base/paths.ts';
import { badFile } from '../../base/text-file.ts';
import { acceptancesInComments } from '../accept.ts';
import { addTo } from '../group-by.ts';
import { isTerraform, isTestFile, readDocument, refuse, type Source, STDIN, type Target, textIn } from './document.ts';
import { excluder } from './exclude.ts';
import { walkFolder } from './folder.ts';
import { mayHoldPolicy } from './hints.ts';
import { Inventory } from './inventory.ts';
import { codeOf } from './mixed-text.ts';
import { isOwnReport } from './own-report.ts';
import { TERRAFORM_FILE } from './terraform/configuration.ts';
import { TerraformReader } from './terraform/modules.ts';
import { TreeClues } from './terraform/tree-clues.ts';

export interface Reading {
  found: Inventory;
  /** Terraform would apply these with inputs that something in the tree only seems to give. They prove nothing. */
  guesses: Inventory;
}

const MAX_STATEMENTS = 50_000;

export async function readPaths(targets: Target[], excludedGlobs: string[]): Promise<Reading> {
  const found = new Inventory();
  const reading = { found, guesses: new Inventory() };
  for (const glob of excludedGlobs) {
    found.leftOut.set(`by the pattern ${glob}`, []);
  }
  const patternFor = excluder(excludedGlobs);
  const clues = new TreeClues();
  const moduleFiles: Source[] = [];
  const withPolicy: Source[] = [];
  for (const source of listSources(targets, found)) {
    const { name, target } = source;
    const pattern = patternFor(name);
    if (pattern !== undefined) {
      addTo(found.leftOut, `by the pattern ${pattern}`, name);
      continue;
    }
    // A named file may be a pipe, which can be read only once.
    const isPipe = name === STDIN || (target && !ifPossible(() => statSync(name).isFile()));
    const isWorthReading = isPipe || mayHoldPolicy(name, (text) => clues.add(text, name)) || target;
    if (TERRAFORM_FILE.test(name)) {
      moduleFiles.push(source);
      if (isWorthReading) {
        withPolicy.push(source);
      }
    } else if (isWorthReading) {
      await attempt([source], found, () => readFile(source, reading));
    }
  }
  if (moduleFiles.length > 0) {
    const files = moduleFiles.map(({ name }) => name);
    await attempt(moduleFiles, found, async () => new TerraformReader({ files, withPolicy, clues }, reading).read());
  }
  return reading;
}

/** Lists each file once, however often it is named. */
function listSources(targets: Target[], found: Inventory): Source[] {
  const sources = new Map<string, Source>();
  for (const target of targets) {
    const name = target.path === '-' ? STDIN : expanded(target.path);
    if (name !== STDIN && ifPossible(() => statSync(name).isDirectory())) {
      for (const file of walkFolder(name, found).filter((one) => !sources.has(resolve(one)))) {
        sources.set(resolve(file), { name: file });
      }
    } else if (sources.get(resolve(name))?.target?.holds !== 'trust') {
      sources.set(resolve(name), { name, target });
    }
  }
  return [...sources.values()];
}

function expanded(path: string): string {
  return /^[~$%]/.test(path) ? expandPath(path, 'A path') : path;
}

async function attempt(sources: Source[], found: Inventory, read: () => Promise<void>): Promise<void> {
  const before = found.counts();
  const [first = { name: '' }] = sources;
  await read().catch((error: unknown) => refuse(error, sources.find(({ target }) => target) ?? first, found));
  if (found.statements.length - before.statements > MAX_STATEMENTS * sources.length) {
    found.statements.length = before.statements;
    refuse(badFile(first.name, `has over ${MAX_STATEMENTS} statements. Split it.`), first, found);
  }
  const has = (kind: keyof typeof before): boolean => found.counts()[kind] > before[kind];
  for (const { name, target } of sources) {
    if (target?.holds === 'trust' && !has('trusts')) {
      throw badFile(name, 'is not a trust or a list of trusts: each has an "issuer". Check the command that wrote it.');
    }
    if (target?.holds === 'policy' && !has('statements') && !has('definitions')) {
      throw badFile(name, 'holds no statement. Check the command that wrote it.');
    }
    if (target && !has('trusts') && !has('definitions')) {
      found.named.set(name, found.statements.slice(before.statements));
    }
  }
}

async function readFile(source: Source, reading: Reading): Promise<void> {
  const { name, target } = source;
  const { found } = reading;
  const text = textIn(source);
  if (!target && isOwnReport(text)) {
    addTo(found.leftOut, 'as earlier reports of check', name);
    return;
  }
  const isTest = !target?.holds && isTestFile(name);
  if (!isTest && isTerraform(text, name)) {
    new TerraformReader({ files: [], withPolicy: [{ ...source, text }], clues: new TreeClues() }, reading).read();
    return;
  }
  found.acceptances.push(...acceptancesInComments(text, name));
  if (isTest) {
    // A test's strings grant nothing, so they are not judged.
    found.addMentions({ file: name, line: 1, keepsLines: true }, codeOf(text));
  } else {
    await readDocument(text, source, found);
  }
}

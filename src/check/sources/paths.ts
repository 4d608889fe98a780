// Reads the files and folders that the user names, each by its format.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Failure } from '../../base/failure.ts';
import { expandPath } from '../../base/paths.ts';
import { badFile, decodeText, MAX_DOCUMENT_BYTES, readBytes, withoutFences } from '../../base/text-file.ts';
import { type Acceptance, acceptancesInComments } from '../accept.ts';
import { notRead } from '../finding.ts';
import { isTerraform, readDocument, type Target } from './document.ts';
import { Found, type PlacedStatement } from './found.ts';
import { parseTerraform, readModule, TERRAFORM_FILE, type TerraformFile } from './terraform/module.ts';
import { mayHoldPolicy, walkFolder } from './walk.ts';

export interface Reading {
  found: Found;
  acceptances: Acceptance[];
  links: string[];
  /** The files that were named and hold no trust or dynamic group, each with its statements. */
  named: Map<string, PlacedStatement[]>;
}

interface Source {
  name: string;
  /** Undefined for a file that was found in a folder. */
  target?: Target;
}

const STDIN = '(stdin)';
const MAX_STATEMENTS = 50_000;

export async function readPaths(targets: Target[]): Promise<Reading> {
  const reading: Reading = { found: new Found(), acceptances: [], links: [], named: new Map() };
  const modules = new Map<string, Source[]>();
  for (const source of listSources(targets, reading)) {
    if (TERRAFORM_FILE.test(source.name)) {
      const folder = resolve(dirname(source.name));
      modules.set(folder, [...(modules.get(folder) ?? []), source]);
    } else if (source.target || mayHoldPolicy(source.name)) {
      await attempt([source], reading, () => readFile(source, reading));
    }
  }
  for (const sources of modules.values()) {
    if (!sources.some(({ name, target }) => target || mayHoldPolicy(name))) continue;
    await attempt(sources, reading, () => readTerraform(sources, reading));
  }
  return reading;
}

function nameOf(path: string): string {
  if (path === '-') return STDIN;
  return /^[~$%]/.test(path) ? expandPath(path, 'A path') : path;
}

/** Each file once, however often it is named. */
function listSources(targets: Target[], { found, links }: Reading): Source[] {
  const sources = new Map<string, Source>();
  for (const target of targets) {
    const name = nameOf(target.path);
    if (name === STDIN || !isFolder(name)) {
      if (sources.get(resolve(name))?.target?.holds !== 'trust') sources.set(resolve(name), { name, target });
      continue;
    }
    const walk = walkFolder(name);
    for (const link of walk.links) links.push(link);
    for (const file of walk.files) if (!sources.has(resolve(file))) sources.set(resolve(file), { name: file });
    for (const folder of walk.unreadable) found.findings.push(notRead(folder, 'This folder cannot be listed.'));
  }
  return [...sources.values()];
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Reading it as a file says why.
    return false;
  }
}

function textIn(name: string): string {
  return decodeText(readBytes(name === STDIN ? '/dev/stdin' : name, name, MAX_DOCUMENT_BYTES), name);
}

/** A bad file that was named ends the run. One that was found in a folder is an error among the others. */
async function attempt(sources: Source[], { found, named }: Reading, read: () => Promise<void>): Promise<void> {
  const [statements, trusts, groups] = [found.statements.length, found.trusts.length, found.groups.length];
  try {
    await read();
  } catch (error) {
    if (!(error instanceof Failure) || sources.some(({ target }) => target)) throw error;
    const { name } = sources.find((source) => error.message.startsWith(source.name)) ?? sources[0] ?? { name: '' };
    found.findings.push(notRead(name, `It was not read: ${error.message}`));
  }
  const yielded = {
    statements: found.statements.slice(statements),
    trusts: found.trusts.length - trusts,
    groups: found.groups.length - groups,
  };
  for (const { name, target } of sources) {
    if (target && yielded.statements.length > MAX_STATEMENTS)
      throw badFile(name, `has over ${MAX_STATEMENTS} statements. Split it.`);
    if (target?.holds === 'trust' && yielded.trusts === 0) {
      throw badFile(name, 'is not a trust or a list of trusts: each has an "issuer". Check the command that wrote it.');
    }
    if (target?.holds === 'policy' && yielded.statements.length + yielded.groups === 0) {
      throw badFile(name, 'holds no statement. Check the command that wrote it.');
    }
    if (target && yielded.trusts + yielded.groups === 0) named.set(name, yielded.statements);
  }
}

async function readFile({ name, target }: Source, reading: Reading): Promise<void> {
  const text = textIn(name);
  reading.acceptances.push(...acceptancesInComments(text, name));
  if (!isTerraform(text, name)) return readDocument(text, name, target, reading.found);
  readModule([{ name, size: text.length, blocks: await parseTerraform(text, name), isWanted: true }], reading.found);
}

/** The other files of the folder are read too, for their locals and variables. */
async function readTerraform(sources: Source[], reading: Reading): Promise<void> {
  const folder = dirname(sources[0]?.name ?? '');
  const wanted = new Set(sources.map(({ name }) => resolve(name)));
  const beside = isFolder(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  const others = beside
    .filter((entry) => entry.isFile() && TERRAFORM_FILE.test(entry.name) && !wanted.has(resolve(folder, entry.name)))
    .map((entry): Source => ({ name: join(folder, entry.name) }));
  const files: TerraformFile[] = [];
  for (const { name, target } of [...sources, ...others]) {
    const isWanted = wanted.has(resolve(name));
    try {
      const text = textIn(name);
      files.push({ name, size: text.length, blocks: await parseTerraform(withoutFences(text), name), isWanted });
      if (isWanted) reading.acceptances.push(...acceptancesInComments(text, name));
    } catch (error) {
      if (!(error instanceof Failure) || target) throw error;
      // Whatever it defines stays unknown.
      if (isWanted && mayHoldPolicy(name))
        reading.found.findings.push(notRead(name, `It was not read: ${error.message}`));
    }
  }
  readModule(files, reading.found);
}

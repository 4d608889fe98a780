// Reads the files and folders that the user names, each by its format.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Failure } from '../../base/failure.ts';
import { ifPossible } from '../../base/if-possible.ts';
import { expandPath } from '../../base/paths.ts';
import { badFile, decodeText, MAX_DOCUMENT_BYTES, readBytes, withoutFences } from '../../base/text-file.ts';
import { type Acceptance, acceptancesInComments } from '../accept.ts';
import { notRead } from '../finding.ts';
import { addTo } from '../group-by.ts';
import { isTerraform, isTestFile, readDocument, type Source, type Target } from './document.ts';
import { excluder } from './exclude.ts';
import { walkFolder } from './folder.ts';
import { mayHoldPolicy } from './hints.ts';
import { Inventory, type PlacedStatement } from './inventory.ts';
import { mentionLines } from './mentions.ts';
import { codeOf } from './mixed-text.ts';
import { isOwnReport } from './own-report.ts';
import { parseTerraform, TERRAFORM_FILE, type TerraformFile } from './terraform/configuration.ts';
import { TerraformReader } from './terraform/modules.ts';
import { TreeClues } from './terraform/tree-clues.ts';
import { type BadFile, WrongSyntax } from './tree.ts';
import { TreeReader } from './tree-reader.ts';

export interface Reading {
  found: Inventory;
  /** What Terraform would apply with inputs that something in the tree only seems to give. It proves nothing. */
  guesses: Inventory;
  acceptances: Acceptance[];
  links: string[];
  /** The files that were left out on purpose, by the reason. */
  leftOut: Map<string, string[]>;
  /** The files that were named and hold nothing but statements, each with those. */
  named: Map<string, PlacedStatement[]>;
}

const STDIN = '(stdin)';
const MAX_STATEMENTS = 50_000;
const TEMPLATE_MARK = /(?<!\$)\{\{|\{%|<%/;

export async function readPaths(targets: Target[], excludedGlobs: string[]): Promise<Reading> {
  const leftOut = new Map(excludedGlobs.map((glob): [string, string[]] => [`by the pattern ${glob}`, []]));
  const reading: Reading = {
    found: new Inventory(),
    guesses: new Inventory(),
    acceptances: [],
    links: [],
    leftOut,
    named: new Map(),
  };
  const patternFor = excluder(excludedGlobs);
  const clues = new TreeClues();
  const moduleFiles: Source[] = [];
  const withPolicy: Source[] = [];
  for (const source of listSources(targets, reading)) {
    const { name, target } = source;
    const pattern = patternFor(name);
    if (pattern !== undefined) {
      addTo(leftOut, `by the pattern ${pattern}`, name);
      continue;
    }
    // A named file may be a pipe, which can be read only once.
    const isPipe = name === STDIN || (target && !ifPossible(() => statSync(name).isFile()));
    const isWorthReading = isPipe || mayHoldPolicy(name, (text) => clues.add(text, name)) || target;
    if (TERRAFORM_FILE.test(name)) {
      moduleFiles.push(source);
      withPolicy.push(...(isWorthReading ? [source] : []));
    } else if (isWorthReading) {
      await attempt([source], reading, () => readFile(source, reading));
    }
  }
  if (moduleFiles.length > 0) {
    const files = moduleFiles.map(({ name }) => name);
    await attempt(moduleFiles, reading, async () => readTerraform(withPolicy, { files, clues, read: textIn }, reading));
  }
  return reading;
}

/** Each file once, however often it is named. */
function listSources(targets: Target[], reading: Reading): Source[] {
  const sources = new Map<string, Source>();
  for (const target of targets) {
    const name = target.path === '-' ? STDIN : expanded(target.path);
    if (name !== STDIN && ifPossible(() => statSync(name).isDirectory())) {
      const { files, links, unreadable, marked } = walkFolder(name);
      reading.links = reading.links.concat(links);
      for (const folder of marked) {
        addTo(reading.leftOut, "as a tool's own folder", folder);
      }
      reading.found.findings.push(...unreadable.map((folder) => notRead(folder, 'This folder cannot be listed.')));
      for (const file of files.filter((one) => !sources.has(resolve(one)))) {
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

function textIn(name: string): string {
  return decodeText(readBytes(name === STDIN ? '/dev/stdin' : name, name, MAX_DOCUMENT_BYTES), name);
}

/** A bad file that was named ends the run. One that was found in a folder is an error among the others. */
function refuse(error: unknown, { name, target }: Source, found: Inventory): void {
  if (!(error instanceof Failure) || target) {
    throw error;
  }
  if (!found.findings.some(({ file }) => file === name)) {
    found.findings.push(notRead(name, `This file was not read: ${error.message}`));
  }
}

async function attempt(sources: Source[], { found, named }: Reading, read: () => Promise<void>): Promise<void> {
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
      named.set(name, found.statements.slice(before.statements));
    }
  }
}

async function readFile(source: Source, reading: Reading): Promise<void> {
  const { name, target } = source;
  const { found, leftOut } = reading;
  const text = textIn(name);
  if (!target && isOwnReport(text)) {
    addTo(leftOut, 'as earlier reports of check', name);
    return;
  }
  const isTest = !target?.holds && isTestFile(name);
  if (!isTest && isTerraform(text, name)) {
    readTerraform([source], { files: [], clues: new TreeClues(), read: () => text }, reading);
    return;
  }
  reading.acceptances.push(...acceptancesInComments(text, name));
  if (isTest) {
    // A test's strings grant nothing, so they are not judged.
    found.addMentions({ file: name, line: 1, keepsLines: true }, mentionLines(codeOf(text)));
  } else {
    await readDocument(text, source, found);
  }
}

/** A template for Terraform is no HCL yet, and is read as other text is. */
function parseOrReadAsText(text: string, name: string, found: Inventory): TerraformFile | undefined {
  try {
    return parseTerraform(withoutFences(text), name);
  } catch (error) {
    if (!(error instanceof WrongSyntax && TEMPLATE_MARK.test(text))) {
      throw error;
    }
    new TreeReader(found).readMixedText({ file: name, line: 1, value: text, keepsLines: true });
    return undefined;
  }
}

function readTerraform(
  withPolicy: Source[],
  { files, clues, read }: { files: string[]; clues: TreeClues; read: typeof textIn },
  reading: Reading,
): void {
  const byPath = new Map(withPolicy.map((source) => [resolve(source.name), source]));
  const parse = (path: string): TerraformFile | undefined => {
    const source = byPath.get(resolve(path));
    const { name } = source ?? { name: path };
    // Of any other file, only what it defines counts, and that stays unknown if it cannot be read.
    const found = source ? reading.found : new Inventory();
    try {
      const text = read(name);
      reading.acceptances.push(...(source ? acceptancesInComments(text, name) : []));
      return parseOrReadAsText(text, name, found);
    } catch (error) {
      refuse(error, source ?? { name }, found);
      return undefined;
    }
  };
  const refuseRoot = (failure: BadFile, folder: string): void => {
    const inFolder = withPolicy.filter(({ name }) => [resolve(name), dirname(resolve(name))].includes(resolve(folder)));
    const blamed = inFolder.find(({ target }) => target) ?? inFolder.find(({ name }) => name === failure.file);
    refuse(failure, blamed ?? { name: folder }, reading.found);
  };
  const policyFiles = withPolicy.map(({ name }) => name);
  new TerraformReader({ files, policyFiles, clues, parse, refuse: refuseRoot }, reading).read();
}

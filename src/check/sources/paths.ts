// Reads the files and folders that the user names, each by its format.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { Failure } from '../../base/failure.ts';
import { expandPath } from '../../base/paths.ts';
import { badFile, decodeText, MAX_DOCUMENT_BYTES, readBytes, withoutFences } from '../../base/text-file.ts';
import { type Acceptance, acceptancesInComments } from '../accept.ts';
import { notRead } from '../finding.ts';
import { isOwnReport, isTerraform, isTestFile, noteMentions, readDocument, type Target } from './document.ts';
import { excludes } from './exclude.ts';
import { walkFolder } from './folder.ts';
import { type FileHints, readHints } from './hints.ts';
import { Inventory, type PlacedStatement } from './inventory.ts';
import { parseTerraform, TERRAFORM_FILE, type TerraformFile } from './terraform/configuration.ts';
import { readLoneFile, readTerraformTree, type TerraformTree } from './terraform/modules.ts';
import { TreeReader } from './tree-reader.ts';

export interface Reading {
  found: Inventory;
  acceptances: Acceptance[];
  links: string[];
  /** The files that were left out on purpose, by the reason. */
  leftOut: Map<string, string[]>;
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
const OWN_REPORTS = 'as earlier reports of check';

export async function readPaths(targets: Target[], excludedGlobs: string[]): Promise<Reading> {
  const reading: Reading = { found: new Inventory(), acceptances: [], links: [], leftOut: new Map(), named: new Map() };
  let sources = listSources(targets, reading);
  for (const glob of excludedGlobs) {
    const isExcluded = excludes(glob);
    reading.leftOut.set(`by the pattern ${glob}`, sources.map(({ name }) => name).filter(isExcluded));
    sources = sources.filter(({ name }) => !isExcluded(name));
  }

  const hintsByFile = new Map<Source, FileHints>();
  for (const source of sources) {
    const isModuleFile = TERRAFORM_FILE.test(source.name);
    // A named file may be a pipe, which can be read only once.
    const hints = source.target && !isModuleFile ? undefined : readHints(source.name);
    if (hints) {
      hintsByFile.set(source, { ...hints, mayHoldPolicy: hints.mayHoldPolicy || source.target !== undefined });
    }
    if (!isModuleFile && hints?.mayHoldPolicy !== false) {
      await attempt([source], reading, () => readFile(source, reading));
    }
  }
  const moduleFiles = sources.filter(({ name }) => TERRAFORM_FILE.test(name));
  if (moduleFiles.length > 0) {
    await attempt(moduleFiles, reading, async () =>
      readTerraformTree(describeTree(hintsByFile, reading), reading.found),
    );
  }
  return reading;
}

function nameOf(path: string): string {
  if (path === '-') {
    return STDIN;
  }
  return /^[~$%]/.test(path) ? expandPath(path, 'A path') : path;
}

/** Each file once, however often it is named. */
function listSources(targets: Target[], { found, links }: Reading): Source[] {
  const sources = new Map<string, Source>();
  for (const target of targets) {
    const name = nameOf(target.path);
    if (name === STDIN || !isFolder(name)) {
      if (sources.get(resolve(name))?.target?.holds !== 'trust') {
        sources.set(resolve(name), { name, target });
      }
      continue;
    }
    const walk = walkFolder(name);
    for (const link of walk.links) {
      links.push(link);
    }
    for (const file of walk.files) {
      if (!sources.has(resolve(file))) {
        sources.set(resolve(file), { name: file });
      }
    }
    for (const folder of walk.unreadable) {
      found.findings.push(notRead(folder, 'This folder cannot be listed.'));
    }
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
function refuse(error: unknown, { name, target }: Source, found: Inventory): void {
  if (!(error instanceof Failure) || target) {
    throw error;
  }
  if (!found.findings.some(({ file }) => file === name)) {
    found.findings.push(notRead(name, `This file was not read: ${error.message}`));
  }
}

async function attempt(sources: Source[], { found, named }: Reading, read: () => Promise<void>): Promise<void> {
  const [statementsBefore, trustsBefore, groupsBefore] = [
    found.statements.length,
    found.trusts.length + found.switchedOffTrusts,
    found.groups.length,
  ];
  const [first = { name: '' }] = sources;
  await read().catch((error: unknown) => refuse(error, sources.find(({ target }) => target) ?? first, found));
  if (found.statements.length - statementsBefore > MAX_STATEMENTS * sources.length) {
    found.statements.length = statementsBefore;
    refuse(badFile(first.name, `has over ${MAX_STATEMENTS} statements. Split it.`), first, found);
  }
  const statements = found.statements.slice(statementsBefore);
  const [trusts, groups] = [
    found.trusts.length + found.switchedOffTrusts - trustsBefore,
    found.groups.length - groupsBefore,
  ];
  for (const { name, target } of sources) {
    if (target?.holds === 'trust' && trusts === 0) {
      throw badFile(name, 'is not a trust or a list of trusts: each has an "issuer". Check the command that wrote it.');
    }
    if (target?.holds === 'policy' && statements.length + groups === 0) {
      throw badFile(name, 'holds no statement. Check the command that wrote it.');
    }
    if (target && trusts + groups === 0) {
      named.set(name, statements);
    }
  }
}

async function readFile({ name, target }: Source, { found, acceptances, leftOut }: Reading): Promise<void> {
  const text = textIn(name);
  if (!target && isOwnReport(text)) {
    return void leftOut.set(OWN_REPORTS, [...(leftOut.get(OWN_REPORTS) ?? []), name]);
  }
  acceptances.push(...acceptancesInComments(text, name));
  if (!target?.holds && isTestFile(name)) {
    return noteMentions(text, name, found);
  }
  if (!isTerraform(text, name)) {
    return readDocument(text, name, target, found);
  }
  const file = parseOrReadAsText(text, name, found);
  if (file) {
    readLoneFile(file, found);
  }
}

/** A template for Terraform is no HCL yet, and is read as other text is. */
function parseOrReadAsText(text: string, name: string, found: Inventory | undefined): TerraformFile | undefined {
  try {
    return parseTerraform(withoutFences(text), name);
  } catch (error) {
    if (!/is not (HCL|JSON)/.test(`${error}`) || !/(?<!\$)\{\{|\{%|<%/.test(text)) {
      throw error;
    }
    if (found) {
      new TreeReader(found).addMixedText({ file: name, line: 1, value: text, keepsLines: true }, false);
    }
    return undefined;
  }
}

function describeTree(hintsByFile: Map<Source, FileHints>, { found, acceptances }: Reading): TerraformTree {
  const moduleFiles = [...hintsByFile].filter(([{ name }]) => TERRAFORM_FILE.test(name));
  const reported = new Map(
    moduleFiles.filter(([, { mayHoldPolicy }]) => mayHoldPolicy).map(([source]) => [resolve(source.name), source]),
  );
  return {
    files: new Map(moduleFiles.map(([{ name }, hints]) => [name, hints])),
    setElsewhere: new Set([...hintsByFile.values()].flatMap(({ variablesSet }) => variablesSet)),
    appliedElsewhere: new Set([...hintsByFile.values()].flatMap(({ otherSources }) => otherSources)),
    parse: (path) => {
      const source = reported.get(resolve(path));
      try {
        const text = textIn(source?.name ?? path);
        acceptances.push(...acceptancesInComments(source ? text : '', source?.name ?? path));
        return parseOrReadAsText(text, source?.name ?? path, source && found);
      } catch (error) {
        // Of any other file, only what it defines stays unknown.
        if (source || !(error instanceof Failure)) {
          refuse(error, source ?? { name: path }, found);
        }
        return undefined;
      }
    },
    refuse: (failure, folder) => {
      const inFolder = [...reported.values()].filter(({ name }) =>
        [dirname(name), name].some((path) => resolve(path) === resolve(folder)),
      );
      refuse(
        failure,
        inFolder.find(({ target }) => target) ??
          inFolder.find(({ name }) => failure.message.startsWith(name)) ?? { name: folder },
        found,
      );
    },
  };
}

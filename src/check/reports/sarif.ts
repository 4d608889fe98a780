import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { docsUrl } from '../../base/project.ts';
import { printable } from '../../base/text.ts';
import type { Accepted } from '../accept.ts';
import { type Finding, RULES } from '../finding.ts';
import type { CheckReport } from '../judge.ts';
import { subjectOf } from './text.ts';

/** A path as GitHub wants it: from the working folder, with slashes. Undefined if it lies outside. */
export function pathInRepository(file: string): string | undefined {
  const path = relative('.', file);
  return path.startsWith(`..${sep}`) || isAbsolute(path) ? undefined : path.split(sep).join('/');
}

export function writeSarif(file: string, { findings, accepted }: CheckReport): void {
  const rules = Object.entries(RULES).map(([id, level]) => ({
    id,
    defaultConfiguration: { level },
    helpUri: docsUrl('check.md#rules'),
  }));
  const run = {
    tool: { driver: { name: 'oci-rpst', informationUri: docsUrl('check.md'), rules } },
    results: [...findings, ...accepted].map(resultOf),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(log, null, 2)}\n`);
}

function resultOf(item: Finding | Accepted): unknown {
  const uri =
    pathInRepository(item.file)?.split('/').map(encodeURIComponent).join('/') ?? pathToFileURL(resolve(item.file)).href;
  const text = [item.message, subjectOf(item), `Fix: ${item.fix}`].filter(Boolean).map(printable).join('\n');
  return {
    ruleId: item.rule,
    level: item.severity,
    // In a SARIF message, square brackets would make a link.
    message: { text: text.replace(/[[\]\\]/g, '\\$&') },
    locations: [{ physicalLocation: { artifactLocation: { uri }, region: { startLine: item.line ?? 1 } } }],
    ...('reason' in item && {
      suppressions: [{ kind: item.acceptedBy === 'comment' ? 'inSource' : 'external', justification: item.reason }],
    }),
  };
}

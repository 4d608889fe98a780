import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isInside } from '../../base/paths.ts';
import { docsUrl } from '../../base/project.ts';
import { printable } from '../../base/text.ts';
import type { Finding } from '../finding.ts';
import type { CheckReport } from '../judge.ts';
import { RULES, ruleUrl } from '../rule-list.ts';
import { subjectOf } from './text.ts';

/** Returns a path as GitHub wants it, with slashes and from its repository's root, or undefined if it is in none. */
export function pathInRepository(file: string, workspace: string): string | undefined {
  let root = dirname(resolve(file));
  while (!existsSync(join(root, '.git')) && root !== dirname(root)) {
    root = dirname(root);
  }
  // A checkout that was downloaded as an archive has no .git.
  const base = existsSync(join(root, '.git')) ? root : workspace;
  return isInside(file, base) ? relative(base, file).split(sep).join('/') : undefined;
}

/** Accepted findings are left out: code scanning ignores SARIF's suppressions, and would open an alert for each. */
export function writeSarif(file: string, { findings }: CheckReport, workspace: string): void {
  const rules = Object.entries(RULES).map(([id, [level, text]]) => ({
    id,
    shortDescription: { text },
    fullDescription: { text },
    help: { text: `${text} For a wrong and a right example, see ${ruleUrl(id)}` },
    helpUri: ruleUrl(id),
    defaultConfiguration: { level },
  }));
  const run = {
    tool: { driver: { name: 'oci-rpst', informationUri: docsUrl('check.md'), rules } },
    results: findings.map((one) => resultOf(one, workspace)),
  };
  const log = { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] };
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(log, null, 2)}\n`);
}

function resultOf(item: Finding, workspace: string): unknown {
  const uri =
    pathInRepository(item.file, workspace)?.split('/').map(encodeURIComponent).join('/') ??
    pathToFileURL(resolve(item.file)).href;
  const text = [item.message, subjectOf(item), `Fix: ${item.fix}`].filter(Boolean).map(printable).join('\n');
  return {
    ruleId: item.rule,
    level: item.severity,
    // In a SARIF message, square brackets would make a link.
    message: { text: text.replace(/[[\]\\]/g, '\\$&') },
    locations: [{ physicalLocation: { artifactLocation: { uri }, region: { startLine: item.line ?? 1 } } }],
  };
}

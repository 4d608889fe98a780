// A finding can be accepted with a reason, by a comment beside it or by a line in a file.
import { resolve, sep } from 'node:path';
import { clean, quote } from '../base/text.ts';
import { badFile, MAX_DOCUMENT_BYTES, readTextFile } from '../base/text-file.ts';
import { type Finding, finding, problemOf } from './finding.ts';
import { RULES } from './rule-list.ts';

export interface Acceptance {
  file: string;
  line: number;
  rule: string;
  reason: string;
  /** A comment covers a line of its own file; a line of the accept file covers a path, path:line or a name. */
  covers: number | string;
}

export interface Accepted extends Finding {
  reason: string;
  acceptedBy: 'comment' | 'file';
}

const COMMENT = /(?:#|\/\/|<!--)\s*oci-rpst accept\b([^:]*):?(.*)/;

/** A comment after other text is for its own line; one on a line by itself is for the next line that is no comment. */
export function acceptancesInComments(text: string, file: string): Acceptance[] {
  if (!text.includes('oci-rpst accept')) {
    return [];
  }
  const acceptances: Acceptance[] = [];
  let waiting: Acceptance[] = [];
  for (const [index, content] of text.split('\n').entries()) {
    const [, rules, reason = ''] = COMMENT.exec(content) ?? [];
    for (const rule of rules === undefined ? [] : clean(rules).split(/[\s,]+/)) {
      const acceptance = { file, line: index + 1, rule, reason: clean(reason.replace(/-->.*/, '')), covers: 0 };
      acceptances.push(acceptance);
      waiting.push(acceptance);
    }
    if (/^(#|\/\/|<!--|```|$)/.test(clean(content))) {
      continue;
    }
    for (const acceptance of waiting) {
      acceptance.covers = index + 1;
    }
    waiting = [];
  }
  return acceptances;
}

export function readAcceptFile(path: string, name: string): Acceptance[] {
  return readTextFile(path, name, MAX_DOCUMENT_BYTES)
    .split('\n')
    .flatMap((content, index) => {
      if (/^(#|$)/.test(clean(content))) {
        return [];
      }
      const [, rule = '', covers = '', reason = ''] = /^(\S+)\s+(\S.*?):\s+(\S.*)$/.exec(clean(content)) ?? [];
      if (Object.hasOwn(RULES, rule)) {
        return [{ file: name, line: index + 1, rule, reason, covers: covers.trim().replace(/^"(.*)"$/, '$1') }];
      }
      throw badFile(
        name,
        `has no rule, place and reason at line ${index + 1}. Write: no-workload iam/main.tf: Why it is fine.`,
      );
    });
}

export function applyAcceptances(
  all: Finding[],
  acceptances: Acceptance[],
): { findings: Finding[]; accepted: Accepted[] } {
  const byKey = new Map(
    acceptances.filter(isSound).flatMap((one) => keysOf(one).map((key) => [`${one.rule} ${key}`, one])),
  );
  const findings: Finding[] = [];
  const accepted: Accepted[] = [];
  const unused = new Set(acceptances);
  for (const item of all) {
    const matches = byKey.size === 0 ? [] : placesOf(item).flatMap((place) => byKey.get(`${item.rule} ${place}`) ?? []);
    for (const match of matches) {
      unused.delete(match);
    }
    if (matches[0]) {
      const { reason, covers } = matches[0];
      accepted.push({ ...item, reason, acceptedBy: typeof covers === 'number' ? 'comment' : 'file' });
    } else {
      findings.push(item);
    }
  }
  return { findings: [...findings, ...[...unused].map(unusedFinding)], accepted };
}

function isSound({ rule, reason }: Acceptance): boolean {
  return reason !== '' && Object.hasOwn(RULES, rule);
}

function unusedFinding(one: Acceptance): Finding {
  const message = `The acceptance of ${quote(one.rule)} matches no finding.`;
  const fix = 'Remove the acceptance, or correct its rule or its place.';
  return finding(one, isSound(one) ? ['unused-acceptance', message, fix] : problemOf('bad-acceptance'));
}

function keysOf({ file, covers }: Acceptance): string[] {
  return typeof covers === 'number' ? [`${resolve(file)}:${covers}`] : [resolve(covers), `named ${covers}`];
}

/** Returns each line of the finding's statement, its file and the folders above, and its policy's name. */
function placesOf({ file, line, startLine = line, statement = '', policy }: Finding): string[] {
  const path = resolve(file);
  const span =
    line === startLine && !statement.includes('\n') ? [] : statement.split('\n').map((_, n) => (startLine ?? 0) + n);
  const folders = path.split(sep).map((_, n, parts) => parts.slice(0, n + 1).join(sep));
  const names = [policy, /^compartment "(.*)"/.exec(file)?.[1]].flatMap((name) => (name ? `named ${name}` : []));
  return [...[line, ...span].map((at) => `${path}:${at}`), ...folders, ...names];
}

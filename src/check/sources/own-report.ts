// An earlier report of check quotes the statements that it found fault with.
import { isObject, parseObject } from '../../base/json.ts';
import { TRUST_FIELD } from './mentions.ts';
import { EFFECT, holdsStatement } from './text.ts';

const LAST_LINE = /(^|\n)\d+ errors? and \d+ warnings? in \d+ trusts? and .*\s*$/;
const FINDING = /^.*: (error|warning|note) \[[a-z-]+\] .*/;
const SUBJECT = `  (Policy "[^"]*": )?(${EFFECT}|define|any-user|any-group) .*`;
const FINDING_WITH_SUBJECT = new RegExp(`${FINDING.source}\n${SUBJECT}`, 'gim');
const JSON_MARK = /"linksNotFollowed":|"driver": ?\{\s*"name": ?"oci-rpst"/;

/** Tells whether the whole text is a report. Looking like one hides no statement that stands outside a finding. */
export function isOwnReport(text: string): boolean {
  const json = JSON_MARK.test(text) ? parseObject(text) : undefined;
  if (json === undefined && !LAST_LINE.test(text.slice(-1_000))) {
    return false;
  }
  const rest = json ? JSON.stringify(json, withoutQuotation) : text.replace(FINDING_WITH_SUBJECT, '');
  return !holdsStatement(rest.replace(/\\[nt]/g, ' ')) && !TRUST_FIELD.test(rest);
}

function withoutQuotation(_key: string, value: unknown): unknown {
  const isFinding = isObject(value) && 'message' in value && ('ruleId' in value || ('rule' in value && 'fix' in value));
  return isFinding ? { ...value, statement: undefined, message: undefined } : value;
}

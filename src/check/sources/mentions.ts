// Outside prose and comments, each line that could open something to CI jobs is either judged or gets a note.
import { PRINCIPAL_TYPE } from '../../iam/evaluate.ts';

export const ANYONE = String.raw`(?<![\w-])any-(?:user|group)(?![\w-])`;
/** A reference to a trust's attribute in Terraform makes no trust. */
const TRUST = String.raw`(?!(?<=oci_identity_domains_)\w+\.)identity[-_]?propagation[-_]?trust`;
export const MENTION = new RegExp(`${ANYONE}|${PRINCIPAL_TYPE}|${TRUST}`, 'i');
export const NAMES_ANYONE = new RegExp(ANYONE, 'i');
export const TRUST_FIELD_NAME = 'allow_impersonation|impersonating_resource|claim_validations'.replaceAll('_', '[-_]?');
export const TRUST_FIELD = new RegExp(String.raw`(${TRUST_FIELD_NAME})\\?["']?\s*[:={]`, 'i');

const A_TRUST = 'a propagation trust';
/** Programs repeat these on many lines, so a file gets one note for them all. */
export const TYPE_NAMES = [A_TRUST, PRINCIPAL_TYPE];

/** The lines of code, counted from 0, that have a mention; each with what it names. */
export function mentionLines(code: string): Map<number, string> {
  const mentions = new Map<number, string>();
  const hasMention = (text: string): boolean => MENTION.test(text) || TRUST_FIELD.test(text);
  for (const [index, line] of hasMention(code) ? code.split('\n').entries() : []) {
    if (hasMention(line)) {
      const typeName = line.toLowerCase().includes(PRINCIPAL_TYPE) ? PRINCIPAL_TYPE : A_TRUST;
      mentions.set(index, NAMES_ANYONE.exec(line)?.[0].toLowerCase() ?? typeName);
    }
  }
  return mentions;
}

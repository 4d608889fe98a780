// Outside prose and comments, each line that could open something to CI jobs is either judged or gets a note.
import { PRINCIPAL_TYPE } from '../../iam/evaluate.ts';

export const ANYONE = String.raw`(?<![\w-])any-(?:user|group)(?![\w-])`;
/** A reference to a trust's attribute in Terraform makes no trust. */
const TRUST = String.raw`(?!(?<=oci_identity_domains_)\w+\.)identity[-_]?propagation[-_]?trust`;
export const MENTION = new RegExp(`${ANYONE}|${PRINCIPAL_TYPE}|${TRUST}`, 'i');
export const NAMES_ANYONE = new RegExp(ANYONE, 'i');
export const TRUST_FIELD_NAME = 'allow_impersonation|impersonating_resource|claim_validations'.replaceAll('_', '[-_]?');
export const TRUST_FIELD = new RegExp(String.raw`(${TRUST_FIELD_NAME})\\?["']?\s*[:={]`, 'i');

export function hasMention(code: string): boolean {
  return MENTION.test(code) || TRUST_FIELD.test(code);
}

/** Returns what a line mentions: everyone, the federated principal's type, or a trust. */
export function namedIn(line: string): string {
  const typeName = line.toLowerCase().includes(PRINCIPAL_TYPE) ? PRINCIPAL_TYPE : 'a propagation trust';
  return NAMES_ANYONE.exec(line)?.[0].toLowerCase() ?? typeName;
}

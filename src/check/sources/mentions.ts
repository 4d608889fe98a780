// Outside prose and comments, each line that could open something to CI jobs is either judged or gets a note.

export const ANYONE = String.raw`(?<![\w-])any-(?:user|group)(?![\w-])`;
/** A reference to a trust's attribute in Terraform makes no trust. */
const TRUST = String.raw`(?!(?<=oci_identity_domains_)\w+\.)identity[-_]?propagation[-_]?trust`;
export const MENTION = new RegExp(`${ANYONE}|identityfederateddomainapp|${TRUST}`, 'i');
export const TRUST_FIELD =
  /(allow[-_]?impersonation|impersonating[-_]?resource|claim[-_]?validations)\\?["']?\s*[:={]/i;

/** The lines of code, counted from 0, that have a mention outside a comment; each with what it names. */
export function mentionLines(code: string): Map<number, string> {
  const mentions = new Map<number, string>();
  if (!MENTION.test(code) && !TRUST_FIELD.test(code)) {
    return mentions;
  }
  let namesTrust = false;
  for (const [index, line] of code.split('\n').entries()) {
    const content = line.replace(/("[^"]*"|'[^']*')|(?:^|\s)(?:#|\/\/).*/g, '$1');
    // A trust has several fields, of which only the first is noted.
    const word: string | undefined =
      MENTION.exec(content)?.[0].toLowerCase() ?? (!namesTrust && TRUST_FIELD.test(content) ? 'trust' : undefined);
    namesTrust ||= word?.endsWith('trust') === true;
    if (word) {
      mentions.set(index, word.endsWith('trust') ? 'a propagation trust' : word);
    }
  }
  return mentions;
}

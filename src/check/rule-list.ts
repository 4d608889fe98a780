import { docsUrl } from '../base/project.ts';

/** Each rule's severity, and what it finds. The names are stable, and each has a section in docs/rules.md. */
export const RULES = {
  'curly-quotes': ['error', 'A statement has curly quotes, as text copied from a web page has.'],
  'invisible-character': ['error', 'A quoted value has an invisible character.'],
  'wrong-variable': ['error', "A condition spells a claim's variable in a way that no request has."],
  'wrong-principal-type': ['error', 'A statement for CI jobs requires a principal type that they do not have.'],
  'impossible-value': ['error', 'A claim is compared with a value that it can never have.'],
  'unknown-claim': ['error', 'A policy or trust uses a claim that GitHub does not issue.'],
  'not-propagated': ['error', 'A statement tests a claim that the trust does not propagate.'],
  'any-opens-grant': ['error', 'One branch of an any {...} names no repository, and so opens the grant.'],
  'no-workload': ['error', 'A statement grants access to every job that a trust admits.'],
  'star-in-quotes': ['error', 'A quoted value has a star, which either opens the grant or never matches.'],
  'trust-setting': ['error', 'A trust is inactive, or has a setting with which it issues no token.'],
  'wrong-jwks': ['error', "A trust looks for the issuer's keys at the wrong address."],
  'wrong-client': ['error', 'A trust lists something other than the client ID of an active app.'],
  'bad-propagation': ['error', 'A trust propagates more than three claims, or one without the prefix ext_.'],
  'bad-validation': ['error', "A trust's validation can never match."],
  'duplicate-issuer': ['error', 'One identity domain has two trusts for the same issuer.'],
  'no-owner-pin': ['error', "A trust accepts the tokens of anyone's repository."],
  'claims-refused': ['error', 'The trust would refuse a job with the given claims.'],
  'claims-denied': ['error', 'No statement grants anything to a job with the given claims.'],
  'not-read': ['error', 'A file or a compartment could not be read, or nothing was found to check.'],
  'open-inspect': ['warning', 'A statement lets every job that a trust admits list resources.'],
  'cross-tenancy': ['warning', 'An Admit statement lets in every job of another tenancy.'],
  'other-issuer': ['warning', "A statement tests a claim that is not GitHub's, and its issuer is not known."],
  'name-not-id': ['warning', 'Access rests on a name, which someone else can register later.'],
  'whole-owner': ['warning', "A statement grants access to all of an owner's repositories."],
  'any-caller': ['warning', 'Access rests on a reusable workflow, which any repository may be able to call.'],
  'no-domain-pin': ['warning', 'A statement does not say which identity domain the job must come through.'],
  'no-issuer-pin': ['warning', 'The domain trusts several issuers, and a statement does not say which it means.'],
  'case-blind-branch': ['warning', 'Access rests on the name of a branch or tag, which OCI matches in any case.'],
  'any-branch': ['warning', 'Any branch or pull request of a repository can change resources.'],
  'any-event': ['warning', 'Events that strangers can start reach a grant that changes resources.'],
  'no-audience': ['warning', 'A trust accepts tokens that were made for other services.'],
  'many-validations': ['warning', 'A trust has more than five validations, which OCI may refuse.'],
  'upst-trust': ['warning', 'A trust issues UPSTs, and so blocks an RPST trust for its issuer.'],
  'quoted-rule': ['warning', "A UPST trust's rule has quotes, with which it may never match."],
  'rules-not-exported': ['warning', 'A UPST trust was exported without its rules.'],
  'bad-acceptance': ['warning', 'A comment that accepts a finding lacks a known rule or a reason.'],
  'unused-acceptance': ['warning', 'An acceptance matches no finding.'],
  'no-client': ['note', 'A trust lists no client, so only OCI instances can use it.'],
  'not-checked': ['note', 'Something could not be judged, and is neither known to be wrong nor to be safe.'],
} as const;

export type Rule = keyof typeof RULES;

export function ruleUrl(rule: string): string {
  return docsUrl(`rules.md#${rule}`);
}

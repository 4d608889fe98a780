import { docsUrl } from '../base/project.ts';
import { PRINCIPAL_TYPE } from '../iam/evaluate.ts';
import { EXPOSURES } from '../iam/exposure.ts';
import { DOMAIN, TYPE } from '../iam/reach.ts';

const SHUT_OR_PIN =
  `If the statement is not meant for CI jobs, require its principals' ${TYPE}, or ${TYPE} != '${PRINCIPAL_TYPE}'. ` +
  "If it is meant for jobs, require request.principal.ext_repository_id = '<id>'.";

/**
 * Each rule has its severity and what it finds, and the fix if all of its findings say the same. The names are stable,
 * and each has a section in docs/rules.md.
 */
export const RULES = {
  'curly-quotes': [
    'error',
    'This statement has curly quotes, as web pages and word processors write them.',
    "Retype them as straight quotes: '.",
  ],
  'invisible-character': ['error', 'A quoted value has an invisible character.'],
  'wrong-variable': ['error', "A condition spells a claim's variable in a way that no request has."],
  'wrong-principal-type': [
    'error',
    `A federated job's type is always ${PRINCIPAL_TYPE}, whatever its res_type.`,
    `Write ${TYPE} = '${PRINCIPAL_TYPE}'.`,
  ],
  'impossible-value': ['error', 'A claim is compared with a value that it can never have.'],
  'unknown-claim': ['error', 'A policy or trust uses a claim that GitHub does not issue.'],
  'not-propagated': ['error', 'A statement tests a claim that the trust does not propagate.'],
  'any-opens-grant': [
    'error',
    'any {...} holds if one of its conditions does. One of them names no repository, so other jobs get this access too.',
    'Use all {...}, with any {...} only around alternatives that each name a repository.',
  ],
  'no-workload': [
    'error',
    'This statement names no repository or owner, so every job that a trust admits gets this access.',
    SHUT_OR_PIN,
  ],
  'star-in-quotes': ['error', 'A quoted value has a star, which either opens the grant or never matches.'],
  'trust-setting': ['error', 'A trust is inactive, or has a setting with which it issues no token.'],
  'wrong-jwks': ['error', "A trust looks for the issuer's keys at the wrong address."],
  'wrong-client': ['error', 'A trust lists something other than the client ID of an active app.'],
  'bad-propagation': ['error', 'A trust propagates more than three claims, or one without the prefix ext_.'],
  'bad-validation': ['error', "A trust's validation can never match."],
  'duplicate-issuer': [
    'error',
    'An identity domain takes one trust for each issuer, and OCI will refuse this second one.',
    'Keep one trust, and move the other to another identity domain.',
  ],
  'no-owner-pin': [
    'error',
    "This trust validates no owner or repository, so only the client's credential keeps strangers' repositories out.",
  ],
  'claims-refused': ['error', 'The trust would refuse a job with the given claims.'],
  'claims-denied': [
    'error',
    'No statement grants anything to a job with these claims.',
    'Add a statement for this job, or correct the condition that fails.',
  ],
  'not-read': ['error', 'A file or a compartment could not be read, or nothing was found to check.'],
  'open-inspect': ['warning', 'Every job that a trust admits can list these resources.', SHUT_OR_PIN],
  'cross-tenancy': [
    'warning',
    'This statement names no repository, so any job that the other tenancy admits and endorses gets this access.',
    SHUT_OR_PIN,
  ],
  'other-issuer': ['warning', "A statement tests a claim that is not GitHub's, and its issuer is not known."],
  'name-not-id': [
    'warning',
    'Access rests on a name, which someone else can register after a rename or a deletion.',
    'Use the numeric repository_id or repository_owner_id (on GitLab, project_id or namespace_id).',
  ],
  'whole-owner': [
    'warning',
    'Every repository of the owner gets this access.',
    'If that is more than you mean, require request.principal.ext_repository_id.',
  ],
  'any-caller': [
    'warning',
    'job_workflow_ref names the workflow that is called. If that is public and reusable, any repository can call it.',
    'Also require repository_id or repository_owner_id, which name the calling repository.',
  ],
  'no-domain-pin': [
    'warning',
    'This statement names no identity domain, so a trust in another domain of the tenancy could issue the same claims.',
    `Require ${DOMAIN} = '<domain OCID>'.`,
  ],
  'no-issuer-pin': [
    'warning',
    'The domain trusts several issuers, and another of them could issue the same claims.',
    'Propagate ext_iss and require request.principal.ext_iss, or give each issuer its own domain.',
  ],
  'case-blind-branch': [
    'warning',
    'OCI compares without regard to case, so a branch "Main" would pass for "main".',
    'Test a protected environment instead, or restrict who may create branches and tags.',
  ],
  'any-branch': [
    'warning',
    EXPOSURES['any-branch'],
    "Require a protected environment, as in request.principal.ext_environment = 'production'.",
  ],
  'any-event': [
    'warning',
    EXPOSURES['any-event'],
    'Also require a protected environment, ext_workflow_ref or ext_event_name.',
  ],
  'no-audience': [
    'warning',
    'This trust does not validate aud, so a token made for another service is accepted too.',
    "Add aud to the trust's claimValidations. The action's default audience is https://cloud.oracle.com.",
  ],
  'many-validations': ['warning', 'This trust has more than five validations, which OCI may refuse.', 'Keep five.'],
  'upst-trust': [
    'warning',
    'This trust issues user session tokens (UPSTs), and blocks an RPST trust for its issuer in this domain.',
    'Log in with token-type upst, or use another domain for RPSTs.',
  ],
  'quoted-rule': ['warning', "A UPST trust's rule has quotes, with which it may never match."],
  'rules-not-exported': [
    'warning',
    'The rules of this UPST trust are missing, so whom it admits was not checked. OCI returns them only on request.',
    'Export it again with --attribute-sets all, or check it live with --domain-url.',
  ],
  'bad-acceptance': [
    'warning',
    'This acceptance lacks a known rule or a reason, and accepts nothing.',
    'Write the rule, a colon and the reason.',
  ],
  'unused-acceptance': ['warning', 'An acceptance matches no finding.'],
  'no-client': [
    'note',
    'The trust lists no client, so only an OCI instance can make the exchange.',
    "Jobs need client-auth instance-principal, and their instances' dynamic group {GET_RPST} in the tenancy.",
  ],
  'not-checked': ['note', 'Something could not be judged, and is neither known to be wrong nor to be safe.'],
} as const;

export type Rule = keyof typeof RULES;
export type RuleWithFix = { [Name in Rule]: (typeof RULES)[Name] extends { 2: string } ? Name : never }[Rule];

export function ruleUrl(rule: string): string {
  return docsUrl(`rules.md#${rule}`);
}

import { quote } from '../../base/text.ts';
import { GITHUB_ISSUER, isGitHubIssuer, jwksUrl } from '../../iam/github.ts';
import { hasPlaceholder, PLACEHOLDER } from '../../iam/statement-reader.ts';
import { issuesUpsts, MAX_PROPAGATIONS, MAX_VALIDATIONS, type Trust } from '../../iam/trust.ts';
import { type Finding, finding, type Problem } from '../finding.ts';
import type { PlacedTrust } from '../sources/inventory.ts';
import { impossibleValue, unknownClaim } from './claims.ts';
import { checkPins } from './trust-pins.ts';

const ENTERPRISE_SLUG = /(?<=^https:\/\/[^/]+)\/[\w-]+$/;

type Report = (field: keyof Trust, problem: Problem | undefined, index?: number) => void;

export function checkTrusts(trusts: PlacedTrust[]): Finding[] {
  const findings: Finding[] = [];
  const firsts = new Map<string, PlacedTrust>();
  for (const placed of trusts) {
    const { trust, placeOf, clientProblems, domain, apply, raw } = placed;
    const add = (field: keyof Trust, problem: Problem, index?: number): unknown =>
      findings.push(finding(placeOf(field, index), problem));
    // What a template has yet to fill in is never wrong.
    const report: Report = (field, problem, index) => {
      const value = raw?.(field);
      const written = Array.isArray(value) ? value[index ?? -1] : value;
      if (
        problem &&
        !hasPlaceholder(typeof written === 'object' ? Object.values(written ?? {}).join() : `${written}`)
      ) {
        add(field, problem, index);
      }
    };
    const first = firsts.get(`${apply} ${domain} ${trust.issuer}`) ?? placed;
    firsts.set(`${apply} ${domain} ${trust.issuer}`, first);
    if (first !== placed && !hasPlaceholder(domain) && !isCopy(first, placed)) {
      const fix = 'Keep one trust, and move the other to another identity domain.';
      report('issuer', [
        'duplicate-issuer',
        'An identity domain takes one trust for each issuer, and OCI will refuse this second one.',
        fix,
      ]);
    }
    const isGitHub = isGitHubIssuer(trust.issuer) || /github/i.test(trust.issuer.replace(PLACEHOLDER, ''));
    if (!isGitHub && !/^(JWT|\$\{.*|)$/i.test(trust.type)) {
      report('type', ['not-checked', `A trust of type ${quote(trust.type)} was not checked.`, 'Review it by hand.']);
      continue;
    }
    checkSettings(trust, report);
    checkIssuer(trust, isGitHub, report);
    checkClients(trust, clientProblems, report);
    checkPropagations(trust, isGitHub, report);
    checkValidations(trust, isGitHub, report);
    for (const problem of checkPins(placed, isGitHub)) {
      add('claimValidations', problem);
    }
  }
  return findings;
}

/** Two files may describe one trust. Within one file or one apply, only its id shows that. */
function isCopy(first: PlacedTrust, { trust, placeOf, apply }: PlacedTrust): boolean {
  const isInOtherFile = apply === undefined && placeOf('name').file !== first.placeOf('name').file;
  return (trust.id !== '' && trust.id === first.trust.id) || (isInOtherFile && trust.name === first.trust.name);
}

function checkSettings(trust: Trust, report: Report): void {
  const setting = (field: keyof Trust, isRight: boolean, value: string): void => {
    const message = `With ${field} ${quote(trust[field])}, the trust issues no RPST.`;
    if (!isRight) {
      report(field, ['trust-setting', message, `Set ${field} to ${value}.`]);
    }
  };
  setting('name', trust.name !== '', 'any text');
  setting('type', trust.type.toUpperCase() === 'JWT', 'JWT');
  setting('active', trust.active, 'true; it defaults to false');
  if (hasPlaceholder(trust.subjectType)) {
    return;
  }
  if (issuesUpsts(trust)) {
    const message =
      'This trust issues user session tokens (UPSTs), and blocks an RPST trust for its issuer in this domain.';
    report('subjectType', ['upst-trust', message, 'Log in with token-type upst, or use another domain for RPSTs.']);
    for (const [index, rule] of trust.impersonationServiceUsers.entries()) {
      if (!/["'\u2018-\u201f]/.test(rule)) {
        continue;
      }
      const problem: Problem = [
        'quoted-rule',
        `The rule ${quote(rule)} has quotes, and by some reports never matches.`,
        'If logins are refused, remove the quotes.',
      ];
      report('impersonationServiceUsers', problem, index);
    }
    return;
  }
  setting('subjectType', trust.subjectType.toLowerCase() === 'resource', 'Resource');
  setting('allowImpersonation', trust.allowImpersonation, 'true');
  setting('impersonatingResource', trust.impersonatingResource !== '', 'the res-type that jobs will send');
}

function checkIssuer({ issuer, publicKeyEndpoint, publicCertificate }: Trust, isGitHub: boolean, report: Report): void {
  if (issuer === '' || (isGitHub && (!isGitHubIssuer(issuer) || /\/$|^[^/]*\/\/[^/]*[A-Z]/.test(issuer)))) {
    const fix = `Copy iss from a real token; on github.com it is ${GITHUB_ISSUER}.`;
    report('issuer', ['trust-setting', `No token has exactly the issuer ${quote(issuer)}.`, fix]);
    return;
  }
  // An enterprise's own issuer may take its keys from either address.
  const right = [jwksUrl(issuer), jwksUrl(issuer.replace(ENTERPRISE_SLUG, ''))];
  const isRight = isGitHub
    ? right.includes(publicKeyEndpoint)
    : /^https:\/\/(?!.*\.wellknown)/.test(publicKeyEndpoint) || (publicKeyEndpoint === '' && publicCertificate !== '');
  if (isRight) {
    return;
  }
  const fix = `Set publicKeyEndpoint to ${isGitHub ? right[0] : "the jwks_uri of the issuer's OpenID configuration"}.`;
  report('publicKeyEndpoint', ['wrong-jwks', `The issuer's keys are not at ${quote(publicKeyEndpoint)}.`, fix]);
}

function checkClients({ oauthClients }: Trust, known: Map<string, string> | undefined, report: Report): void {
  const fix = 'List the "Client ID" of an active confidential app: its name in the API, not its id.';
  if (oauthClients.length === 0) {
    const needs =
      "Jobs need client-auth instance-principal, and their instances' dynamic group {GET_RPST} in the tenancy.";
    report('oauthClients', [
      'no-client',
      'The trust lists no client, so only an OCI instance can make the exchange.',
      needs,
    ]);
  }
  for (const [index, client] of oauthClients.entries()) {
    const problem = known?.get(client) ?? (client.startsWith('ocid1.') ? 'is an OCID' : undefined);
    if (problem) {
      report('oauthClients', ['wrong-client', `The client ${quote(client)} ${problem}.`, fix], index);
    }
  }
}

function checkPropagations({ claimPropagations }: Trust, isGitHub: boolean, report: Report): void {
  if (claimPropagations.filter((name) => !hasPlaceholder(name)).length > MAX_PROPAGATIONS) {
    const message = `This trust propagates ${claimPropagations.length} claims, and three is the most.`;
    report('claimPropagations', ['bad-propagation', message, 'Keep only the claims that policies test.']);
  }
  for (const [index, name] of claimPropagations.entries()) {
    const claim = name.replace(/^(var_)?ext_/, '');
    const misspelt: Problem = ['bad-propagation', `${quote(name)} does not start with ext_.`, `Write ext_${claim}.`];
    report('claimPropagations', name.startsWith('ext_') ? undefined : misspelt, index);
    if (isGitHub) {
      report('claimPropagations', unknownClaim(claim), index);
    }
  }
}

function checkValidations(trust: Trust, isGitHub: boolean, report: Report): void {
  const seen = new Set<string>();
  const problemOf = (name: string, value: string): Problem | undefined => {
    if (name.startsWith('ext_')) {
      return ['bad-validation', 'A validation must name its claim without the prefix ext_.', `Write ${name.slice(4)}.`];
    }
    if (value.includes('*')) {
      return ['bad-validation', 'A validation compares exactly, so * in it is no wildcard.', 'Write one value.'];
    }
    return isGitHub ? (unknownClaim(name) ?? impossibleValue(name, value)) : undefined;
  };
  for (const [index, { name, value }] of trust.claimValidations.entries()) {
    const fix = 'Keep one value; for several, use clientClaimName and clientClaimValues.';
    const twice: Problem = [
      'bad-validation',
      `${quote(name)} is validated twice with different values, and no token can match both.`,
      fix,
    ];
    report('claimValidations', seen.has(name) ? twice : problemOf(name, value), index);
    seen.add(name);
  }
  if (trust.clientClaimName !== '') {
    const empty: Problem = [
      'bad-validation',
      'clientClaimValues is empty, so the trust accepts no token.',
      'List the values to admit.',
    ];
    report('clientClaimValues', trust.clientClaimValues.length === 0 ? empty : undefined);
    for (const [index, value] of trust.clientClaimValues.entries()) {
      report('clientClaimValues', problemOf(trust.clientClaimName, value), index);
    }
  }
  if (trust.claimValidations.length > MAX_VALIDATIONS) {
    report('claimValidations', [
      'many-validations',
      'This trust has more than five validations, which OCI may refuse.',
      'Keep five.',
    ]);
  }
}

import { quote } from '../../base/text.ts';
import { GITHUB_ISSUER, isGitHubIssuer, jwksUrl } from '../../iam/github.ts';
import { hasPlaceholder, PLACEHOLDER } from '../../iam/statement-reader.ts';
import { issuesUpsts, MAX_PROPAGATIONS, MAX_VALIDATIONS, type Trust } from '../../iam/trust.ts';
import { type Finding, finding, type Problem, problemOf } from '../finding.ts';
import type { PlacedTrust } from '../sources/inventory.ts';
import { impossibleValue, unknownClaim } from './claims.ts';
import { checkPins } from './trust-pins.ts';

const ENTERPRISE_SLUG = /(?<=^https:\/\/[^/]+)\/[\w-]+$/;

type Report = (field: keyof Trust, problem: Problem | undefined, index?: number) => void;

export function checkTrusts(trusts: PlacedTrust[]): Finding[] {
  const findings: Finding[] = [];
  const firsts = new Map<string, PlacedTrust>();
  for (const placed of trusts) {
    const { trust, placeOf, domain, apply } = placed;
    const report: Report = (field, problem, index) => {
      if (problem && !isTemplate(placed, field, index)) {
        findings.push(finding(placeOf(field, index), problem));
      }
    };
    const first = firsts.get(`${apply} ${domain} ${trust.issuer}`) ?? placed;
    firsts.set(`${apply} ${domain} ${trust.issuer}`, first);
    if (first !== placed && !hasPlaceholder(domain) && !isCopy(first, placed)) {
      report('issuer', problemOf('duplicate-issuer'));
    }
    if (!meansGitHub(trust) && !/^(JWT|\$\{.*|)$/i.test(trust.type)) {
      report('type', ['not-checked', `A trust of type ${quote(trust.type)} was not checked.`, 'Review it by hand.']);
      continue;
    }
    for (const check of [checkSettings, checkIssuer, checkClients, checkPropagations, checkValidations]) {
      check(trust, report, placed.clientProblems);
    }
    const problems = checkPins(placed, { isGitHub: meansGitHub(trust) });
    findings.push(...problems.map((problem) => finding(placeOf('claimValidations'), problem)));
  }
  return findings;
}

/** What a template has yet to fill in is never wrong. */
function isTemplate({ raw }: PlacedTrust, field: keyof Trust, index = -1): boolean {
  const value = raw?.(field);
  const written = Array.isArray(value) ? value[index] : value;
  return hasPlaceholder(typeof written === 'object' ? Object.values(written ?? {}).join() : `${written}`);
}

function meansGitHub({ issuer }: Trust): boolean {
  return isGitHubIssuer(issuer) || /github/i.test(issuer.replace(PLACEHOLDER, ''));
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
    report('subjectType', problemOf('upst-trust'));
    for (const [index, rule] of trust.impersonationServiceUsers.entries()) {
      if (/["'\u2018-\u201f]/.test(rule)) {
        const message = `The rule ${quote(rule)} has quotes, and by some reports never matches.`;
        report(
          'impersonationServiceUsers',
          ['quoted-rule', message, 'If logins are refused, remove the quotes.'],
          index,
        );
      }
    }
    return;
  }
  setting('subjectType', trust.subjectType.toLowerCase() === 'resource', 'Resource');
  setting('allowImpersonation', trust.allowImpersonation, 'true');
  setting('impersonatingResource', trust.impersonatingResource !== '', 'the res-type that jobs will send');
}

function checkIssuer(trust: Trust, report: Report): void {
  const { issuer, publicKeyEndpoint, publicCertificate } = trust;
  const isGitHub = meansGitHub(trust);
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

function checkClients({ oauthClients }: Trust, report: Report, known?: Map<string, string>): void {
  const fix = 'List the "Client ID" of an active confidential app: its name in the API, not its id.';
  if (oauthClients.length === 0) {
    report('oauthClients', problemOf('no-client'));
  }
  for (const [index, client] of oauthClients.entries()) {
    const problem = known?.get(client) ?? (client.startsWith('ocid1.') ? 'is an OCID' : undefined);
    if (problem) {
      report('oauthClients', ['wrong-client', `The client ${quote(client)} ${problem}.`, fix], index);
    }
  }
}

function checkPropagations(trust: Trust, report: Report): void {
  const { claimPropagations } = trust;
  if (claimPropagations.filter((name) => !hasPlaceholder(name)).length > MAX_PROPAGATIONS) {
    const message = `This trust propagates ${claimPropagations.length} claims, and three is the most.`;
    report('claimPropagations', ['bad-propagation', message, 'Keep only the claims that policies test.']);
  }
  for (const [index, name] of claimPropagations.entries()) {
    const claim = name.replace(/^(var_)?ext_/, '');
    const misspelt: Problem = ['bad-propagation', `${quote(name)} does not start with ext_.`, `Write ext_${claim}.`];
    report('claimPropagations', name.startsWith('ext_') ? undefined : misspelt, index);
    if (meansGitHub(trust)) {
      report('claimPropagations', unknownClaim(claim), index);
    }
  }
}

function checkValidations(trust: Trust, report: Report): void {
  const { claimValidations, clientClaimName, clientClaimValues } = trust;
  const seen = new Set<string>();
  for (const [index, { name, value }] of claimValidations.entries()) {
    const twice = badValidation(
      `${quote(name)} is validated twice with different values, and no token can match both.`,
      'Keep one value; for several, use clientClaimName and clientClaimValues.',
    );
    report('claimValidations', seen.has(name) ? twice : validationProblem(trust, name, value), index);
    seen.add(name);
  }
  if (clientClaimName !== '' && clientClaimValues.length === 0) {
    const message = 'clientClaimValues is empty, so the trust accepts no token.';
    report('clientClaimValues', badValidation(message, 'List the values to admit.'));
  }
  for (const [index, value] of clientClaimName === '' ? [] : clientClaimValues.entries()) {
    report('clientClaimValues', validationProblem(trust, clientClaimName, value), index);
  }
  if (claimValidations.length > MAX_VALIDATIONS) {
    report('claimValidations', problemOf('many-validations'));
  }
}

function validationProblem(trust: Trust, name: string, value: string): Problem | undefined {
  if (name.startsWith('ext_')) {
    return badValidation('A validation must name its claim without the prefix ext_.', `Write ${name.slice(4)}.`);
  }
  if (value.includes('*')) {
    return badValidation('A validation compares exactly, so * in it is no wildcard.', 'Write one value.');
  }
  return meansGitHub(trust) ? (unknownClaim(name) ?? impossibleValue(name, value)) : undefined;
}

function badValidation(message: string, fix: string): Problem {
  return ['bad-validation', message, fix];
}

// A trust propagates three claims at most, and all of its grants share them.
import type { Policy } from '../../api/identity.ts';
import { Failure } from '../../base/failure.ts';
import type { Log } from '../../base/log.ts';
import { quote } from '../../base/text.ts';
import { GITHUB_CLAIMS } from '../../iam/github.ts';
import { MAX_PROPAGATIONS, type Trust } from '../../iam/trust.ts';
import { readStatement, storedStatements } from '../grants/grant.ts';
import type { Tenancy } from '../grants/tenancy.ts';
import { ANOTHER_DOMAIN } from './domains.ts';

/** One place is left free, so that the first grant with another limit needs no claim dropped. */
const DEFAULT_CLAIMS = ['ext_repository_id', 'ext_ref'];

export interface ClaimRequest {
  /** This grant's statements test these claims. */
  needed: string[];
  /** The user listed these with --claims. */
  listed: string[] | undefined;
  mayDropUnchecked: boolean;
}

const IF_TESTED =
  'A policy that tests a dropped claim would deny its jobs. Limit this grant by the claims that the trust has, ' +
  `take away the grants named below with the command remove, or use ${ANOTHER_DOMAIN}.`;
const IF_UNREAD =
  'Setup could not read every policy of the tenancy, so it cannot tell whether one tests a claim that would go. ' +
  'Give an --oci-profile that may read them; or check them yourself, and give --claims with --drop-unchecked-claims.';

/** A trust may be made anew for grants that outlived the last one, and must then carry the claims that those test. */
export function chooseFirstClaims({ needed, listed }: ClaimRequest, tested: string[], log: Log): string[] {
  const required = [...new Set([...needed, ...tested])].slice(0, MAX_PROPAGATIONS);
  const withDefaults = [...new Set([...DEFAULT_CLAIMS, ...required])];
  const claims = listed ?? (withDefaults.length > MAX_PROPAGATIONS ? required : withDefaults);
  for (const claim of tested.filter((one) => !claims.includes(one))) {
    log.warn(
      `The new trust does not propagate ${claim}, so a grant that tests it serves no job, and a Deny that tests it stops none.`,
    );
  }
  return claims;
}

/** Returns GitHub's claims that setup's grants in this domain test, or that any Deny does. */
export function claimsInUse(tenancy: Tenancy | undefined, domainOcid: string | undefined): string[] {
  const matters = (policy: Policy): string[] => [
    ...storedStatements(policy, domainOcid).map(({ text }) => text),
    ...policy.statements.filter((text) => /^\s*deny\b/i.test(text)),
  ];
  const variables = (tenancy?.policies ?? []).flatMap(matters).flatMap(principalVariablesIn);
  return GITHUB_CLAIMS.map((claim) => `ext_${claim}`).filter((claim) => variables.includes(claim));
}

function principalVariablesIn(text: string): string[] {
  return text.toLowerCase().match(/(?<=request\.principal\.)[\w-]+/g) ?? [];
}

/** Chooses the claims that the trust should propagate. One is dropped only if no policy in the tenancy tests it. */
export function chooseClaims(request: ClaimRequest, trust: Trust, tenancy: Tenancy | undefined): string[] {
  const { needed, listed } = request;
  const current = trust.claimPropagations;
  const wanted = listed ?? [...new Set([...current, ...needed])];
  const candidates = current.filter((claim) => !(listed ?? needed).includes(claim));
  const toDrop = listed ? candidates.length : wanted.length - MAX_PROPAGATIONS;
  if (toDrop <= 0) {
    return wanted;
  }

  const testers = (claim: string): string[] => policiesThatTest(claim, tenancy?.policies ?? [], trust.domainOcid);
  const unused = candidates.filter((claim) => testers(claim).length === 0).slice(-toDrop);
  const mayDrop = tenancy?.unread.length === 0 || (listed !== undefined && request.mayDropUnchecked);
  if (unused.length === toDrop && mayDrop) {
    return wanted.filter((claim) => !unused.includes(claim));
  }

  const problem = listed
    ? `--claims would drop ${candidates.join(' and ')} from the trust.`
    : `This grant needs the claims ${needed.join(', ')}. The trust propagates ${current.join(', ')}, and three is the most.`;
  const details = [
    ...candidates.flatMap((claim) => testers(claim).map((name) => `${claim} is tested by the policy ${quote(name)}.`)),
    ...(tenancy?.unread ?? []).map((name) => `The compartment ${quote(name)} could not be read.`),
  ];
  throw new Failure('trust-conflict', `${problem} ${unused.length < toDrop ? IF_TESTED : IF_UNREAD}`, { details });
}

/** A Deny counts too, since without its claim it would stop denying. */
export function policiesThatTest(claim: string, policies: Policy[], domainOcid: string): string[] {
  const tests = (text: string): boolean => {
    const grantDomain = readStatement(text)?.domainOcid.toLowerCase();
    const isElsewhere = domainOcid !== '' && grantDomain !== undefined && grantDomain !== domainOcid.toLowerCase();
    return !isElsewhere && testsClaim(text, claim);
  };
  return policies.filter(({ statements }) => statements.some(tests)).map(({ name }) => name);
}

export function testsClaim(statement: string, claim: string): boolean {
  return principalVariablesIn(statement).includes(claim.toLowerCase());
}

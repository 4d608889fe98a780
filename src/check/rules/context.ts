// This gathers what is known of the tokens that a policy will meet.
import { type Condition, comparisonsIn } from '../../iam/condition.ts';
import { holdsJobs } from '../../iam/dynamic-groups.ts';
import { evaluate, UNKNOWN, type VariableLookup } from '../../iam/evaluate.ts';
import { GITHUB_ISSUER, isGitHubClaim, isGitHubIssuer } from '../../iam/github.ts';
import type { Pin } from '../../iam/pins.ts';
import { claimOf, DOMAIN, ISSUER } from '../../iam/reach.ts';
import { hasPlaceholder } from '../../iam/statement-reader.ts';
import { issuesUpsts } from '../../iam/trust.ts';
import type { DynamicGroup, PlacedTrust } from '../sources/inventory.ts';
import { similarClaim } from './claims.ts';
import { hidesList, trustPins } from './trust-pins.ts';

/** A job's token comes from one trust or, if none is known, from an issuer. */
export interface TokenSource {
  issuer: string;
  isGitHub: boolean;
  /** It is '' if it is not known. It is in lower case, as the propagated claims are. */
  domainOcid: string;
  propagated: Set<string> | undefined;
  /** The trust admits these repositories, if it names any. */
  repositories: Pin[] | undefined;
  /** This tells whether its domain trusts other issuers too. */
  domainHasOtherIssuers: boolean;
}

export interface PolicyContext {
  origins: TokenSource[];
  /** This comes from --issuer or --claims. */
  givenIssuer: string | undefined;
  resTypes: Set<string>;
  /** These are the names and ids, in lower case, of the dynamic groups that hold federated jobs. */
  federatedGroups: Set<string>;
  otherGroups: Set<string>;
  /** This tells whether a group that holds federated jobs has a name that is not known, and so may be any. */
  hasUnnamedGroup: boolean;
}

export function policyContext(trusts: PlacedTrust[], groups: DynamicGroup[], givenIssuer?: string): PolicyContext {
  const rpstTrusts = trusts.filter(({ trust }) => !issuesUpsts(trust));
  const issuersIn = new Map<string, Set<string>>();
  for (const { trust, domain } of rpstTrusts.filter((one) => one.trust.active)) {
    issuersIn.set(domain, (issuersIn.get(domain) ?? new Set()).add(trust.issuer));
  }
  const origins = rpstTrusts.map((placed): TokenSource => {
    const { issuer, domainOcid, claimPropagations } = placed.trust;
    const isHidden = hidesList(placed, 'claimPropagations');
    const isGitHub = isGitHubIssuer(issuer);
    return {
      issuer,
      isGitHub,
      domainOcid: domainOcid.toLowerCase(),
      propagated: isHidden ? undefined : new Set(claimPropagations.map((name) => name.toLowerCase())),
      repositories: trustPins(placed.trust, { isGitHub }).find((pins) =>
        pins.every(({ scope }) => scope === 'repository'),
      ),
      domainHasOtherIssuers: (issuersIn.get(placed.domain)?.size ?? 0) > 1,
    };
  });
  const federated = groups.filter(({ rule }) => holdsJobs(rule));
  return {
    origins,
    givenIssuer,
    resTypes: new Set(rpstTrusts.map(({ trust }) => trust.impersonatingResource.toLowerCase())),
    federatedGroups: namesOf(federated),
    otherGroups: namesOf(groups.filter((group) => !federated.includes(group))),
    hasUnnamedGroup: federated.some(({ name }) => name === undefined || hasPlaceholder(name)),
  };
}

function namesOf(groups: DynamicGroup[]): Set<string> {
  return new Set(groups.flatMap(({ name, ids }) => [name ?? [], ids].flat().map((text) => text.toLowerCase())));
}

/** Returns the trusts whose domain and issuer a condition admits. By `claims`, they must propagate its claims too. */
export function admitted(where: Condition | undefined, origins: TokenSource[], by: 'issuer' | 'claims'): TokenSource[] {
  return origins.filter(({ domainOcid, issuer, propagated }) => {
    const known = (value: string): ReturnType<VariableLookup> =>
      value === '' || hasPlaceholder(value) ? UNKNOWN : value;
    const lookup: VariableLookup = (variable) => {
      const name = /^request\.principal\.(ext_.*)/.exec(variable)?.[1];
      if (by === 'claims' && name && propagated?.has(name) === false) {
        return undefined;
      }
      if (variable === DOMAIN) {
        return known(domainOcid);
      }
      return variable === ISSUER ? known(issuer) : UNKNOWN;
    };
    return evaluate(where, lookup).result !== 'fails';
  });
}

/** Guesses the origin if no known trust serves a statement. `foreignClaim` is why it was not taken for GitHub's. */
export function guessOrigin(
  where: Condition | undefined,
  context: PolicyContext,
): TokenSource & { foreignClaim: string | undefined } {
  const comparisons = comparisonsIn(where);
  const tested = comparisons.find(
    ({ variable, operator, isPattern }) => variable === ISSUER && operator === '=' && !isPattern,
  );
  const issuer = context.givenIssuer ?? tested?.value;
  const claims = comparisons.flatMap(({ variable }) => claimOf(variable) ?? []);
  const isSurelyGitHub = claims.some(
    (claim) => isGitHubClaim(claim) && /^(repository|job_workflow|workflow)/.test(claim),
  );
  const foreignClaim = issuer || isSurelyGitHub ? undefined : claims.find((claim) => similarClaim(claim) === undefined);
  return {
    issuer: issuer ?? GITHUB_ISSUER,
    isGitHub: foreignClaim === undefined && isGitHubIssuer(issuer ?? GITHUB_ISSUER),
    domainOcid: '',
    propagated: undefined,
    repositories: undefined,
    domainHasOtherIssuers: false,
    foreignClaim,
  };
}

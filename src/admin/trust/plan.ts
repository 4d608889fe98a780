import { isDeepStrictEqual } from 'node:util';
import { APPS, type DomainApi, TRUSTS } from '../../api/domain.ts';
import { Failure } from '../../base/failure.ts';
import { asText, type JsonObject } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { DEFAULT_AUDIENCE } from '../../federation/settings.ts';
import { GITHUB_ISSUER, jwksUrl } from '../../iam/github.ts';
import { isMarked } from '../../iam/setup-mark.ts';
import { issuesUpsts, readTrust, type Trust } from '../../iam/trust.ts';
import { type ClaimRequest, chooseClaims } from './claim-budget.ts';

export const DEFAULT_RES_TYPE = 'ref_github';

/** What the user asked for. Where that is undefined, an existing trust keeps what it has. */
export interface DesiredTrust {
  issuer: string;
  ownerId: string;
  /** False when instances sign the exchange. */
  needsApp: boolean;
  resType: string | undefined;
  audience: string | undefined;
  claims: ClaimRequest;
}

export type TrustFields = Pick<
  Trust,
  | 'type'
  | 'subjectType'
  | 'allowImpersonation'
  | 'active'
  | 'issuer'
  | 'publicKeyEndpoint'
  | 'impersonatingResource'
  | 'claimPropagations'
  | 'claimValidations'
>;

export interface TrustPlan {
  name: string;
  needsApp: boolean;
  /** Our app, if a trust lists it. */
  app: JsonObject | undefined;
  /** Our app, if no trust lists it: a run failed halfway, and no one has seen its secret. */
  abandonedApp: JsonObject | undefined;
  trust: Trust | undefined;
  otherTrusts: Trust[];
  fields: TrustFields;
  /** The fields in which an existing trust differs. */
  changes: Partial<TrustFields>;
}

/** The name of setup's app and trust for an issuer. */
export function nameFor(issuer: string): string {
  return `oci-rpst-${issuer === GITHUB_ISSUER ? 'github' : issuer.slice(8).replace(/\W+/g, '-')}`;
}

/** Reads the domain, and works out what would bring it to what is desired. */
export async function planTrust(api: DomainApi, desired: DesiredTrust): Promise<TrustPlan> {
  const name = nameFor(desired.issuer);
  const trusts = (await api.list(TRUSTS)).map(readTrust);
  const trust = trusts.find(({ issuer }) => issuer === desired.issuer) ?? trusts.find((other) => other.name === name);
  if (trust) {
    refuseForeignTrust(trust, desired);
  }

  const [app] = desired.needsApp ? await api.list(APPS, ['displayName', name]) : [];
  if (app && !isMarked(app)) {
    throw conflict(`An app named ${quote(name)} exists that setup did not make. Rename it, and run again.`);
  }
  const isListed = app && trusts.some(({ oauthClients }) => oauthClients.includes(asText(app.name)));
  const fields = wantedFields(desired, trust, await chooseClaims(desired.claims, trust));
  const changes = Object.entries(fields).filter(([key, value]) => trust && !isSame(trust[key as keyof Trust], value));
  return {
    name,
    needsApp: desired.needsApp,
    app: isListed ? app : undefined,
    abandonedApp: isListed ? undefined : app,
    trust,
    otherTrusts: trusts.filter((other) => other !== trust),
    fields,
    changes: Object.fromEntries(changes),
  };
}

export function validatedValue(trust: Pick<Trust, 'claimValidations'> | undefined, claim: string): string | undefined {
  return trust?.claimValidations.find(({ name }) => name === claim)?.value;
}

function refuseForeignTrust(trust: Trust, { ownerId }: DesiredTrust): void {
  const limit = 'A domain takes one trust for each issuer';
  if (!isMarked(trust)) {
    const isUpst = issuesUpsts(trust);
    throw conflict(
      `The ${isUpst ? 'UPST trust' : 'trust'} ${quote(trust.name)} for ${quote(trust.issuer)} was not made by ` +
        `setup, and is left alone. ${limit}: use another identity domain, delete that trust once nothing ` +
        `needs it, or keep it and ${isUpst ? 'log in with token-type upst' : 'test it with "oci-rpst check"'}.`,
    );
  }
  const pinned = validatedValue(trust, 'repository_owner_id');
  if (pinned !== undefined && pinned !== ownerId) {
    throw conflict(
      `The trust ${quote(trust.name)} admits the owner with id ${quote(pinned)}, and this repository's owner is ` +
        `${ownerId}. ${limit}, and one value for each claim: use another identity domain for this owner.`,
    );
  }
}

function wantedFields(desired: DesiredTrust, trust: Trust | undefined, claimPropagations: string[]): TrustFields {
  const ours = [
    { name: 'aud', value: desired.audience ?? validatedValue(trust, 'aud') ?? DEFAULT_AUDIENCE },
    { name: 'repository_owner_id', value: desired.ownerId },
  ];
  // An administrator may have tightened the trust since.
  const theirs = trust?.claimValidations.filter(({ name }) => !ours.some((our) => our.name === name)) ?? [];
  return {
    type: 'JWT',
    subjectType: 'Resource',
    allowImpersonation: true,
    active: true,
    issuer: desired.issuer,
    publicKeyEndpoint: jwksUrl(desired.issuer),
    impersonatingResource: desired.resType ?? (trust?.impersonatingResource || DEFAULT_RES_TYPE),
    claimPropagations,
    claimValidations: [...ours, ...theirs],
  };
}

/** SCIM lists have no order. */
function isSame(a: unknown, b: unknown): boolean {
  const unordered = (value: unknown): unknown => (Array.isArray(value) ? value.map(asText).sort() : value);
  return isDeepStrictEqual(unordered(a), unordered(b));
}

function conflict(message: string): Failure {
  return new Failure('trust-conflict', message);
}

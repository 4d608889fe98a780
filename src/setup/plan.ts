import { isDeepStrictEqual } from 'node:util';
import { type AdminApi, APPS, TRUSTS } from '../api/admin.ts';
import { Failure } from '../base/failure.ts';
import { asText, type JsonObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import { GITHUB_ISSUER, jwksUrl } from '../iam/github.ts';
import { issuesUpsts, MAX_PROPAGATIONS, readTrust, type Trust } from '../iam/trust.ts';

/** In the description of what `setup` makes. It changes nothing that lacks this. */
export const MARK = 'Managed by oci-rpst setup';

/** What the user asked for. Where that is undefined, an existing trust keeps what it has. */
export interface Wish {
  issuer: string;
  ownerId: string;
  /** False when instances sign the exchange. */
  needsApp: boolean;
  resType: string | undefined;
  audience: string | undefined;
  claims: string[] | undefined;
  /** The claims that the printed policy tests. */
  neededClaims: string[];
  defaults: { resType: string; audience: string; claims: string[] };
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

export interface Plan {
  name: string;
  needsApp: boolean;
  /** Our app, if a trust lists it. */
  app: JsonObject | undefined;
  /** Our app, if no trust lists it: a run failed halfway, and no one has seen its secret. */
  abandonedApp: JsonObject | undefined;
  trust: Trust | undefined;
  fields: TrustFields;
  /** The fields in which an existing trust differs. */
  changes: Partial<TrustFields>;
}

/** Reads the domain, and works out what would bring it to the wish. */
export async function planSetup(api: AdminApi, wish: Wish): Promise<Plan> {
  const name = `oci-rpst-${wish.issuer === GITHUB_ISSUER ? 'github' : wish.issuer.slice(8).replace(/\W+/g, '-')}`;
  const trusts = (await api.list(TRUSTS)).map(readTrust);
  const trust = trusts.find(({ issuer }) => issuer === wish.issuer) ?? trusts.find((other) => other.name === name);
  if (trust) refuseForeignTrust(trust, wish);

  const [app] = wish.needsApp ? await api.list(APPS, ['displayName', name]) : [];
  if (app && !asText(app.description ?? '').startsWith(MARK)) {
    throw conflict(`An app named ${quote(name)} exists that setup did not make. Rename it, and run again.`);
  }
  const isListed = app && trusts.some(({ oauthClients }) => oauthClients.includes(asText(app.name)));
  const fields = wantedFields(wish, trust);
  const changes = Object.entries(fields).filter(([key, value]) => trust && !isSame(trust[key as keyof Trust], value));
  return {
    name,
    needsApp: wish.needsApp,
    app: isListed ? app : undefined,
    abandonedApp: isListed ? undefined : app,
    trust,
    fields,
    changes: Object.fromEntries(changes),
  };
}

export function validatedValue(trust: Pick<Trust, 'claimValidations'> | undefined, claim: string): string | undefined {
  return trust?.claimValidations.find(({ name }) => name === claim)?.value;
}

function refuseForeignTrust(trust: Trust, { ownerId }: Wish): void {
  const limit = 'A domain takes one trust for each issuer';
  if (!trust.description.startsWith(MARK)) {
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

function wantedFields(wish: Wish, trust: Trust | undefined): TrustFields {
  const base = wish.claims ?? trust?.claimPropagations ?? wish.defaults.claims;
  const claimPropagations = [...new Set([...base, ...wish.neededClaims])];
  if (claimPropagations.length > MAX_PROPAGATIONS) {
    throw conflict(
      `The trust propagates ${base.join(', ')}, the policy needs ${wish.neededClaims.join(', ')}, ` +
        'and three is the most. Choose with --claims, keeping those that other policies test.',
    );
  }
  const ours = [
    { name: 'aud', value: wish.audience ?? validatedValue(trust, 'aud') ?? wish.defaults.audience },
    { name: 'repository_owner_id', value: wish.ownerId },
  ];
  // An administrator may have tightened the trust since.
  const theirs = trust?.claimValidations.filter(({ name }) => !ours.some((our) => our.name === name)) ?? [];
  return {
    type: 'JWT',
    subjectType: 'Resource',
    allowImpersonation: true,
    active: true,
    issuer: wish.issuer,
    publicKeyEndpoint: jwksUrl(wish.issuer),
    impersonatingResource: wish.resType ?? (trust?.impersonatingResource || wish.defaults.resType),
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

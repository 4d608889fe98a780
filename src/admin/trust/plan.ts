import { isDeepStrictEqual } from 'node:util';
import { type DomainApi, TRUSTS } from '../../api/domain.ts';
import { Failure } from '../../base/failure.ts';
import { asText } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { DEFAULT_AUDIENCE } from '../../federation/settings.ts';
import { GITHUB_ISSUER } from '../../iam/github.ts';
import { isMarked } from '../../iam/setup-mark.ts';
import { issuesUpsts, readTrust, type Trust, type TrustFields } from '../../iam/trust.ts';
import type { DomainChange } from '../change.ts';
import { type App, listApps } from './app.ts';
import { ANOTHER_DOMAIN } from './domains.ts';

export const DEFAULT_RES_TYPE = 'ref_github';

/** The user asked for this. Where a field is undefined, an existing trust keeps what it has. */
export interface DesiredTrust {
  issuer: string;
  ownerId: string;
  /** No app is needed when instances sign the exchange. */
  needsApp: boolean;
  resType: string | undefined;
  audience: string | undefined;
}

/** This is what the domain has for one issuer. */
export interface FoundTrust {
  trust: Trust | undefined;
  otherTrusts: Trust[];
  /** This is our app, if a trust lists it. */
  app: App | undefined;
  /** This is our app, if no trust lists it: a run failed halfway, and no one has seen its secret. */
  abandonedApp: App | undefined;
}

export interface TrustPlan extends FoundTrust {
  needsApp: boolean;
  /** This is what the trust will have. */
  fields: TrustFields;
  changes: DomainChange[];
}

/** Returns the name of setup's app and trust for an issuer. */
export function nameFor(issuer: string): string {
  return `oci-rpst-${issuer === GITHUB_ISSUER ? 'github' : issuer.slice(8).replace(/\W+/g, '-')}`;
}

export async function listTrusts(api: DomainApi): Promise<Trust[]> {
  return (await api.list(TRUSTS)).map(readTrust);
}

/** Reads the domain, and refuses what setup may not change. */
export async function findTrust(api: DomainApi, desired: DesiredTrust): Promise<FoundTrust> {
  const name = nameFor(desired.issuer);
  const trusts = await listTrusts(api);
  const trust = trusts.find(({ issuer }) => issuer === desired.issuer) ?? trusts.find((other) => other.name === name);
  if (trust) {
    refuseForeignTrust(trust, desired);
  }
  const app = desired.needsApp ? await findApp(api, desired.issuer, trust) : undefined;
  if (app && !isMarked(app)) {
    throw conflict(`An app named ${quote(name)} exists that setup did not make. Rename it, and run again.`);
  }
  const isListed = app && trusts.some(({ oauthClients }) => oauthClients.includes(app.clientId));
  return {
    trust,
    otherTrusts: trusts.filter((other) => other !== trust),
    app: isListed ? app : undefined,
    abandonedApp: isListed ? undefined : app,
  };
}

/** Finds the app with setup's name or, if someone has renamed it, the one with setup's mark that the trust lists. */
export async function findApp(api: DomainApi, issuer: string, trust: Trust | undefined): Promise<App | undefined> {
  const [named] = await listApps(api, ['displayName', nameFor(issuer)]);
  if (named !== undefined || trust === undefined) {
    return named;
  }
  const listed = await Promise.all(trust.oauthClients.map((clientId) => listApps(api, ['name', clientId])));
  return listed.flat().find(isMarked);
}

type ChosenFields = Pick<TrustFields, 'claimPropagations' | 'publicKeyEndpoint'>;

/** Works out what would bring the domain to what is desired. */
export function planTrust(found: FoundTrust, desired: DesiredTrust, chosen: ChosenFields): TrustPlan {
  const { needsApp } = desired;
  const name = nameFor(desired.issuer);
  const fields = wantedFields(desired, found.trust, chosen);
  const changes = needsApp ? planApp(found, name) : [];
  if (found.trust === undefined) {
    changes.push({ kind: 'create-trust', name, fields });
  } else {
    const differing = differingFields(found.trust, fields);
    const addsApp = needsApp && !found.trust.oauthClients.includes(found.app?.clientId ?? '');
    if (addsApp || Object.keys(differing).length > 0) {
      changes.push({ kind: 'update-trust', trust: found.trust, fields: differing, addsApp });
    }
  }
  return { ...found, needsApp, fields, changes };
}

function planApp({ app, abandonedApp }: FoundTrust, name: string): DomainChange[] {
  if (app) {
    return app.isActive ? [] : [{ kind: 'activate-app', app }];
  }
  const create: DomainChange = { kind: 'create-app', name };
  return abandonedApp ? [{ kind: 'delete-app', app: abandonedApp, isAbandoned: true }, create] : [create];
}

export function differingFields<Fields extends Partial<Trust>>(trust: Trust, fields: Fields): Partial<Fields> {
  const differing = Object.entries(fields).filter(([key, value]) => !isSame(trust[key as keyof Trust], value));
  return Object.fromEntries(differing) as Partial<Fields>;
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
        `setup, and is left alone. ${limit}: delete that trust once nothing needs it, keep it and ` +
        `${isUpst ? 'log in with token-type upst' : 'test it with "oci-rpst check"'}, or use ${ANOTHER_DOMAIN}.`,
    );
  }
  const pinned = validatedValue(trust, 'repository_owner_id');
  if (pinned !== undefined && pinned !== ownerId) {
    throw conflict(
      `The trust ${quote(trust.name)} admits the owner with id ${quote(pinned)}, and this repository's owner is ` +
        `${ownerId}. ${limit}, and one value for each claim: for this owner, use ${ANOTHER_DOMAIN}.`,
    );
  }
}

function wantedFields(desired: DesiredTrust, trust: Trust | undefined, chosen: ChosenFields): TrustFields {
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
    publicKeyEndpoint: chosen.publicKeyEndpoint,
    impersonatingResource: desired.resType ?? (trust?.impersonatingResource || DEFAULT_RES_TYPE),
    claimPropagations: chosen.claimPropagations,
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

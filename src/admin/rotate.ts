// Gives setup's app a new secret, and stores it wherever the old one was.
import { APPS, TRUSTS } from '../api/domain.ts';
import { Failure, hasCode, messageOf } from '../base/failure.ts';
import { asString, asText, type JsonObject } from '../base/json.ts';
import type { Log } from '../base/log.ts';
import { quoteSh } from '../base/text.ts';
import { isMarked, isSetupPolicy } from '../iam/setup-mark.ts';
import { readTrust } from '../iam/trust.ts';
import type { AdminAccess } from './admin-access.ts';
import type { Change } from './change.ts';
import { storedStatements } from './grants/policies.ts';
import {
  CLIENT_VARIABLE,
  describeScope,
  type RepositorySettings,
  readRepositorySettings,
  requireWritable,
  type Scope,
  SECRET_NAME,
  scopesInUse,
  storeSecret,
} from './settings/scopes.ts';
import { readAppSecret, regenerateAppSecret } from './trust/app-secret.ts';
import { nameFor } from './trust/plan.ts';

export interface RotateRequest {
  issuer: string;
  storesInGitHub: boolean;
  /** By name, beside those that setup's policies have by id. */
  repositories: string[];
}

export interface RotationPlan {
  app: JsonObject;
  scopes: Scope[];
  changes: Change[];
}

export interface Rotation {
  changes: Change[];
  /** Only if it would otherwise be lost. */
  clientSecret: string | undefined;
  errors: Failure[];
}

export async function planRotation(request: RotateRequest, access: AdminAccess, log: Log): Promise<RotationPlan> {
  const name = nameFor(request.issuer);
  const app = (await access.admin.list(APPS, ['displayName', name])).find(isMarked);
  if (app === undefined) {
    throw new Failure(
      'trust-not-found',
      `This identity domain has no app ${name} that setup made, so there is no secret to rotate. Check --domain-url and --issuer.`,
    );
  }
  const scopes: Scope[] = [];
  const login = { api: access.admin, domainUrl: access.domainUrl, clientIds: [asText(app.name)] };
  for (const repository of request.storesInGitHub ? await findRepositories(request, app, access, log) : []) {
    const found = scopesForSecret(await readRepositorySettings(repository, login), asText(app.name));
    if (found.length === 0) {
      log.warn(
        `${repository} does not have this app's ${CLIENT_VARIABLE}, so nothing will be stored there. If it gets the secret ` +
          'from elsewhere, such as its organisation, update that copy: "oci-rpst setup --show-secret" shows the new one.',
      );
    }
    scopes.push(...found);
  }
  return { app, scopes, changes: [regeneration(app), ...scopes.map((scope) => storeSecret(scope).change)] };
}

function regeneration(app: JsonObject): Change {
  return `replace the secret of the app ${asText(app.displayName)}`;
}

/** Their current names. It throws unless gh can reach each, since a repository that is left out can no longer log in. */
async function findRepositories(
  { repositories }: RotateRequest,
  app: JsonObject,
  { admin, identity }: AdminAccess,
  log: Log,
): Promise<string[]> {
  const names = repositories.map((name) => requireWritable({ name }));
  if (identity === undefined) {
    log.warn(
      'Without --oci-profile the policies cannot be read, so only the repositories named by --repository get the secret.',
    );
  }
  const domainOcid = asString(app.domainOcid) ?? (await admin.list(TRUSTS)).map(readTrust).find(isMarked)?.domainOcid;
  const policies = (await identity?.policiesIn(identity.signer.tenancy))?.filter(isSetupPolicy) ?? [];
  for (const id of new Set(storedStatements(policies, domainOcid).map(({ repositoryId }) => repositoryId))) {
    try {
      names.push(requireWritable({ id }));
    } catch (error) {
      if (!hasCode(error, 'gh-failed')) {
        throw error;
      }
      const remedy = `If that repository is gone or retired, take its grants away with "oci-rpst remove --repository-id ${id}".`;
      throw new Failure(
        'gh-failed',
        `The secret was not rotated, because the repository with id ${id} cannot get it. ${error.message} ${remedy}`,
      );
    }
  }
  if (names.length > 0) {
    return [...new Set(names)];
  }
  throw new Failure(
    'bad-input',
    "Setup's policies name no repository to store the secret in. Name each with --repository.",
  );
}

/** Where the old secret is, and where our client ID is stored with no secret for its jobs to find. */
function scopesForSecret(settings: RepositorySettings, clientId: string): Scope[] {
  const clientIdIn = (scope: Scope): string | undefined =>
    scope.variables.get(CLIENT_VARIABLE) ?? settings.own.variables.get(CLIENT_VARIABLE);
  const ours = scopesInUse(settings).filter((scope) => clientIdIn(scope) === clientId);
  const holders = ours.filter(({ hasSecret }) => hasSecret);
  const lacksSecret = (scope: Scope): boolean =>
    scope === settings.own ? holders.length === 0 : !ours.includes(settings.own);
  return ours.filter((scope) => scope.hasSecret || lacksSecret(scope));
}

export async function applyRotation({ app, scopes }: RotationPlan, { admin }: AdminAccess): Promise<Rotation> {
  const oldSecret = await readAppSecret(admin, app);
  const secret = await regenerateAppSecret(admin, app, oldSecret);
  const [changes, errors] = [[regeneration(app)], [] as Failure[]];
  for (const scope of scopes) {
    const step = storeSecret(scope, secret);
    try {
      await step.apply();
      changes.push(step.change);
    } catch (error) {
      errors.push(notStored(scope, error, oldSecret !== undefined));
    }
  }
  const wouldBeLost = scopes.length === 0 || (errors.length > 0 && oldSecret === undefined);
  return { changes, clientSecret: wouldBeLost ? secret : undefined, errors };
}

function notStored(scope: Scope, error: unknown, isReadable: boolean): Failure {
  const environment = (flag: string): string =>
    scope.environment === undefined ? '' : ` ${flag} ${quoteSh(scope.environment)}`;
  const overwrite = scope.owner === 'unlabelled' ? ' --overwrite-in-github' : '';
  const remedy = isReadable
    ? `Run "oci-rpst setup --repository ${scope.repository}${environment('--environment')} --store-in-github${overwrite}" with your admin flags.`
    : `Run "gh secret set ${SECRET_NAME} --repo ${scope.repository}${environment('--env')}", and paste the secret that is shown.`;
  return new Failure(
    'gh-failed',
    `Jobs in ${describeScope(scope)} cannot log in, because the new secret was not stored there. ${remedy}`,
    {
      details: [messageOf(error)],
    },
  );
}

import type { AdminAccess } from '../../admin/admin-access.ts';
import { onlyDomain } from '../../admin/trust/domains.ts';
import { adminAppBearer, bearer, DomainApi } from '../../api/domain.ts';
import { IdentityApi } from '../../api/identity.ts';
import { unlessFailure } from '../../base/failure.ts';
import { badInput, type Inputs, readLine } from '../../base/inputs.ts';
import { asString, isObject } from '../../base/json.ts';
import { clean, quoteSh } from '../../base/text.ts';
import { badFile } from '../../base/text-file.ts';
import { looksLikeJson, parsePlainJson } from '../../check/sources/json.ts';
import { readDomainUrl } from '../../federation/domain-url.ts';
import { readClientId } from '../../federation/settings.ts';
import type { Authorise } from '../../net/attempt.ts';
import { startTask, type Task } from '../../net/http.ts';
import { signRequest } from '../../net/signature.ts';
import type { Flags, SecretName } from '../command.ts';
import { log } from '../terminal.ts';
import { readOciProfile } from './oci-profile.ts';
import { readSecret } from './secret-file.ts';
import { taskStarter } from './timeout.ts';

export const ADMIN_FLAGS = {
  'admin-token-file': ["The console's tokens.tok, or a bare access token", 'FILE'],
  'admin-client-id': ['An app that has the Identity Domain Administrator role', 'ID'],
  'admin-client-secret-file': ["That app's secret", 'FILE'],
  'oci-profile': ['Sign as this profile of an OCI config file', 'NAME'],
  'oci-config-file': ['That file (default ~/.oci/config)', 'FILE'],
  timeout: ['Deadline for each request, retries included (default 2m)', 'DURATION'],
} satisfies Flags;

export const ADMIN_NOTES = `Admin access is one of --admin-token-file (or OCI_RPST_ADMIN_TOKEN), --admin-client-id with its secret
(--admin-client-secret-file or OCI_RPST_ADMIN_CLIENT_SECRET), and --oci-profile.`;

export const DOMAIN_FLAG = {
  'domain-url': ["The identity domain (default with --oci-profile: the tenancy's only one)", 'URL'],
} satisfies Flags;

type AdminName = keyof typeof ADMIN_FLAGS | keyof typeof DOMAIN_FLAG | SecretName;
type AdminInputs = Inputs<AdminName>;

/** A printed command gets these flags as the user gave them, so that it runs as it is. None holds a secret. */
const REPEATED_FLAGS = [
  'oci-profile',
  'oci-config-file',
  'admin-token-file',
  'admin-client-id',
  'admin-client-secret-file',
  'domain-url',
  'issuer',
] as const;

/** What only makes the printed text better is awaited for this long. */
const OPTIONAL_SECONDS = 5;

function adminFlagsGiven(inputs: AdminInputs): string[] {
  const ways = [['admin-token-file', 'admin-token'], ['admin-client-id'], ['oci-profile']] as const;
  return ways.flatMap((names) => names.find((name) => clean(inputs(name)) !== '') ?? []);
}

export function hasAdminAccess(inputs: AdminInputs): boolean {
  return adminFlagsGiven(inputs).length > 0;
}

export async function connectAdmin(inputs: AdminInputs, domainUrl: string, newTask: () => Task): Promise<DomainApi> {
  return new DomainApi(domainUrl, await chooseAuthorisation(inputs, domainUrl, newTask()), newTask);
}

export function startShortTask(): Task {
  return startTask({ seconds: OPTIONAL_SECONDS, log, env: process.env });
}

/** Unless a command `needsPolicies`, it does without a profile that cannot read them. */
export async function openDomain(
  inputs: Inputs<AdminName | 'issuer'>,
  { needsPolicies }: { needsPolicies: boolean },
): Promise<AdminAccess> {
  const newTask = taskStarter(inputs);
  const profile = readOciProfile(inputs);
  const findsDomain = profile !== undefined && readLine(inputs, 'domain-url') === undefined;
  const domainUrl = findsDomain
    ? await onlyDomain(new IdentityApi(profile.signer(), newTask), log)
    : readDomainUrl(inputs);
  const findHome = async (): Promise<IdentityApi | undefined> =>
    profile && new IdentityApi(profile.signer(), needsPolicies ? newTask : startShortTask).inHomeRegion(newTask);
  const identity = await (needsPolicies ? findHome() : unlessFailure(findHome()));
  const flags = REPEATED_FLAGS.flatMap((name) => {
    const value = name === 'domain-url' && !findsDomain ? domainUrl : readLine(inputs, name);
    return value === undefined ? [] : [`--${name}`, value];
  });
  return {
    domainUrl,
    identity,
    domain: await connectAdmin(inputs, domainUrl, newTask),
    command: (...words) => ['oci-rpst', ...[...words, ...flags].map(quoteSh)].join(' '),
  };
}

export function requireOneAdminAccess(inputs: AdminInputs): void {
  const ways = adminFlagsGiven(inputs);
  if (ways.length !== 1) {
    const problem = ways.length === 0 ? 'is missing' : `is given in ${ways.length} ways`;
    throw badInput('Admin access', `${problem}. Give one of --admin-token-file, --admin-client-id and --oci-profile.`);
  }
}

async function chooseAuthorisation(inputs: AdminInputs, domainUrl: string, task: Task): Promise<Authorise> {
  requireOneAdminAccess(inputs);
  const profile = readOciProfile(inputs);
  if (profile) {
    return (url, request) => signRequest(url, request, profile.key);
  }
  const token = readSecret(inputs, 'admin-token');
  if (token !== undefined) {
    return bearer(accessTokenIn(token));
  }

  const secret = readSecret(inputs, 'admin-client-secret');
  if (secret === undefined) {
    throw badInput(
      '--admin-client-id',
      'needs its secret: --admin-client-secret-file or OCI_RPST_ADMIN_CLIENT_SECRET.',
    );
  }
  return adminAppBearer(domainUrl, { id: readClientId(inputs, 'admin-client-id'), secret }, task);
}

function accessTokenIn(text: string): string {
  const name = 'The admin token';
  const json = looksLikeJson(text) ? parsePlainJson(text, name) : { access_token: text };
  const found = isObject(json) ? asString(json.app_access_token ?? json.access_token) : undefined;
  const token = clean(found ?? '')
    .replace(/^Bearer /i, '')
    .replace(/\n/g, '');
  if (/^[\w.~+/=-]+$/.test(token)) {
    return token;
  }
  throw badFile(name, 'is neither a token nor JSON with app_access_token. Download tokens.tok from the console again.');
}

import { Failure } from '../base/failure.ts';
import { badInput, type Inputs, protectInput, readChoice, readLine, readText, requireLine } from '../base/inputs.ts';
import { currentRun, formatRunTag } from '../base/run-tag.ts';
import { quote } from '../base/text.ts';
import { readDomainUrl } from './domain-url.ts';
import { parseSessionMinutes, parseTimeoutSeconds } from './duration.ts';
import { readRegion, regionInUrl } from './region.ts';

export const DEFAULT_AUDIENCE = 'https://cloud.oracle.com';
export const DEFAULT_SESSION_MINUTES = 60;
export const TENANCY_OCID = /^ocid1\.tenancy\.[a-z0-9]+\.[a-z0-9.-]+$/;

export const CLIENT_AUTHS = ['secret', 'instance-principal'] as const;
const TOKEN_TYPES = ['rpst', 'upst'] as const;

export type SettingName =
  | 'domain-url'
  | 'client-auth'
  | 'client-id'
  | 'client-secret'
  | 'res-type'
  | 'region'
  | 'session-duration'
  | 'audience'
  | 'token-type'
  | 'tenancy'
  | 'timeout'
  | 'audit-tag';

/** What an exchange needs. Plain data, so that it can go down a pipe to the renewing process. */
export interface Settings {
  domainUrl: string;
  clientAuth: (typeof CLIENT_AUTHS)[number];
  /** Unused for an instance principal, like the secret. */
  clientId: string;
  clientSecret: string;
  resType: string | undefined;
  region: string;
  sessionMinutes: number;
  audience: string;
  tokenType: 'rpst' | 'upst';
  tenancy: string | undefined;
  timeoutSeconds: number;
  /** Names this run in the user agent. It is '' off GitHub, and with audit-tag false. */
  runTag: string;
}

/** How a front end is given its settings, as advice for when some are empty. */
export interface MissingSettingsAdvice {
  setting: string;
  secret: string;
}

export function readSettings(
  inputs: Inputs<SettingName>,
  remedies: MissingSettingsAdvice,
  env: NodeJS.ProcessEnv,
): Settings {
  protectInput(inputs, 'client-secret');
  const clientAuth = readChoice(inputs, 'client-auth', CLIENT_AUTHS);
  const needsClient = clientAuth === 'secret';
  refuseMissing(inputs, needsClient, remedies);
  const domainUrl = readDomainUrl(inputs);
  const clientId = needsClient ? readClientId(inputs, 'client-id') : (readLine(inputs, 'client-id') ?? '');
  const clientSecret = readLine(inputs, 'client-secret') ?? '';
  const region = readRegion(inputs, domainUrl) ?? requireLine(inputs, 'region', remedies.setting);
  return {
    domainUrl,
    clientAuth,
    clientId,
    clientSecret,
    resType: readLine(inputs, 'res-type'),
    region,
    sessionMinutes: parseSessionMinutes(readLine(inputs, 'session-duration') ?? `${DEFAULT_SESSION_MINUTES}`),
    audience: readLine(inputs, 'audience') ?? DEFAULT_AUDIENCE,
    tokenType: readChoice(inputs, 'token-type', TOKEN_TYPES),
    tenancy: readTenancy(inputs),
    timeoutSeconds: readTimeout(inputs),
    runTag: readRunTag(inputs, env),
  };
}

const WANTED = {
  'domain-url': 'the identity domain\'s "Domain URL"',
  'client-id': 'the "Client ID" of the confidential app',
  'client-secret': "that app's secret",
  region: 'an id such as us-ashburn-1, unless domain-url names one',
  'res-type': "the trust's impersonatingResource, unless the JWT has a res_type claim",
};

/** All at once, so that each does not cost a run. */
function refuseMissing(inputs: Inputs<SettingName>, needsClient: boolean, remedies: MissingSettingsAdvice): void {
  const isEmpty = (name: string): boolean => readText(inputs, name as SettingName) === undefined;
  const excused = [
    ...(needsClient ? [] : ['client-id', 'client-secret']),
    ...(regionInUrl(inputs('domain-url').toLowerCase()) ? ['region'] : []),
    ...(readChoice(inputs, 'token-type', TOKEN_TYPES) === 'upst' ? ['res-type'] : []),
  ];
  const missing = Object.entries(WANTED).filter(([name]) => isEmpty(name) && !excused.includes(name));
  const names = missing.map(([name]) => name);
  // Whether res-type is needed shows only in the JWT.
  if (names.every((name) => name === 'res-type')) {
    return;
  }
  const lacksSecret = names.includes('client-secret');
  throw new Failure(
    lacksSecret ? 'secret-empty' : 'bad-input',
    `${names.join(', ')} ${names.length > 1 ? 'are' : 'is'} empty. ${remedies.setting}${lacksSecret ? ` ${remedies.secret}` : ''}`,
    { details: missing.map(([name, wanted]) => `${name}: ${wanted}`) },
  );
}

function readRunTag(inputs: Inputs<SettingName>, env: NodeJS.ProcessEnv): string {
  const run = readChoice(inputs, 'audit-tag', ['true', 'false']) === 'true' ? currentRun(env) : undefined;
  return run ? formatRunTag(run) : '';
}

export function readTimeout(inputs: Inputs<'timeout'>): number {
  return parseTimeoutSeconds(readLine(inputs, 'timeout') ?? '2m');
}

export function readClientId<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): string {
  const remedy = 'Give the "Client ID" of the confidential app';
  const clientId = requireLine(inputs, name, `${remedy}.`);
  if (clientId.includes(':')) {
    throw badInput(name, `has a colon, as in id:secret. ${remedy} alone.`);
  }
  if (/^ocid1\./i.test(clientId)) {
    throw badInput(name, `is an OCID. ${remedy}.`);
  }
  return clientId;
}

function readTenancy(inputs: Inputs<SettingName>): string | undefined {
  const tenancy = readLine(inputs, 'tenancy');
  if (tenancy !== undefined && !TENANCY_OCID.test(tenancy.toLowerCase())) {
    throw badInput('tenancy', `is ${quote(tenancy)}. Give the tenancy's OCID, which starts with ocid1.tenancy.`);
  }
  return tenancy?.toLowerCase();
}

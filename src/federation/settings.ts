import { Failure } from '../base/failure.ts';
import {
  badInput,
  type Inputs,
  protectInput,
  readChoice,
  readFlagOnByDefault,
  readLine,
  readText,
  requireLine,
} from '../base/inputs.ts';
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

/**
 * Settings are all that an exchange needs. They are plain data, so that they can go down a pipe to the renewing
 * process.
 */
export interface Settings {
  domainUrl: string;
  clientAuth: (typeof CLIENT_AUTHS)[number];
  /** An instance principal uses neither this nor the secret. */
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

/** Each front end is given its settings in its own way, and so has its own advice for when some are empty. */
export interface MissingSettingsAdvice {
  setting: string;
  secret: string;
}

export function readSettings(
  inputs: Inputs<SettingName>,
  advice: MissingSettingsAdvice,
  env: NodeJS.ProcessEnv,
): Settings {
  protectInput(inputs, 'client-secret');
  const clientAuth = readChoice(inputs, 'client-auth', CLIENT_AUTHS);
  refuseMissing(inputs, requiredSettings(inputs, clientAuth), advice);
  const domainUrl = readDomainUrl(inputs);
  const clientId = clientAuth === 'secret' ? readClientId(inputs, 'client-id') : (readLine(inputs, 'client-id') ?? '');
  const clientSecret = readLine(inputs, 'client-secret') ?? '';
  const region = readRegion(inputs, domainUrl) ?? requireLine(inputs, 'region', advice.setting);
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

interface RequiredSetting {
  name: SettingName;
  wanted: string;
  isNeeded: boolean;
}

function requiredSettings(inputs: Inputs<SettingName>, clientAuth: Settings['clientAuth']): RequiredSetting[] {
  const needsClient = clientAuth === 'secret';
  const needsRegion = regionInUrl(inputs('domain-url').toLowerCase()) === undefined;
  const isRpst = readChoice(inputs, 'token-type', TOKEN_TYPES) === 'rpst';
  return [
    { name: 'domain-url', wanted: 'the identity domain\'s "Domain URL"', isNeeded: true },
    { name: 'client-id', wanted: 'the "Client ID" of the confidential app', isNeeded: needsClient },
    { name: 'client-secret', wanted: "that app's secret", isNeeded: needsClient },
    { name: 'region', wanted: 'an id such as us-ashburn-1, unless domain-url names one', isNeeded: needsRegion },
    {
      name: 'res-type',
      wanted: "the trust's impersonatingResource, unless the JWT has a res_type claim",
      isNeeded: isRpst,
    },
  ];
}

/** Names all empty settings at once, so that each does not cost the user a run. */
function refuseMissing(inputs: Inputs<SettingName>, required: RequiredSetting[], advice: MissingSettingsAdvice): void {
  const missing = required.filter(({ name, isNeeded }) => readText(inputs, name) === undefined && isNeeded);
  const names = missing.map(({ name }) => name);
  // Whether res-type is needed shows only in the JWT.
  if (names.every((name) => name === 'res-type')) {
    return;
  }
  const message = `${names.join(', ')} ${names.length > 1 ? 'are' : 'is'} empty. ${advice.setting}`;
  const details = missing.map(({ name, wanted }) => `${name}: ${wanted}`);
  if (names.includes('client-secret')) {
    throw new Failure('secret-empty', `${message} ${advice.secret}`, { details });
  }
  throw new Failure('bad-input', message, { details });
}

function readRunTag(inputs: Inputs<SettingName>, env: NodeJS.ProcessEnv): string {
  const run = readFlagOnByDefault(inputs, 'audit-tag') ? currentRun(env) : undefined;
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

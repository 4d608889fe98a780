// The commands that make or use a login share this code.

import { mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Failure } from '../../base/failure.ts';
import { badInput, type Inputs } from '../../base/inputs.ts';
import { readPath } from '../../base/paths.ts';
import { type Exchange, exchange } from '../../federation/exchange.ts';
import { generateSessionKey } from '../../federation/key.ts';
import { findGitHubEndpoint, type JwtSource, parseGivenJwt, requestJwt } from '../../federation/oidc.ts';
import type { Session } from '../../federation/session.ts';
import { readSettings } from '../../federation/settings.ts';
import { type HandoffOptions, readHandoffOptions } from '../../handoff/options.ts';
import { exportedLogin, loginsIn } from '../../handoff/stored-logins.ts';
import { startTask, type Task } from '../../net/http.ts';
import type { Flags, SecretName } from '../command.ts';
import { log } from '../terminal.ts';
import { readSecret, secretPath } from './secret-file.ts';

export const SESSION_FLAGS = {
  'domain-url': ["The identity domain's URL", 'URL'],
  'client-auth': ['secret (default), or instance-principal on an OCI instance', 'KIND'],
  'client-id': ["The app's client ID, which setup prints", 'ID'],
  'client-secret-file': ["The app's secret; or set OCI_RPST_CLIENT_SECRET", 'FILE'],
  'oidc-token-file': ["The job's OIDC token, or set OCI_RPST_OIDC_TOKEN; a GitHub job needs neither", 'FILE'],
  'res-type': ["The trust's label, impersonatingResource; setup's is ref_github", 'TEXT'],
  region: ["A region's id or key, unless the domain URL is regional", 'REGION'],
  'session-duration': ["The RPST's life (default 60m, at most 12h)", 'DURATION'],
  audience: ['The audience of the OIDC token that GitHub makes (default https://cloud.oracle.com)', 'TEXT'],
  'token-type': ["rpst (default), or upst for a service user's session token", 'TYPE'],
  tenancy: ['Fail if the token is for another tenancy', 'OCID'],
  'export-env': ['Whether variables hold paths (files), the secrets (inline) or nothing (false); true chooses', 'MODE'],
  profile: ['Name this login, so that tools can choose among several', 'NAME'],
  'config-file': ['Add the profile to this OCI config file', 'FILE'],
  'ocir-login': ['Log Docker in: true, or a list of hosts', 'HOSTS'],
  'audit-tag': ['On GitHub, name the run in the user agent: true (default) or false', 'BOOLEAN'],
  timeout: ['Deadline for the login (default 2m)', 'DURATION'],
} satisfies Flags;

type SessionInputs = Inputs<keyof typeof SESSION_FLAGS | SecretName | 'refresh'>;

export interface ObtainedSession {
  session: Session;
  options: HandoffOptions;
  task: Task;
  /** Repeats the exchange, with a new JWT and the same key. */
  again: Exchange;
}

export async function obtainSession(inputs: SessionInputs): Promise<ObtainedSession> {
  const clientSecret = readSecret(inputs, 'client-secret') ?? '';
  const settings = readSettings(
    (name) => (name === 'client-secret' ? clientSecret : inputs(name)),
    {
      setting: 'Give each as a flag, or as its OCI_RPST_ variable.',
      secret: 'For the secret, set OCI_RPST_CLIENT_SECRET or give --client-secret-file.',
    },
    process.env,
  );
  const options = readHandoffOptions(inputs);
  const again = { settings, jwtSource: chooseJwtSource(inputs, settings.audience, options), key: generateSessionKey() };
  const task = startTask({ seconds: settings.timeoutSeconds, log, env: process.env, runTag: settings.runTag });
  return { session: await exchange(again, task), options, task, again };
}

/** Returns the folders of the logins that this shell can use. Shells may share a directory, so its own comes first. */
export function shellLogins(inputs: Inputs<'directory'>): string[] {
  const own = exportedLogin(process.env);
  const roots = [own && dirname(own), readPath(inputs, 'directory') ?? process.env.RUNNER_TEMP];
  return [own ?? [], roots.flatMap(loginsIn)].flat();
}

/** Makes a new private folder. On a runner it lies where the runner will empty it. */
export function makeRoot(prefix: string): string {
  return mkdtempSync(join(process.env.RUNNER_TEMP || tmpdir(), prefix));
}

function chooseJwtSource(inputs: SessionInputs, audience: string, { refresh }: HandoffOptions): JwtSource {
  const endpoint = findGitHubEndpoint(process.env);
  const fromFile = secretPath(inputs, 'oidc-token') !== undefined;
  const name = fromFile ? '--oidc-token-file' : 'OCI_RPST_OIDC_TOKEN';
  const given = readSecret(inputs, 'oidc-token');
  if (given === undefined) {
    if (endpoint) {
      return (task) => requestJwt(endpoint, audience, task);
    }
    throw new Failure(
      'oidc-unavailable',
      'There is no OIDC token. Give --oidc-token-file or OCI_RPST_OIDC_TOKEN; on GitHub, grant "id-token: write".',
    );
  }
  if (refresh && !fromFile) {
    throw badInput('--refresh', `cannot work with ${name}, which never changes. Use --oidc-token-file.`);
  }
  let jwt = parseGivenJwt(given, name);
  let isUsed = false;
  return async () => {
    // The platform replaces the file as its token ages. A pipe can be read only once.
    const path = secretPath(inputs, 'oidc-token');
    if (isUsed && path && statSync(path, { throwIfNoEntry: false })?.isFile()) {
      jwt = parseGivenJwt(readSecret(inputs, 'oidc-token') ?? '', name);
    }
    isUsed = true;
    return jwt;
  };
}

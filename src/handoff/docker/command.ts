import type { SpawnSyncReturns } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { Failure, messageOf } from '../../base/failure.ts';
import { asString, type JsonObject, parseObject } from '../../base/json.ts';
import { findOnPath } from '../../base/programs.ts';
import { protect, withoutSecrets } from '../../base/secrets.ts';
import { quote } from '../../base/text.ts';
import { filesIn, loginFoldersIn, readIfThere } from '../files.ts';

export const REGISTRY_USERNAME = 'BEARER_TOKEN';
const COMMAND_MS = 30_000;
const KEYCHAIN_MS = 5_000;

/** `config` is Docker's config folder; undefined leaves the choice to Docker. Returns what Docker warned of. */
export function dockerLogin(
  config: string | undefined,
  host: string,
  password: string,
  limitMs = COMMAND_MS,
): Promise<string> {
  const args = ['login', host, '--username', REGISTRY_USERNAME, '--password-stdin'];
  return docker(config, args, password, Math.min(limitMs, COMMAND_MS));
}

/** Docker holds one login for each host, so this gives the host back to the job's latest other login. */
export async function dockerLogout(config: string | undefined, host: string, folder: string): Promise<void> {
  await docker(config, ['logout', host], '', COMMAND_MS);
  const password = (existsSync(dirname(folder)) ? loginFoldersIn(dirname(folder)) : [])
    .filter((other) => other !== folder)
    .map((other) => asString(parseObject(readIfThere(filesIn(other).docker) ?? '')?.[host]))
    .find(Boolean);
  if (password !== undefined) {
    await dockerLogin(config, host, protect(password));
  }
}

/** The user names in a keychain by address, or undefined if its helper fails. The list holds no password. */
export async function listKeychain(helper: string): Promise<JsonObject | undefined> {
  const program = findOnPath(`docker-credential-${helper}`);
  const result = program === undefined ? undefined : await run(program, ['list'], { input: '', limitMs: KEYCHAIN_MS });
  return result?.status === 0 ? (parseObject(result.stdout) ?? {}) : undefined;
}

interface Invocation {
  input: string;
  limitMs: number;
  config?: string | undefined;
}

async function run(program: string, args: string[], invocation: Invocation): Promise<SpawnSyncReturns<string>> {
  const { spawnSync } = await import('node:child_process');
  const env = withoutSecrets(process.env);
  if (invocation.config) {
    env.DOCKER_CONFIG = invocation.config;
  }
  const timeout = Math.max(1_000, Math.ceil(invocation.limitMs));
  return spawnSync(program, args, { input: invocation.input, env, encoding: 'utf8', timeout, killSignal: 'SIGKILL' });
}

async function docker(config: string | undefined, args: string[], input: string, limitMs: number): Promise<string> {
  const program = findOnPath('docker');
  if (program === undefined) {
    throw new Failure('docker-failed', 'Docker is no longer on the PATH. Check whether a step changed the PATH.');
  }
  const result = await run(program, args, { input, limitMs, config });
  if (result.status === 0) {
    return result.stderr.trim();
  }
  const said = result.stderr?.trim() || messageOf(result.error ?? 'no message');
  throw new Failure(
    'docker-failed',
    `"docker ${args[0]} ${args[1]}" failed: ${quote(said)}. ` +
      'Check that Docker can reach the host, and that its credential helper works on this runner.',
    { cause: result.error ?? said },
  );
}

import type { SpawnSyncReturns } from 'node:child_process';
import { Failure, messageOf } from '../../base/failure.ts';
import { type JsonObject, parseObject } from '../../base/json.ts';
import { findOnPath } from '../../base/programs.ts';
import { withoutSecrets } from '../../base/secrets.ts';
import { quote } from '../../base/text.ts';

export const REGISTRY_USERNAME = 'BEARER_TOKEN';
const COMMAND_MS = 30_000;
const KEYCHAIN_MS = 5_000;
const SHORTEST_LIMIT_MS = 1_000;

export interface Docker {
  /** This is Docker's config folder. Without one, Docker chooses. */
  config: string | undefined;
  env: NodeJS.ProcessEnv;
}

interface Invocation {
  args: string[];
  input: string;
  limitMs: number;
}

/** Returns what Docker warned of. */
export function dockerLogin(docker: Docker, host: string, password: string, limitMs = COMMAND_MS): Promise<string> {
  const args = ['login', host, '--username', REGISTRY_USERNAME, '--password-stdin'];
  return runDocker(docker, { args, input: password, limitMs: Math.min(limitMs, COMMAND_MS) });
}

export async function dockerLogout(docker: Docker, host: string): Promise<void> {
  await runDocker(docker, { args: ['logout', host], input: '', limitMs: COMMAND_MS });
}

/** Docker only warns of a config that it cannot load, and a login then saves it without the user's passwords. */
export async function canLoadConfig(docker: Docker): Promise<boolean> {
  const said = await runDocker(docker, { args: ['--version'], input: '', limitMs: COMMAND_MS });
  return !said.includes('config file');
}

/** Gives a keychain's user names by address, or undefined if its helper fails. The list holds no password. */
export async function listKeychain(helper: string, env: NodeJS.ProcessEnv): Promise<JsonObject | undefined> {
  const answer = await askKeychain(helper, 'list', '', env);
  return answer === undefined ? undefined : (parseObject(answer) ?? {});
}

/** Gives what a keychain's helper prints, or undefined if it fails. */
export async function askKeychain(
  helper: string,
  action: 'list' | 'get' | 'erase',
  input: string,
  env: NodeJS.ProcessEnv,
): Promise<string | undefined> {
  const program = findOnPath(`docker-credential-${helper}`);
  if (program === undefined) {
    return undefined;
  }
  const { status, stdout } = await run(program, { args: [action], input, limitMs: KEYCHAIN_MS }, env);
  return status === 0 ? stdout : undefined;
}

async function runDocker({ config, env }: Docker, invocation: Invocation): Promise<string> {
  const program = findOnPath('docker');
  if (program === undefined) {
    throw new Failure('docker-failed', 'Docker is no longer on the PATH. Check whether a step changed the PATH.');
  }
  const result = await run(program, invocation, { ...env, DOCKER_CONFIG: config ?? env.DOCKER_CONFIG });
  if (result.status === 0) {
    return result.stderr.trim();
  }
  const said = result.stderr?.trim() || messageOf(result.error ?? 'no message');
  throw new Failure(
    'docker-failed',
    `"docker ${invocation.args.slice(0, 2).join(' ')}" failed: ${quote(said)}. ` +
      'Check that Docker can reach the host, and that its credential helper works on this runner.',
    { cause: result.error ?? said },
  );
}

async function run(program: string, invocation: Invocation, env: NodeJS.ProcessEnv): Promise<SpawnSyncReturns<string>> {
  // Most logins start no program, and are spared the time that this module takes to load.
  const { spawnSync } = await import('node:child_process');
  return spawnSync(program, invocation.args, {
    input: invocation.input,
    env: withoutSecrets(env),
    encoding: 'utf8',
    timeout: Math.max(SHORTEST_LIMIT_MS, Math.ceil(invocation.limitMs)),
    killSignal: 'SIGKILL',
  });
}

import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { Failure, messageOf } from '../../base/failure.ts';
import { asString, parseObject } from '../../base/json.ts';
import { findOnPath } from '../../base/programs.ts';
import { protect, withoutSecrets } from '../../base/secrets.ts';
import { quote } from '../../base/text.ts';
import { filesIn, loginFoldersIn, readIfThere } from '../files.ts';

export const REGISTRY_USERNAME = 'BEARER_TOKEN';
const COMMAND_MS = 30_000;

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

async function docker(config: string | undefined, args: string[], input: string, limitMs: number): Promise<string> {
  const { spawnSync } = await import('node:child_process');
  const program = findOnPath('docker');
  if (program === undefined) {
    throw new Failure('docker-failed', 'Docker is no longer on the PATH. Check whether a step changed the PATH.');
  }
  const result = spawnSync(program, args, {
    input,
    env: { ...withoutSecrets(process.env), ...(config && { DOCKER_CONFIG: config }) },
    encoding: 'utf8',
    timeout: Math.max(1_000, Math.ceil(limitMs)),
    killSignal: 'SIGKILL',
  });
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

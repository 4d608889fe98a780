import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { errnoOf, Failure, messageOf } from '../base/failure.ts';
import { asString, parseObject } from '../base/json.ts';
import { protect, withoutSecrets } from '../base/secrets.ts';
import { quote } from '../base/text.ts';
import { filesIn, loginFoldersIn, readIfThere } from './files.ts';

export const REGISTRY_USERNAME = 'BEARER_TOKEN';
const LOGOUT_MS = 30_000;

/** False if there is no Docker on the PATH. */
export function dockerLogin(host: string, password: string, limitMs: number): Promise<boolean> {
  return docker(['login', host, '--username', REGISTRY_USERNAME, '--password-stdin'], password, limitMs);
}

/** Docker holds one login for each host, so this gives the host back to an earlier login, if one is left. */
export async function dockerLogout(host: string, folder: string): Promise<void> {
  await docker(['logout', host], '', LOGOUT_MS);
  const password = latestOtherPassword(host, folder);
  if (password !== undefined) await dockerLogin(host, protect(password), LOGOUT_MS);
}

function latestOtherPassword(host: string, folder: string): string | undefined {
  const candidates = loginFoldersIn(dirname(folder))
    .filter((other) => other !== folder)
    .flatMap((other) => {
      const file = filesIn(other).docker;
      const password = asString(parseObject(readIfThere(file) ?? '')?.[host]);
      return password === undefined ? [] : [{ password, writtenAt: statSync(file).mtimeMs }];
    });
  return candidates.sort((a, b) => b.writtenAt - a.writtenAt)[0]?.password;
}

async function docker(args: string[], input: string, limitMs: number): Promise<boolean> {
  const { spawnSync } = await import('node:child_process');
  // Unless told, Windows looks for docker.exe in the workspace first.
  process.env.NoDefaultCurrentDirectoryInExePath = '1';
  const result = spawnSync('docker', args, {
    input,
    env: withoutSecrets(process.env),
    encoding: 'utf8',
    timeout: Math.max(1_000, Math.ceil(limitMs)),
    killSignal: 'SIGKILL',
  });
  if (result.status === 0) return true;
  if (errnoOf(result.error) === 'ENOENT') return false;
  throw new Failure(
    'docker-failed',
    `"docker ${args[0]} ${args[1]}" failed: ${quote(result.stderr?.trim() || messageOf(result.error ?? 'no message'))}. ` +
      'Check that Docker can reach the host, and that its credential helper works on this runner.',
  );
}

import { setTimeout as sleep } from 'node:timers/promises';
import { Failure, messageOf } from '../../base/failure.ts';
import type { Log } from '../../base/log.ts';
import { findOnPath } from '../../base/programs.ts';
import { quote } from '../../base/text.ts';
import { backoffMs } from '../../net/backoff.ts';
import type { Task } from '../../net/http.ts';
import type { Variables } from '../environment.ts';
import { filesIn } from '../files.ts';
import type { Footprint } from '../footprint.ts';
import { replacePrivateFile } from '../replace-private-file.ts';
import { claimDockerConfig, sharedDockerConfig } from './claims.ts';
import { dockerLogin } from './command.ts';

const PASSING_FAULT =
  /\b(408|429|5\d\d) [A-Z]|timeout|timed ?out|deadline exceeded|connection (reset|refused)|\bEOF\b|no such host|misbehaving|temporary failure/i;
const LAST_ATTEMPT_MS = 1_000;

/** Logs Docker in, calling `remember` before each change to the footprint takes effect. Returns what to export. */
export async function logDockerIn(
  passwords: Map<string, string>,
  footprint: Footprint,
  remember: () => void,
  task: Task,
): Promise<Variables> {
  if (passwords.size === 0) {
    return {};
  }
  if (findOnPath('docker') === undefined) {
    task.log.warn('There is no docker on the PATH. Pass the registry outputs to podman or helm instead.');
    return {};
  }
  const shared = sharedDockerConfig();
  footprint.dockerConfig = shared;
  remember();
  const config = claimDockerConfig(shared, footprint.folder, [...passwords.keys()]);
  footprint.dockerConfig = config;
  if (config !== shared) {
    task.log.info(
      "DOCKER_CONFIG now names a private folder, because Docker's own config is missing, is in use by another job, " +
        'or has a credential helper that would ignore this login.',
    );
  }

  for (const [host, password] of passwords) {
    footprint.dockerHosts.push(host);
    remember();
    const said = await logInWithRetries(config, host, password, task).catch((error: unknown) => {
      // Whatever login Docker still has for this host is not ours to remove.
      footprint.dockerHosts.pop();
      remember();
      throw error;
    });
    passOnWarnings(said, task.log);
    task.log.info(`Docker is logged in to ${host}.`);
  }
  replacePrivateFile(filesIn(footprint.folder).docker, JSON.stringify(Object.fromEntries(passwords)));
  return config === shared ? {} : { DOCKER_CONFIG: config };
}

function passOnWarnings(said: string, log: Log): void {
  // Docker says this wherever there is no keychain. The password is short-lived, and post removes it.
  const routine =
    /WARNING! Your \w+ (are|will be) stored unencrypted[^\n]*\s+Configure a credential helper[^\n]*\s+https:\S+/;
  const rest = said.replace(routine, '').trim();
  if (rest !== '') {
    log.warn(`docker login said: ${quote(rest, 600)}`);
  }
}

async function logInWithRetries(config: string, host: string, password: string, task: Task): Promise<string> {
  for (let tries = 1; ; tries++) {
    try {
      return await dockerLogin(config, host, password, task.remainingMs());
    } catch (error) {
      const said = error instanceof Failure ? messageOf(error.cause) : '';
      const waitMs = backoffMs(tries, 'outage');
      if (!PASSING_FAULT.test(said) || waitMs + LAST_ATTEMPT_MS > task.remainingMs()) {
        throw error;
      }
      task.log.info(`docker login: ${quote(said, 160)}. Trying again in ${(waitMs / 1000).toFixed(1)} s.`);
      await sleep(waitMs);
    }
  }
}

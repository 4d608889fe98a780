import { Failure, messageOf } from '../../base/failure.ts';
import type { Log } from '../../base/log.ts';
import { findOnPath } from '../../base/programs.ts';
import { Retry, retrying } from '../../base/retry.ts';
import { quote } from '../../base/text.ts';
import { backoffMs } from '../../net/backoff.ts';
import type { Task } from '../../net/http.ts';
import type { Variables } from '../environment.ts';
import { filesIn } from '../files.ts';
import type { PlannedFootprint } from '../footprint.ts';
import { replacePrivateFile } from '../replace-private-file.ts';
import { claimSharedConfig, makePrivateConfig, namesEndedConfig, sharedDockerConfig } from './choose-config.ts';
import { type Docker, dockerLogin } from './command.ts';
import { readDockerConfig } from './config.ts';

/** Docker's exit code is the same for every fault, so only its words show one that may pass. */
const PASSING_FAULTS = [
  /\b(408|429|5\d\d) [A-Z]/i,
  /timeout|timed ?out|deadline exceeded/i,
  /connection (reset|refused)|\bEOF\b/i,
  /no such host|misbehaving|temporary failure/i,
];
/** Docker says this wherever there is no keychain. The password is short-lived, and post removes it. */
const UNENCRYPTED_NOTICE = /WARNING! Your \w+ (are|will be) stored unencrypted.*?https:\S+/s;
const LAST_ATTEMPT_MS = 1_000;

export interface DockerLoginRequest {
  /** The keys are the registries' hosts. */
  passwords: Map<string, string>;
  footprint: PlannedFootprint;
  /** Saves the footprint. It is called before each change takes effect. */
  remember(): void;
  env: NodeJS.ProcessEnv;
}

/** Logs Docker in, and returns the variables that later steps need for that. */
export async function logDockerIn(request: DockerLoginRequest, task: Task): Promise<Variables> {
  const { passwords, footprint, remember, env } = request;
  if (passwords.size === 0) {
    return {};
  }
  if (findOnPath('docker') === undefined) {
    task.log.warn('There is no docker on the PATH. Pass the registry outputs to podman or helm instead.');
    return {};
  }
  const shared = sharedDockerConfig(env);
  const config = await chooseConfig(shared, request, task.log);
  footprint.dockerConfig = config;

  for (const [host, password] of passwords) {
    footprint.dockerHosts.push(host);
    remember();
    const said = await logInWithRetries({ config, env }, host, password, task).catch((error: unknown) => {
      // Whatever login Docker still has for this host is not ours to remove.
      footprint.dockerHosts.pop();
      remember();
      throw error;
    });
    passOnWarnings(said, task.log);
    task.log.info(`Docker is logged in to ${host}.`);
  }
  // Docker has by now written down a keychain that it found by itself.
  footprint.dockerKeychain = readDockerConfig(config).credsStore;
  remember();
  replacePrivateFile(filesIn(footprint.folder).docker, JSON.stringify(Object.fromEntries(passwords)));
  return config === shared && !namesEndedConfig(env) ? {} : { DOCKER_CONFIG: config };
}

async function chooseConfig(shared: string | undefined, request: DockerLoginRequest, log: Log): Promise<string> {
  const { passwords, footprint, remember } = request;
  const claim = { owner: footprint.folder, hosts: [...passwords.keys()] };
  footprint.dockerConfig = shared;
  remember();
  const obstacle = shared === undefined ? 'is missing' : await claimSharedConfig(shared, claim, request.env);
  if (shared !== undefined && obstacle === undefined) {
    return shared;
  }
  log.info(`DOCKER_CONFIG now names a private folder, because Docker's own config ${obstacle}.`);
  return makePrivateConfig(shared, footprint.mirrors, claim, request.env);
}

function passOnWarnings(said: string, log: Log): void {
  const rest = said.replace(UNENCRYPTED_NOTICE, '').trim();
  if (rest !== '') {
    log.warn(`docker login said: ${quote(rest, 600)}`);
  }
}

function logInWithRetries(docker: Docker, host: string, password: string, task: Task): Promise<string> {
  return retrying((tries) =>
    dockerLogin(docker, host, password, task.remainingMs()).catch((error: unknown) => {
      const said = error instanceof Failure ? messageOf(error.cause) : '';
      const waitMs = backoffMs(tries, 'outage');
      if (!PASSING_FAULTS.some((fault) => fault.test(said)) || waitMs + LAST_ATTEMPT_MS > task.remainingMs()) {
        throw error;
      }
      task.log.info(`docker login: ${quote(said, 160)}. Trying again in ${(waitMs / 1000).toFixed(1)} s.`);
      return new Retry(waitMs);
    }),
  );
}

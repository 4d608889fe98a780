import { existsSync } from 'node:fs';
import { asWriteFailure } from '../base/failure.ts';
import { registryHosts } from '../federation/region.ts';
import type { Session } from '../federation/session.ts';
import type { Task } from '../net/http.ts';
import { findConflicts, findProfileConflicts, HOME_CONFIG_WARNING } from './conflicts.ts';
import { dockerLogin } from './docker.ts';
import { homeConfigFile, loginVariables, type Placement, type Variables } from './environment.ts';
import { filesIn, writePrivate } from './files.ts';
import { type Footprint, removeFootprint } from './footprint.ts';
import type { HandoffOptions } from './options.ts';
import { requestRegistryToken } from './registry.ts';
import { planFootprint, storeSession } from './store.ts';

export interface Login {
  session: Session;
  placement: Placement;
  footprint: Footprint;
  variables: Variables;
  /** Passwords by registry host. */
  registries: Map<string, string>;
}

/** The front end's part in a hand-off. */
export interface Receiver {
  /** The private folder under which all the logins of one job live. */
  root: string;
  /** Called before each change to the machine, so that a clean-up is possible even if this process dies. */
  remember?(footprint: Footprint): void;
  /** The last step. If it throws, the login is undone like any other that fails. */
  receive?(login: Login): void | Promise<void>;
}

/** Makes a session usable by other programs: all of it, or nothing. */
export async function handOff(
  session: Session,
  options: HandoffOptions,
  receiver: Receiver,
  task: Task,
): Promise<Login> {
  const hosts = options.registries === 'region' ? registryHosts(session.region, session.tenancy) : options.registries;
  const registries = new Map<string, string>();
  for (const host of hosts) registries.set(host, await requestRegistryToken(host, session, task));

  let footprint: Footprint | undefined;
  try {
    footprint = planFootprint(receiver.root, options);
    receiver.remember?.(footprint);
    const placement = storeSession(session, footprint, options);
    await logDockerIn(registries, footprint, receiver, task);
    const { variables, warnings } = chooseVariables(session, placement, options);
    const login = { session, placement, footprint, variables, registries };
    await receiver.receive?.(login);
    for (const warning of warnings) task.log.warn(warning);
    return login;
  } catch (error) {
    if (footprint) await removeFootprint(footprint, task.log);
    if (footprint?.dockerHosts.length) receiver.remember?.({ ...footprint, dockerHosts: [] });
    throw asWriteFailure(error);
  }
}

async function logDockerIn(
  registries: Map<string, string>,
  footprint: Footprint,
  receiver: Receiver,
  task: Task,
): Promise<void> {
  for (const [host, password] of registries) {
    footprint.dockerHosts.push(host);
    receiver.remember?.(footprint);
    let loggedIn = false;
    try {
      loggedIn = await dockerLogin(host, password, task.remainingMs());
    } finally {
      // Whatever login Docker still has for this host is not ours to remove.
      if (!loggedIn) {
        footprint.dockerHosts.pop();
        receiver.remember?.(footprint);
      }
    }
    if (!loggedIn) {
      task.log.warn('There is no docker on the PATH. Pass the registry outputs to podman or helm instead.');
      return;
    }
    task.log.info(`Docker is logged in to ${host}.`);
  }
  if (registries.size === 0) return;
  writePrivate(filesIn(footprint.folder).docker, JSON.stringify(Object.fromEntries(registries)));
}

function chooseVariables(
  session: Session,
  placement: Placement,
  { exportMode, profile }: HandoffOptions,
): { variables: Variables; warnings: string[] } {
  if (exportMode === 'none') {
    return { variables: {}, warnings: profile === undefined ? [] : findProfileConflicts(profile, process.env) };
  }
  const hasHomeConfig = placement.configFile !== homeConfigFile() && existsSync(homeConfigFile());
  const inline = exportMode === 'inline';
  const variables = loginVariables(session, placement, { inline, hasHomeConfig }, process.env);
  const warnings = [...findConflicts(variables, process.env), ...(hasHomeConfig ? [HOME_CONFIG_WARNING] : [])];
  return { variables, warnings };
}

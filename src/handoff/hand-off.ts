import { existsSync, writeFileSync } from 'node:fs';
import { asWriteFailure } from '../base/failure.ts';
import { homeConfigFile } from '../base/paths.ts';
import { registryHosts } from '../federation/region.ts';
import type { Session } from '../federation/session.ts';
import type { Task } from '../net/http.ts';
import {
  findConflicts,
  findProfileConflicts,
  findRegionConflicts,
  HOME_CONFIG_WARNING,
  INLINE_WARNING,
} from './conflicts.ts';
import { logDockerIn } from './docker/login.ts';
import { requestRegistryToken } from './docker/registry.ts';
import { type LoginLocation, loginVariables, userAgentVariable, type Variables } from './environment.ts';
import { filesIn, NEW_PRIVATE_FILE } from './files.ts';
import { type Footprint, removeFootprint } from './footprint.ts';
import type { HandoffOptions } from './options.ts';
import { findHiddenLogins } from './shadowing.ts';
import { planFootprint, removeStaleProfiles, storeSession } from './store.ts';

export interface Login {
  session: Session;
  placement: LoginLocation;
  footprint: Footprint;
  variables: Variables;
  /** Passwords by registry host. */
  registries: Map<string, string>;
}

/** The front end's part in a hand-off. */
export interface HandoffPublisher {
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
  receiver: HandoffPublisher,
  task: Task,
): Promise<Login> {
  const hosts = options.registries === 'region' ? registryHosts(session.region, session.tenancy) : options.registries;
  const registries = new Map<string, string>();
  for (const host of hosts) {
    registries.set(host, await requestRegistryToken(host, session, task));
  }

  const footprint = planFootprint(receiver.root, options);
  const remember = (): void => receiver.remember?.(footprint);
  try {
    remember();
    removeStaleProfiles(footprint, task.log);
    const placement = storeSession(session, footprint, options);
    const forDocker = await logDockerIn(registries, footprint, remember, task);
    writeFileSync(filesIn(footprint.folder).footprint, JSON.stringify(footprint), NEW_PRIVATE_FILE);
    const { variables, warnings } = chooseVariables(session, placement, options, task.runTag);
    // DOCKER_CONFIG even if nothing else is exported: without it, Docker would push as the other job.
    const login = { session, placement, footprint, variables: { ...variables, ...forDocker }, registries };
    warnings.push(...findHiddenLogins(footprint.folder, options));
    await receiver.receive?.(login);
    for (const warning of warnings) {
      task.log.warn(warning);
    }
    return login;
  } catch (error) {
    await removeFootprint(footprint, task.log);
    throw asWriteFailure(error);
  }
}

function chooseVariables(
  session: Session,
  placement: LoginLocation,
  { exportMode, isInlineAsked, profile }: HandoffOptions,
  runTag: string,
): { variables: Variables; warnings: string[] } {
  const { env } = process;
  if (exportMode === 'none') {
    return { variables: {}, warnings: profile === undefined ? [] : findProfileConflicts(profile, session.region, env) };
  }
  const homeConfig = homeConfigFile();
  const hasHomeConfig = homeConfig !== undefined && placement.configFile !== homeConfig && existsSync(homeConfig);
  const variables = {
    ...loginVariables(session, placement, { inline: exportMode === 'inline', hasHomeConfig }, env),
    ...userAgentVariable(runTag, env),
  };
  const warnings = [
    ...findConflicts(variables, env),
    ...findRegionConflicts(placement, session.region),
    ...(hasHomeConfig ? [HOME_CONFIG_WARNING] : []),
    ...(isInlineAsked && variables.OCI_AUTH === 'SecurityToken' ? [INLINE_WARNING] : []),
  ];
  return { variables, warnings };
}

import { existsSync, writeFileSync } from 'node:fs';
import { asWriteFailure } from '../base/failure.ts';
import { homeConfigFile, realPathOf } from '../base/paths.ts';
import { registryHosts } from '../federation/region.ts';
import type { Session } from '../federation/session.ts';
import type { Task } from '../net/http.ts';
import { findConflicts, findProfileConflicts } from './conflicts.ts';
import { logDockerIn } from './docker/login.ts';
import { requestRegistryToken } from './docker/registry.ts';
import { type ExportContext, loginVariables, userAgentVariable, type Variables } from './environment.ts';
import { filesIn, NEW_PRIVATE_FILE } from './files.ts';
import { type Footprint, removeFootprint } from './footprint.ts';
import { clearUpAfterKilledJobs } from './killed-jobs.ts';
import { makeTerraformHome } from './mirrors/terraform-home.ts';
import type { HandoffOptions } from './options.ts';
import { findHiddenLogins } from './shadowing.ts';
import { type LoginLocation, planFootprint, storeSession } from './store.ts';

export interface Login {
  session: Session;
  location: LoginLocation;
  footprint: Footprint;
  variables: Variables;
  /** This holds the password for each registry host. */
  registries: Map<string, string>;
}

/** A publisher is the front end's part in a hand-off. */
export interface HandoffPublisher {
  /** This is the private folder under which all the logins of one job live. */
  root: string;
  /** This is called before each change to the machine, so that a clean-up is possible even if this process dies. */
  remember?(footprint: Footprint): void;
  /** This is the last step. If it throws, the login is undone like any other that fails. */
  publish?(login: Login): void | Promise<void>;
}

/** Makes a session usable by other programs: all of it, or nothing. */
export async function handOff(
  session: Session,
  options: HandoffOptions,
  publisher: HandoffPublisher,
  task: Task,
): Promise<Login> {
  const { env } = task;
  const registries = await requestRegistryTokens(session, options, task);
  const footprint = planFootprint(publisher.root, session, options, env);
  const remember = (): void => publisher.remember?.(footprint);
  try {
    remember();
    clearUpAfterKilledJobs(footprint, task.log);
    const location = storeSession(session, footprint, options);
    const forDocker = await logDockerIn({ passwords: registries, footprint, remember, env }, task);
    writeFileSync(filesIn(footprint.folder).footprint, JSON.stringify(footprint), NEW_PRIVATE_FILE);

    const stored = { session, location, options, mirrors: footprint.mirrors, env };
    const { variables, warnings } = footprint.exports ? prepareExport(stored, task.runTag) : exportNothing(stored);
    warnings.push(...findHiddenLogins(footprint.folder, options, env));
    // DOCKER_CONFIG is set even if nothing else is, because without it Docker would push as someone else.
    const login = { session, location, footprint, variables: { ...variables, ...forDocker }, registries };
    await publisher.publish?.(login);
    for (const warning of warnings) {
      task.log.warn(warning);
    }
    return login;
  } catch (error) {
    await removeFootprint(footprint, task.log, task.env);
    throw asWriteFailure(error);
  }
}

async function requestRegistryTokens(
  session: Session,
  options: HandoffOptions,
  task: Task,
): Promise<Map<string, string>> {
  const hosts = options.registries === 'region' ? registryHosts(session.region, session.tenancy) : options.registries;
  const passwords = new Map<string, string>();
  for (const host of hosts) {
    passwords.set(host, await requestRegistryToken(host, session, task));
  }
  return passwords;
}

interface StoredSession {
  session: Session;
  location: LoginLocation;
  options: HandoffOptions;
  mirrors: string;
  env: NodeJS.ProcessEnv;
}

interface Export {
  variables: Variables;
  warnings: string[];
}

function prepareExport({ session, location, options, mirrors, env }: StoredSession, runTag: string): Export {
  const { section: login, namedProfiles } = location;
  // With a UPST, DEFAULT means the login, and so the runner's own profiles stay out of sight.
  const showsUserProfiles = session.tokenType === 'rpst';
  const homeConfig = homeConfigFile();
  const context: ExportContext = {
    session,
    location,
    terraform: makeTerraformHome({ mirrors, login, namedProfiles, showsUserProfiles }, env),
    isInline: options.exportMode === 'inline',
    hasHomeConfig:
      homeConfig !== undefined && existsSync(homeConfig) && realPathOf(homeConfig) !== realPathOf(location.configFile),
    env,
  };
  const variables = { ...loginVariables(context), ...userAgentVariable(runTag, env) };
  return { variables, warnings: findConflicts(variables, context, options) };
}

function exportNothing({ session, options: { profile }, env }: StoredSession): Export {
  return { variables: {}, warnings: profile === undefined ? [] : findProfileConflicts(profile, session.region, env) };
}

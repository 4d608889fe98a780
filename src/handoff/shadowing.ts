// Tools choose a login by its profile's name, and the latest login that exports is also their DEFAULT. So one login
// can hide another, and a tool that is told to use the hidden one signs as someone else.

import { dirname } from 'node:path';
import { ifPossible } from '../base/if-possible.ts';
import { docsUrl } from '../base/project.ts';
import { claimsOf } from '../federation/jwt.ts';
import { filesIn, readIfPossible } from './files.ts';
import type { HandoffOptions } from './options.ts';
import { cannotSign } from './sharing/liveness.ts';
import { exportedLogin, loginsIn, readLogin, type StoredLogin } from './stored-logins.ts';

const IDENTITY_CLAIM = /^(sub$|var_name$|var_domain|(var_)?ext_)/;
const REMEDY = `Give each login its own profile other than DEFAULT, and let each export. See ${docsUrl('several-logins.md')}`;

/** Returns warnings for the job's other logins that the new one in `folder` hides, or that hide it. */
export function findHiddenLogins(folder: string, options: HandoffOptions, env: NodeJS.ProcessEnv): string[] {
  const earlier = earlierLogins(folder);
  const login = earlier.length > 0 ? readLogin(folder) : undefined;
  if (login === undefined) {
    return [];
  }
  const differs = (other: StoredLogin | undefined): other is StoredLogin =>
    other !== undefined && identityOf(other) !== identityOf(login);

  const exported = earlier.find((other) => other.folder === exportedLogin(env));
  if (options.exportMode === 'none' && login.profile === 'DEFAULT' && differs(exported)) {
    return [describeHiddenBy(exported)];
  }
  // A repeat of the last login hides nothing that it did not.
  if (!differs(earlier[0])) {
    return [];
  }
  return namesTakenBy(login, options)
    .map((name) => earlier.find((other) => other.profile === name))
    .filter(differs)
    .map(describeHiding);
}

/** Returns the profile names under which tools will now find a login. */
function namesTakenBy(login: StoredLogin, { exportMode, profile, configFile }: HandoffOptions): string[] {
  const names = new Set<string>();
  if (exportMode !== 'none') {
    names.add('DEFAULT');
  }
  if (profile !== undefined || configFile !== undefined) {
    names.add(login.profile);
  }
  return [...names];
}

function earlierLogins(folder: string): StoredLogin[] {
  const folders = ifPossible(() => loginsIn(dirname(folder))) ?? [];
  // Another user's login, as a container step leaves, cannot be read, and is of no use to this one's tools.
  return folders
    .filter((other) => other !== folder && !cannotSign(other))
    .flatMap((other) => ifPossible(() => readLogin(other)) ?? []);
}

function describeHiddenBy({ tenancy, region }: StoredLogin): string {
  return (
    `This login exports nothing, so the variables of the login to ${tenancy} in ${region} stay in force. The CLI, ` +
    `Terraform and Ansible may sign as that login even when they are given this one's outputs. ${REMEDY}`
  );
}

function describeHiding({ tenancy, region, profile }: StoredLogin): string {
  return (
    `This login hides the job's earlier login to ${tenancy} in ${region}. A tool that is told to use the profile ` +
    `${profile}, or is given that login's outputs, may now sign as this login instead. ${REMEDY}`
  );
}

/** The text is equal for two logins that OCI would treat alike. */
function identityOf({ folder, tenancy, region }: StoredLogin): string {
  const claims = Object.entries(claimsOf(readIfPossible(filesIn(folder).token)));
  return JSON.stringify({ tenancy, region, claims: claims.filter(([name]) => IDENTITY_CLAIM.test(name)).sort() });
}

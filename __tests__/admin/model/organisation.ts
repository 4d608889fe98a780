// The world of one sequence: an organisation's repositories, its tenancy, and a way to run the command there.
import { join } from 'node:path';
import { adminProfile, throughGateway } from '../../../src/sandbox/administrator.ts';
import { addCompartment } from '../../../src/sandbox/compartments.ts';
import { start } from '../../../src/sandbox/process.ts';
import { startSandbox } from '../../../src/sandbox/sandbox.ts';
import { shareClock } from '../../../src/sandbox/shared-clock.ts';
import { COMPARTMENT } from '../../../src/sandbox/tenancy.ts';
import { newJob, ociRpst, write } from '../../support/world.ts';
import { Ledger } from './ledger.ts';

export const OWNER_ID = 1001;
export const ENVIRONMENT = 'production';
export const ROOT = 'the tenancy';

export async function startOrganisation() {
  const sandbox = await startSandbox();
  const { tenancy, github, gateway } = sandbox;
  const job = newJob(sandbox);
  const clock = shareClock(sandbox);
  write(join(job.home, '.oci/config'), `[admin]\n${adminProfile(sandbox, job.home, 'fra')}`);
  gateway.routes.push([/^(api\.github|token\.actions\.githubusercontent)\.com$/, github]);
  const env = {
    ...job.env,
    ...throughGateway(sandbox),
    ...clock.env,
    NODE_OPTIONS: `${job.env.NODE_OPTIONS} ${clock.preload}`,
    OCI_RPST_OCI_PROFILE: 'admin',
    NODE_COMPILE_CACHE: join(sandbox.folder, 'compiled'),
  };

  const organisation = {
    sandbox,
    tenancy,
    github,
    ledger: new Ledger(),
    /** The OCIDs of the compartments, by their paths. */
    places: {
      [ROOT]: tenancy.ocid,
      builds: COMPARTMENT.ocid,
      'builds:team': addCompartment(tenancy, 'team', COMPARTMENT.ocid),
      live: addCompartment(tenancy, 'live'),
    },
    /** The repositories that the organisation has or once had. */
    ids: [],
    /** What has happened so far, for the message of a failure. */
    story: [],
    start: (args, token) => start(ociRpst(...args), { ...env, GH_TOKEN: token }, job.workspace),
    repositoryAt: (index) => github.repositories.withId(organisation.ids[index % organisation.ids.length]),
    addRepository(name, id) {
      github.repositories.set(name, { id, ownerId: OWNER_ID, branches: { main: {}, dev: {} } });
      github.settings.environments.set(`${name}:${ENVIRONMENT}`, {});
      organisation.ids.push(id);
    },
  };
  organisation.addRepository('acme/app', 123456);
  organisation.addRepository('acme/website', 654321);
  // This name starts with another's, and so does its id.
  organisation.addRepository('acme/app-docs', 1234567);
  return organisation;
}

export function pick(list, index) {
  return list[index % list.length];
}

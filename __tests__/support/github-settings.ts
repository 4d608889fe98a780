import { start } from '../../src/sandbox/process.ts';
import { shareClock } from '../../src/sandbox/shared-clock.ts';
import { admin } from './administrator.ts';
import { test as base, ociRpst } from './world.ts';

export const STORE = '--store-in-github';
const ANOTHERS = { OCI_CLIENT_ID: 'theirs', OCI_DOMAIN_URL: 'https://other.test' };

/** Adds `github`: its settings, with a token for them. The pauses between writes pass on the sandbox's clock. */
export const test = base.extend({
  admin,
  github: async ({ sandbox, job, admin }, use) => {
    const { settings } = sandbox.github;
    const clock = shareClock(sandbox);
    Object.assign(admin.env, clock.env, {
      GH_TOKEN: settings.token,
      NODE_OPTIONS: `${job.env.NODE_OPTIONS} ${clock.preload}`,
    });
    await use(settings);
  },
});

/** Gives a scope, such as acme/app:prod, these variables and a secret that is not ours. */
export function occupy(github, scope, variables = ANOTHERS) {
  if (scope.includes(':')) {
    github.environments.set(scope, {});
  }
  for (const [name, value] of Object.entries(variables)) {
    github.variables.set(`${scope}/${name}`, value);
  }
  github.secrets.set(`${scope}/OCI_CLIENT_SECRET`, 'theirs');
}

/** Runs `act` once, while the first request that matches, such as /^PUT .*secrets/, waits for its answer. */
export function beforeRequest({ tenancy: { conditions } }, match, act) {
  conditions.intercept = async ({ method, target }) => {
    if (match.test(`${method} ${target}`)) {
      conditions.intercept = undefined;
      await act();
    }
  };
}

/** Runs a command, and presses Ctrl-C during the first request that matches. */
export function interrupted({ sandbox, job, admin }, match, ...args) {
  const { child, finished } = start(ociRpst(...args), { ...job.env, ...admin.env }, job.workspace);
  beforeRequest(sandbox, match, async () => {
    // The command answers the signal with a line, and so the test knows that it has arrived.
    const hasAnswered = new Promise((resolve) => child.stderr.on('readable', resolve));
    child.kill('SIGINT');
    await hasAnswered;
  });
  return finished.then((result) => ({ ...result, signal: child.signalCode }));
}

/** Runs the first oci-rpst command that a message prints in quotes, through a shell. */
export function runPrinted({ job, admin }, message, ...more) {
  const [, args] = /"oci-rpst (.*?)"/.exec(message);
  const script = `"$0" "$1" ${args} ${more.join(' ')}`;
  return job.run(['sh', '-c', script, ...ociRpst()], { ...admin.env, OCI_RPST_OCI_PROFILE: undefined });
}

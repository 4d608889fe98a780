import { newJob } from './world.ts';

export const mint = (sandbox, claims = {}) =>
  sandbox.github.mint('acme/app', { aud: 'https://cloud.oracle.com', ...claims });

/** A fixture: a job of a CI system that is not GitHub. It has a JWT in a variable, and no runner. */
export async function jobOfOtherCi({ sandbox, inputs }, use) {
  const job = newJob(sandbox);
  for (const name of Object.keys(job.env)) {
    if (/^(ACTIONS|GITHUB|RUNNER)_/.test(name)) {
      delete job.env[name];
    }
  }
  for (const [name, value] of Object.entries({ ...inputs, 'oidc-token': await mint(sandbox) })) {
    job.env[`OCI_RPST_${name.toUpperCase().replaceAll('-', '_')}`] = value;
  }
  job.env.TMPDIR = job.temp;
  await use(job);
}

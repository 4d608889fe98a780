// Replacing the secret. Storing it in GitHub is the subject of rotate-copies.test.ts.
import { expect } from 'vitest';
import { trustGitHub } from '../../src/sandbox/sandbox.ts';
import { admin, loginInputs } from '../support/administrator.ts';
import { test as base, failToLogIn, logIn } from '../support/world.ts';

const test = base.extend({ admin });
const regenerations = ({ domain }) => domain.requests.filter(({ target }) => target.includes('Regenerator')).length;

test.for([undefined, 'lose-reply', 'cut-body'])(
  'with the fault %s, it regenerates once and shows the new secret',
  async (fault, { sandbox, job, admin }) => {
    await admin.grant('acme/app', 'read buckets');
    const old = loginInputs(sandbox);
    if (fault) {
      sandbox.domain.inject(fault, 1, /Regenerator/);
    }
    const { code, clientSecret, stderr } = await admin('rotate', '--yes');
    expect(code).toBe(0);
    expect(regenerations(sandbox)).toBe(1);
    expect(stderr).not.toContain('idcscs');
    await failToLogIn(job, old, 'client-rejected');
    await logIn(job, { ...old, 'client-secret': clientSecret });
  },
);

test.for([
  ['reset', true, 'The old one still works'],
  ['lose-reply', false, 'Run rotate again now'],
])(
  'after %s, where the domain shows secrets: %s, it says what holds',
  async ([fault, showsSecrets, text], { sandbox, admin }) => {
    await admin.grant('acme/app', 'read buckets');
    sandbox.tenancy.showsSecrets = showsSecrets;
    sandbox.domain.inject(fault, 1, /Regenerator/);
    expect(await admin('rotate', '--yes')).toMatchObject({
      code: 1,
      changes: [],
      stderr: expect.stringContaining(text),
    });
  },
);

test("an app of setup's name that setup did not make is left alone", async ({ sandbox, admin }) => {
  trustGitHub(sandbox);
  sandbox.tenancy.apps[0].displayName = 'oci-rpst-github';
  expect((await admin('rotate', '--yes')).code).toBe(1);
  expect(regenerations(sandbox)).toBe(0);
});

// The first promise of docs/formats.md is that all that a release offered keeps working. The files in released/ came
// from running versions 1.0.0, 1.1.0 and 1.2.0, which have 1, 2 and 3 in their names. They never change.
import { join } from 'node:path';
import { expect } from 'vitest';
import { FAILURE_CODES } from '../../src/base/failure.ts';
import { RULES } from '../../src/check/rule-list.ts';
import { manifestOf } from '../../src/sandbox/runner.ts';
import { admin } from '../support/administrator.ts';
import { cluster } from '../support/cluster.ts';
import { test as base, logIn, makeUpstTrust, ociRpst } from '../support/world.ts';
import { fieldsOf, fixture, jsonOfAGrantsLife } from './released-support.ts';

const test = base.extend({ cluster, admin });
const FIRST = { version: '1.0.0', ...fixture('interface-1') };
const WITH_COMPANIONS = [
  { version: '1.1.0', ...fixture('interface-2') },
  { version: '1.2.0', ...fixture('interface-3') },
];
const RELEASES = [FIRST, ...WITH_COMPANIONS];

/** `released` has names with spaces between them. */
function expectOffered(offered, released) {
  const lost = released.split(' ').filter((name) => !offered.includes(name));
  expect(lost).toEqual([]);
}

function defaultsOf(action) {
  const inputs = Object.entries(manifestOf(action).inputs);
  return Object.fromEntries(inputs.map(([name, input]) => [name, input.default ?? null]));
}

test.for(RELEASES)(
  'every input with its default, output, variable, error code and rule of $version is still offered',
  async (released, { sandbox, job, inputs }) => {
    expect(defaultsOf('.')).toMatchObject(released.inputs);
    const rpst = await logIn(job, { ...inputs, 'ocir-login': sandbox.registry.host }, { PATH: '' });
    expectOffered(Object.keys(rpst.outputs), released.outputs);
    expectOffered(Object.keys(rpst.exported), released.variables.rpst);
    makeUpstTrust(sandbox);
    const upst = await logIn(job, { ...inputs, 'token-type': 'upst' });
    expectOffered(Object.keys(upst.exported), released.variables.upst ?? FIRST.variables.upst);
    expectOffered(FAILURE_CODES, released.errorCodes);
    expectOffered(Object.keys(RULES), released.rules);
  },
);

test.for(RELEASES)('every command and flag of $version is still offered', async (released, { job }) => {
  for (const [command, flags] of Object.entries(released.flags)) {
    const { stdout } = await job.run(ociRpst(command, '--help'));
    expectOffered(stdout.match(/(?<=^ {2})--[\w-]+/gm), flags);
  }
});

test.for(RELEASES)(
  'setup, login and check have the JSON fields and exit codes of $version',
  async (released, { sandbox, job }) => {
    Object.assign(job.env, {
      OCI_RPST_DOMAIN_URL: sandbox.domain.url,
      OCI_RPST_ADMIN_TOKEN: sandbox.adminToken,
      OCI_RPST_REGION: 'iad',
      PATH: '',
    });
    const json = async (code, command, ...args) => {
      const result = await job.run(ociRpst(command, '--json', ...args));
      expect(result.code, result.stderr).toBe(code);
      expectOffered(fieldsOf(JSON.parse(result.stdout)), released.json[command]);
      return JSON.parse(result.stdout);
    };
    const made = await json(0, 'setup', '--repository', 'acme/app', '--repository-id', '123456', '--owner-id', '1001');
    Object.assign(job.env, { OCI_RPST_CLIENT_ID: made.clientId, OCI_RPST_CLIENT_SECRET: made.clientSecret });
    await json(0, 'login', '--res-type', 'ref_github', '--ocir-login', sandbox.registry.host);
    const samples = ['policy.txt', 'trust.json', 'claims.json'];
    await json(
      1,
      'check',
      ...samples.map((name) => `--${name.split('.')[0]}=${join(import.meta.dirname, '../cli/samples', name)}`),
    );
    for (const args of [[], ['check', '--nothing']]) {
      expect((await job.run(ociRpst(...args))).code).toBe(2);
    }
  },
);

test('setup with limits, kubeconfig, audit, rotate and remove have the JSON fields of 1.2.0', async ({
  sandbox,
  job,
  admin,
  cluster,
}) => {
  const printed = await jsonOfAGrantsLife({ sandbox, job, admin, cluster });
  for (const [command, fields] of Object.entries(fixture('interface-3').jsonOfAGrantsLife)) {
    expectOffered(fieldsOf(printed[command]), fields);
  }
  for (const { changes } of [printed.setup, printed.rotate, printed.remove]) {
    expect(new Set(changes.map((change) => typeof change))).toEqual(new Set(['string']));
  }
});

test.for(WITH_COMPANIONS)(
  "the companions, the variables for a named login and the rules' severities of $version are still offered",
  async ({ companions, variables, severities }, { job, inputs, cluster }) => {
    for (const [action, released] of Object.entries(companions)) {
      expect(defaultsOf(action)).toMatchObject(released.inputs);
      expectOffered(Object.keys(manifestOf(action).outputs), released.outputs);
    }
    const login = await logIn(job, { ...inputs, profile: 'ci' }, { OCI_CLI_REGION: 'fra' });
    expectOffered(Object.keys(login.exported), variables.named);
    const kubeconfig = await job.uses('kubeconfig', { 'cluster-id': cluster.id });
    expectOffered(Object.keys(kubeconfig.exported), variables.kubeconfig);
    const severityByRule = Object.entries(RULES).map(([rule, [severity]]) => [rule, severity]);
    expect(Object.fromEntries(severityByRule)).toMatchObject(severities);
  },
);

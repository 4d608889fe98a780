import { join } from 'node:path';
import { expect } from 'vitest';
import { parse } from 'yaml';
import { createApp, createTrust } from '../../src/sandbox/admin-api.ts';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { logIn, ociRpst, read, sdkStep, write } from '../support/world.ts';
import { quietly, test } from './support.ts';

const DOCUMENTED = parse(read(join(import.meta.dirname, 'provider-attributes.yml')));

/** The parser keeps the quotes of strings and labels, and marks blocks and comments with __keys__. */
async function readHcl(job, file) {
  const script = 'import hcl2, json, sys; print(json.dumps(hcl2.load(open(sys.argv[1]))))';
  const unquote = (text) => text.replace(/^"(.*)"$/s, '$1');
  return JSON.parse(await quietly(job, ['python', '-c', script, join(PROJECT, 'examples', file)]), (_key, value) => {
    if (typeof value === 'string') return unquote(value);
    if (value?.constructor !== Object) return value;
    return Object.fromEntries(
      Object.entries(value).flatMap(([key, item]) => (key.startsWith('__') ? [] : [[unquote(key), item]])),
    );
  });
}

const resourcesIn = ({ resource }) =>
  Object.fromEntries(resource.flatMap(Object.entries).map(([type, named]) => [type, Object.values(named)[0]]));

test.for(['terraform/main.tf', 'terraform-state/main.tf'])(
  '%s has every required attribute, and only documented ones',
  async (file, { job }) => {
    const resources = Object.entries(resourcesIn(await readHcl(job, file)));
    expect(resources.length).toBeGreaterThan(0);
    for (const [type, body] of resources) {
      const nested = (name, value) =>
        [value]
          .flat()
          .flatMap((block) => (block.constructor === Object ? Object.keys(block).map((key) => `${name}.${key}`) : []));
      const used = Object.entries(body).flatMap(([name, value]) => [name, ...nested(name, value)]);
      const documented = DOCUMENTED[type].split(' ');
      expect(documented.map((name) => name.replace('*', ''))).toEqual(expect.arrayContaining(used));
      expect(used).toEqual(
        expect.arrayContaining(documented.filter((name) => name.endsWith('*')).map((name) => name.slice(0, -1))),
      );
    }
  },
);

test("the module's app, trust and policy let a job in, and pass check", async ({ sandbox, job }) => {
  const [main, variables, outputs] = await Promise.all(
    ['main', 'variables', 'outputs'].map((name) => readHcl(job, `terraform/${name}.tf`)),
  );
  const values = {
    'var.domain_url': sandbox.domain.url,
    'var.tenancy_ocid': sandbox.tenancy.ocid,
    'var.compartment_ocid': 'ocid1.compartment.oc1..sandboxbuilds',
    'var.repository_id': '123456',
    'var.owner_id': '1001',
    'var.allow': 'manage objects',
  };
  expect(variables.variable.map((block) => `var.${Object.keys(block)}`)).toEqual(Object.keys(values));
  const fill = (value) =>
    JSON.parse(
      JSON.stringify(value).replace(
        /\$\{([\w.]+)\}/g,
        (_all, name) => values[name] ?? expect.fail(`${name} is not defined`),
      ),
    );
  const toApi = (body) =>
    Object.fromEntries(
      Object.entries(fill(body)).map(([name, value]) => [
        name.replace('is_oauth', 'isOAuth').replace(/_(.)/g, (_all, c) => c.toUpperCase()),
        value,
      ]),
    );
  const resources = resourcesIn(main);

  const appFields = toApi(resources.oci_identity_domains_app);
  const app = createApp(sandbox.tenancy, { ...appFields, basedOnTemplate: appFields.basedOnTemplate[0] });
  values['oci_identity_domains_app.github.name'] = app.name;
  values['oci_identity_domains_app.github.client_secret'] = app.clientSecret;
  const trust = createTrust(sandbox.tenancy, toApi(resources.oci_identity_domains_identity_propagation_trust));
  values['oci_identity_domains_identity_propagation_trust.github.domain_ocid'] = trust.domainOcid;
  sandbox.tenancy.policy = fill(resources.oci_identity_policy.statements);

  const { client_id, client_secret } = fill(Object.assign({}, ...outputs.output));
  expect(client_secret.sensitive).toBe(true);
  const client = { 'client-id': client_id.value, 'client-secret': client_secret.value };
  await logIn(job, { 'domain-url': sandbox.domain.url, ...client, 'res-type': 'ref_github', region: 'iad' });
  expect(await quietly(job, sdkStep(sandbox, 'a', 'ok'))).toBe('ok');

  const file = (name, json) => write(join(job.folder, name), JSON.stringify(json));
  const check = ociRpst('check', '--trust', file('trust', trust), '--policy', file('policy', sandbox.tenancy.policy));
  expect(await quietly(job, check)).toBe('0 errors and 0 warnings in 1 trust and 1 statement.');
});

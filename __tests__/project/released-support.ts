import { join } from 'node:path';
import { expect } from 'vitest';
import { loginInputs } from '../support/administrator.ts';
import { logIn, ociRpst, read, sdkStep } from '../support/world.ts';

/** Reads a file of released/, and puts a value in the place of each @NAME@. */
export function fixture(name, values = {}) {
  const text = read(join(import.meta.dirname, 'released', `${name}.json`));
  return JSON.parse(text.replace(/@([A-Z]+)@/g, (whole, key) => JSON.stringify(values[key] ?? whole).slice(1, -1)));
}

/** Gives each field's path, such as "findings.rule". */
export function fieldsOf(value, path = '') {
  if (Array.isArray(value)) {
    return value.flatMap((item) => fieldsOf(item, path));
  }
  const entries = typeof value === 'object' && value !== null ? Object.entries(value) : [];
  return entries.flatMap(([key, item]) => [path + key, ...fieldsOf(item, `${path}${key}.`)]);
}

/** Takes a grant from setup to remove, and gives the JSON that each command printed on the way. */
export async function jsonOfAGrantsLife({ sandbox, job, admin, cluster }) {
  const json = async (...args) => {
    const { code, stdout, stderr } = await admin.text(...args, '--json');
    expect(code, stderr).toBe(0);
    return JSON.parse(stdout);
  };
  const grant = ['--repository', 'acme/app', '--branch', 'main'];
  const access = ['--allow', 'manage buckets', '--compartment', 'builds'];
  const setup = await json('setup', ...grant, ...access, '--create-policy');
  const login = await logIn(job, loginInputs(sandbox));
  await job.run(sdkStep(sandbox, '--create-bucket', 'releases'));
  const kubeconfig = JSON.parse((await job.run(ociRpst('kubeconfig', '--cluster-id', cluster.id, '--json'))).stdout);
  await job.post(login);
  return {
    setup,
    kubeconfig,
    audit: await json('audit', '--region', 'iad'),
    rotate: await json('rotate', '--yes'),
    remove: await json('remove', ...grant, '--yes'),
  };
}

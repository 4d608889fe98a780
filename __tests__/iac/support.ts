import { existsSync, mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect } from 'vitest';
import { findOnPath } from '../../src/base/programs.ts';
import { throughGateway } from '../../src/sandbox/administrator.ts';
import { test as base, newJob, write } from '../support/world.ts';

const { TF_PROVIDER_MIRROR = '', ANSIBLE_COLLECTIONS_PATH = '' } = process.env;

beforeAll(() => {
  const needs = {
    'terraform 1.12 or later on the PATH': findOnPath('terraform'),
    'ansible-playbook on the PATH, with the oci package in its Python': findOnPath('ansible-playbook'),
    'the OCI CLI on the PATH': findOnPath('oci'),
    'TF_PROVIDER_MIRROR, from "terraform providers mirror"': existsSync(
      `${TF_PROVIDER_MIRROR}/registry.terraform.io/oracle/oci`,
    ),
    'ANSIBLE_COLLECTIONS_PATH, with oracle.oci': existsSync(
      `${ANSIBLE_COLLECTIONS_PATH}/ansible_collections/oracle/oci`,
    ),
  };
  const missing = Object.keys(needs).filter((need) => !needs[need]);
  if (missing.length > 0) {
    throw new Error(`test:iac installs nothing, and needs: ${missing.join('; ')}.`);
  }
});

export function iacJob(sandbox, claims?) {
  const job = newJob(sandbox, 'acme/app', claims);
  const mirror = `provider_installation {\n  filesystem_mirror {\n    path = "${TF_PROVIDER_MIRROR}"\n  }\n}\n`;
  Object.assign(job.env, throughGateway(sandbox), {
    LANG: 'C.UTF-8',
    CHECKPOINT_DISABLE: '1',
    TF_CLI_CONFIG_FILE: write(join(job.folder, 'terraformrc'), mirror),
    ANSIBLE_COLLECTIONS_PATH,
    ANSIBLE_REMOTE_TMP: join(job.folder, 'ansible'),
  });
  return job;
}

export const test = base.extend({
  job: async ({ sandbox }, use) => {
    await use(iacJob(sandbox));
    // Ansible asks GitHub for its newest version, and is refused.
    expect(sandbox.gateway.refused.filter((host) => !/github(usercontent)?\.com$/.test(host))).toEqual([]);
  },
});

export async function succeed(job, command, env?) {
  const { code, stdout, stderr } = await job.run(command, env);
  expect(code, `${command.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

export const terraformIn = (folder, command, ...args) => [
  'terraform',
  `-chdir=${folder}`,
  command,
  '-no-color',
  ...args,
];

/** Writes the object `name` with the provider, and `name`.tfstate with the backend. `settings` go to both. */
export async function prepareTerraform(job, name, settings = '', more = '') {
  const folder = mkdtempSync(join(job.workspace, 'terraform-'));
  write(
    join(folder, 'main.tf'),
    `terraform {
      required_providers {
        oci = { source = "oracle/oci" }
      }
      backend "oci" {
        namespace = "sandbox"
        bucket    = "artifacts"
        key       = "${name}.tfstate"
        ${settings}
      }
    }
    provider "oci" {
      disable_auto_retries = true
      ${settings}
    }
    resource "oci_objectstorage_object" "first" {
      namespace = "sandbox"
      bucket    = "artifacts"
      object    = "${name}"
      content   = "from Terraform"
    }
    ${more}`,
  );
  await succeed(job, terraformIn(folder, 'init'));
  return terraformIn(folder, 'apply', '-auto-approve');
}

export function ansibleUpload(job, name, settings = {}) {
  const src = write(join(job.workspace, 'upload'), 'from Ansible');
  const task = { namespace_name: 'sandbox', bucket_name: 'artifacts', object_name: name, src, ...settings };
  return ansiblePlay(job, name, { 'oracle.oci.oci_object_storage_object': task });
}

export function ansiblePlay(job, name, task) {
  const vars = { ansible_python_interpreter: '{{ ansible_playbook_python }}' };
  const play = {
    hosts: 'localhost',
    gather_facts: false,
    vars,
    tasks: [task],
  };
  return ['ansible-playbook', write(join(job.workspace, `${name}.yml`), JSON.stringify([play]))];
}

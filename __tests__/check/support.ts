import { join } from 'node:path';
import { test as base, ociRpst, write } from '../support/world.ts';

export const OPEN = 'Allow any-user to read objects in tenancy';
export const GROUP = 'Allow group Ops to read metrics in tenancy';
export const FEDERATED =
  "request.principal.type = 'identityfederateddomainapp', request.principal.domain.id = 'ocid1.domain.oc1..a'";
export const PIN = `all {${FEDERATED}, request.principal.ext_repository_id = '1'}`;

export const policy = (statements, more = '') =>
  `resource "oci_identity_policy" "p" {\nstatements = ${statements}\n${more}\n}\n`;
export const variable = (name, value, more = '') => `variable "${name}" {\n default = ${value}\n${more}}\n`;
export const locals = (text) => `locals {\n${text}\n}\n`;
export const rules = ({ findings }) => findings.map(({ rule }) => rule).join(' ');

/** Terraform's and the shell's braces are written @{...} here, so that JavaScript leaves them alone. */
export const save = (job, files) => {
  for (const [name, content] of Object.entries(files)) {
    write(join(job.workspace, name), typeof content === 'string' ? content.replaceAll('@{', '${') : content);
  }
};

export const test = base.extend({
  check: async ({ job }, use) =>
    use(async (files, args = ['.'], env = {}) => {
      save(job, files);
      const result = await job.run(ociRpst('check', '--json', ...args), env);
      const report = JSON.parse(result.stdout || '{}');
      const found = report.findings?.map(({ rule, file, line }) => `${rule} ${file}${line ? `:${line}` : ''}`);
      return { ...result, ...report, found };
    }),
});

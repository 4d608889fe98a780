import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sandbox } from '../src/sandbox/sandbox.ts';
import { measureCommand } from './measure.ts';

const ROUNDS = 7;

const statement = (n: number): string =>
  `Allow any-user to read objects in compartment c${n} where all { request.principal.type = 'identityfederateddomainapp', ` +
  `request.principal.domain.id = 'ocid1.domain.oc1..aaaa', request.principal.ext_repository_id = '${n}', ` +
  "request.principal.ext_ref = 'refs/heads/main' }";

const FORMATS: Record<string, (n: number) => string> = {
  txt: (n) => `${statement(n)}\n`,
  md: (n) => `Policy ${n}:\n\n~~~\n${statement(n)}\n~~~\n`,
  json: (n) => `${JSON.stringify({ name: `p${n}`, statements: [statement(n)] })}\n`,
  yaml: (n) => `p${n}:\n  statements:\n    - ${statement(n)}\n`,
  tf: (n) => `resource "oci_identity_policy" "p${n}" {\n  statements = ["${statement(n)}"]\n}\n`,
};

const repeat = (megabytes: number, entry: (n: number) => string): string =>
  Array.from({ length: (megabytes * 1e6) / entry(10_000).length }, (_, n) => entry(n)).join('');

/** Each of these files stands beside one small policy, in the same module. */
const LARGE_FILES: Record<string, [name: string, content: () => string]> = {
  '6 MB .tfvars, unrelated': [
    'big.auto.tfvars',
    () => `hosts = {\n${repeat(6, (n) => `  h${n} = { ip = "10.0.0.1", ports = [22, 443] }\n`)}}\n`,
  ],
  '7 MB .tf': [
    'big.tf',
    () =>
      repeat(
        7,
        (n) =>
          `resource "oci_core_vcn" "v${n}" {\n  display_name = "v-\${var.name}"\n  cidr_blocks = ["10.0.0.0/16"]\n}\n`,
      ),
  ],
};

export async function benchCheck({ folder }: Sandbox): Promise<void> {
  console.log(`oci-rpst check, whole process, median of ${ROUNDS}; each statement has four conditions and one warning`);
  for (const [extension, entry] of Object.entries(FORMATS)) {
    for (const count of [2_000, 20_000]) {
      const file = join(folder, `policy.${extension}`);
      writeFileSync(file, Array.from({ length: count }, (_, n) => entry(n)).join(''));
      const stdout = await measureCommand(`${count} in ${extension}`, ['check', file], {}, ROUNDS);
      assert.match(stdout, new RegExp(`0 errors and ${count} warnings`));
    }
  }
  for (const [label, [name, content]] of Object.entries(LARGE_FILES)) {
    const module = join(folder, label);
    mkdirSync(module);
    writeFileSync(join(module, 'main.tf'), `variable "hosts" {}\n${FORMATS.tf?.(1)}`);
    writeFileSync(join(module, name), content());
    assert.match(await measureCommand(label, ['check', module], {}, ROUNDS), /0 errors and 1 warning/);
  }
}

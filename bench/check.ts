import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../src/sandbox/runner.ts';
import type { Sandbox } from '../src/sandbox/sandbox.ts';
import { describeTimes, timed } from './measure.ts';

const ROUNDS = 7;

const statement = (n: number): string =>
  `Allow any-user to manage objects in compartment c${n} where all { request.principal.type = 'identityfederateddomainapp', ` +
  `request.principal.domain.id = 'ocid1.domain.oc1..aaaa', request.principal.ext_repository_id = '${n}', ` +
  "request.principal.ext_ref = 'refs/heads/main' }";

const FORMATS: Record<string, (n: number) => string> = {
  txt: (n) => `${statement(n)}\n`,
  md: (n) => `Policy ${n}:\n\n~~~\n${statement(n)}\n~~~\n`,
  json: (n) => `${JSON.stringify({ name: `p${n}`, statements: [statement(n)] })}\n`,
  yaml: (n) => `p${n}:\n  statements:\n    - ${statement(n)}\n`,
  tf: (n) => `resource "oci_identity_policy" "p${n}" {\n  statements = ["${statement(n)}"]\n}\n`,
};

export async function benchCheck({ folder }: Sandbox): Promise<void> {
  console.log(`oci-rpst check, whole process, median of ${ROUNDS}; each statement has four conditions and one warning`);
  for (const [extension, entry] of Object.entries(FORMATS)) {
    for (const count of [2_000, 20_000]) {
      const file = join(folder, `policy.${extension}`);
      writeFileSync(file, Array.from({ length: count }, (_, n) => entry(n)).join(''));
      const command = [
        process.execPath,
        '--require',
        join(PROJECT, 'bench/peak-memory.cjs'),
        join(PROJECT, 'dist/cli.cjs'),
        'check',
        file,
      ];
      const times: number[] = [];
      let peakKiB = 0;
      for (let round = 0; round < ROUNDS; round++) {
        const { ms, stdout, stderr } = await timed(command, {});
        peakKiB = Math.max(peakKiB, Number(stderr));
        assert.match(stdout, new RegExp(`0 errors and ${count} warnings`));
        times.push(ms);
      }
      console.log(describeTimes(`${count} in ${extension}`, times), `${Math.round(peakKiB / 1024)} MiB`);
    }
  }
}

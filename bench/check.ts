import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../src/sandbox/runner.ts';
import type { Sandbox } from '../src/sandbox/sandbox.ts';
import { describeTimes, timed } from './measure.ts';

const ROUNDS = 31;

export async function benchCheck({ folder }: Sandbox): Promise<void> {
  const cases = [500, 5_000, 25_000].map((count) => {
    const statements = Array.from(
      { length: count },
      (_, n) => `Allow any-user to manage objects in compartment c${n} where all {
  request.principal.type = 'identityfederateddomainapp',
  request.principal.domain.id = 'ocid1.domain.oc1..aaaa',
  request.principal.ext_repository_id = '${n}',
  request.principal.ext_ref = 'refs/heads/main' }\n`,
    );
    const file = join(folder, `${count}.txt`);
    writeFileSync(file, statements.join(''));
    return { count, file, times: [] as number[] };
  });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { count, file, times } of cases) {
      const { ms, stdout } = await timed(
        [process.execPath, join(PROJECT, 'dist/cli.cjs'), 'check', '--policy', file],
        {},
      );
      assert.match(stdout, new RegExp(`0 errors and ${count} warnings`));
      times.push(ms);
    }
  }
  console.log(`oci-rpst check, whole process, median of ${ROUNDS}; each statement has four conditions and one warning`);
  for (const { count, times } of cases) console.log(describeTimes(`${count} statements`, times));
}

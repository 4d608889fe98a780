// This runs the core tests, or the named test files, and reports which lines of src/ their bundles ran.
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { measureLines } from './measure.ts';
import { findGaps, renderReport } from './report.ts';

/** Node hands NODE_V8_COVERAGE on to each child process, whatever other environment the child is given. */
function runTests(files: string[], records: string): boolean {
  const args = ['node_modules/vitest/vitest.mjs', 'run', '--project', 'core', ...files];
  const env = { ...process.env, NODE_V8_COVERAGE: records };
  return spawnSync(process.execPath, args, { env, stdio: 'inherit' }).status === 0;
}

const records = mkdtempSync(join(tmpdir(), 'oci-coverage-'));
try {
  // Some tests run a bundle as another user, who must be able to leave a record too.
  chmodSync(records, 0o1733);
  const havePassed = runTests(process.argv.slice(2), records);
  const lines = await measureLines(records);
  console.log(renderReport(lines));
  process.exitCode = havePassed && findGaps(lines).length === 0 ? 0 : 1;
} finally {
  rmSync(records, { recursive: true, force: true, maxRetries: 3 });
}

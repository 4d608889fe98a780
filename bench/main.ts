// `npm run bench [NAME...]` runs the named benchmarks, or all if none is named.

import { cpus } from 'node:os';
import { startSandbox } from '../src/sandbox/sandbox.ts';
import { benchAudit } from './audit.ts';
import { benchCheck } from './check.ts';
import { benchInstall } from './install.ts';
import { benchKubectl } from './kubectl.ts';
import { benchMatrix } from './matrix.ts';
import { benchRotate } from './rotate.ts';
import { benchSteps } from './steps.ts';

const BENCHMARKS = new Map([
  ['steps', benchSteps],
  ['install', benchInstall],
  ['kubectl', benchKubectl],
  ['check', benchCheck],
  ['audit', benchAudit],
  ['rotate', benchRotate],
  ['matrix', benchMatrix],
]);

console.log(`Node ${process.version} on ${process.platform}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS.keys()) {
  const benchmark = BENCHMARKS.get(name);
  if (!benchmark) {
    throw new Error(`There is no benchmark ${name}`);
  }
  console.log();
  const sandbox = await startSandbox();
  await benchmark(sandbox).finally(sandbox.close);
}

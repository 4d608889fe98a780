import assert from 'node:assert/strict';
import { readlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { startPackageIndex } from '../src/sandbox/package-index.ts';
import { Job, PROJECT } from '../src/sandbox/runner.ts';
import { type Sandbox, trustGitHub } from '../src/sandbox/sandbox.ts';
import { describeTimes, median } from './measure.ts';

const ROUNDS = 3;
const WARM_STEPS_PER_ROUND = 7;
/** `npm run test:clients` fills it with the locked wheels, and pipx. */
const CLIENTS = join(PROJECT, '.cache/clients');

export async function benchInstall(sandbox: Sandbox): Promise<void> {
  const index = await startPackageIndex(join(CLIENTS, 'wheels'));
  const python = readlinkSync(join(CLIENTS, 'wheels-python'));
  const inputs = trustGitHub(sandbox);
  const newJob = (): Job => {
    const job = new Job(sandbox);
    Object.assign(job.env, {
      PATH: `${dirname(python)}:${job.env.PATH}`,
      PIPX_DEFAULT_PYTHON: python,
      RUNNER_TOOL_CACHE: join(job.folder, 'tools'),
      PIP_CONFIG_FILE: '/dev/null',
      PIP_INDEX_URL: `${index.url}/simple`,
      PIP_CERT: sandbox.caFile,
      PIP_DISABLE_PIP_VERSION_CHECK: '1',
      PIPX_DEFAULT_BACKEND: 'pip',
      OCI_CLI_ENDPOINT: sandbox.objectStorage.url,
      OCI_CLI_CERT_BUNDLE: sandbox.caFile,
    });
    return job;
  };
  const succeed = async (step: ReturnType<Job['run']>): Promise<void> => {
    const { code, stdout, stderr } = await step;
    assert.equal(code, 0, stdout + stderr);
  };
  const untilSigned = async (job: Job, install: () => Promise<void>): Promise<number> => {
    const startedAt = performance.now();
    await install();
    await succeed(job.login(inputs));
    await succeed(job.run(['oci', 'os', 'ns', 'get']));
    return performance.now() - startedAt;
  };

  const times: Record<'ours' | 'pipx' | 'warm', number[]> = { ours: [], pipx: [], warm: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const ours = newJob();
    const pipx = newJob();
    times.ours.push(await untilSigned(ours, () => succeed(ours.uses('setup-cli'))));
    for (let step = 0; step < WARM_STEPS_PER_ROUND; step++) {
      const warm = newJob();
      const startedAt = performance.now();
      await succeed(warm.uses('setup-cli', {}, { RUNNER_TOOL_CACHE: ours.env.RUNNER_TOOL_CACHE }));
      times.warm.push(performance.now() - startedAt);
    }
    pipx.env.PATH = `${join(pipx.home, '.local/bin')}:${pipx.env.PATH}`;
    times.pipx.push(
      await untilSigned(pipx, () => succeed(pipx.run([join(CLIENTS, 'venv/bin/pipx'), 'install', 'oci-cli']))),
    );
  }
  await index.close();
  console.log(`A cold job, from nothing to its first signed CLI call; median of ${ROUNDS}, from one loopback index
${describeTimes('pipx install', times.pipx)}
${describeTimes('setup-cli', times.ours, `${(median(times.pipx) / median(times.ours)).toFixed(1)} times sooner`)}
${describeTimes('setup-cli alone, warm', times.warm, `median of ${times.warm.length}`)}`);
}

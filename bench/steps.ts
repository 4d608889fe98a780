import { randomInt } from 'node:crypto';
import { join } from 'node:path';
import { generateSessionKey } from '../src/federation/key.ts';
import type { Environment } from '../src/sandbox/process.ts';
import { Job, nodeOf } from '../src/sandbox/runner.ts';
import { type Sandbox, trustGitHub } from '../src/sandbox/sandbox.ts';
import { describeTimes, median, type Timed, timed } from './measure.ts';

/** A key's time varies so much that it takes hundreds of rounds to tell 1.18 from 1.22. */
const ROUNDS = Number(process.env.BENCH_ROUNDS || 151);
const MEMORY_ROUNDS = 31;
const LATENCY_MS = 50;
const NODE = nodeOf('.');

type Contender = 'floor' | 'withKey' | 'baseline' | 'main' | 'empty' | 'post';

const beside = (name: string): string => join(import.meta.dirname, name);

export async function benchSteps(sandbox: Sandbox): Promise<void> {
  sandbox.tenancy.conditions.latencyMs = LATENCY_MS;
  const inputs = trustGitHub(sandbox);
  const bare = {
    DOMAIN_URL: sandbox.domain.url,
    CLIENT: `${inputs['client-id']}:${inputs['client-secret']}`,
    PUBLIC_KEY: (await generateSessionKey()).publicBase64,
  };
  const times: Record<Contender, number[]> = { floor: [], withKey: [], baseline: [], main: [], empty: [], post: [] };
  const peaks: Record<'floor' | 'main', number[]> = { floor: [], main: [] };

  for (let round = 0; round < ROUNDS; round++) {
    const job = new Job(sandbox);
    const env = { ...job.env, ...bare };
    const time = async (name: Contender, command: string[], variables: Environment): Promise<Timed> => {
      const result = await timed(command, variables);
      times[name].push(result.ms);
      return result;
    };
    const turns = [
      () => time('floor', [NODE, beside('floor.cjs')], env),
      () => time('withKey', [NODE, beside('floor.cjs'), 'key'], env),
      () => time('baseline', ['bash', beside('baseline.sh')], env),
      async () => {
        const main = job.prepareMain(inputs);
        const post = job.preparePost(main.finish(await time('main', main.command, main.env)));
        await time('empty', [NODE, beside('empty.cjs')], post.env);
        await time('post', post.command, post.env);
      },
    ];
    // The order is random, so that none always runs in the wake of the same other.
    while (turns.length > 0) {
      await turns.splice(randomInt(turns.length), 1)[0]?.();
    }
  }
  for (let round = 0; round < MEMORY_ROUNDS; round++) {
    const main = new Job(sandbox).prepareMain(inputs, bare);
    peaks.floor.push(await peakMiB([NODE, beside('floor.cjs')], main.env));
    peaks.main.push(await peakMiB(main.command, main.env));
  }

  const ratio = (a: number[], b: number[]): string => (median(a) / median(b)).toFixed(3);
  const floorPeak = median(peaks.floor);
  const mainPeak = median(peaks.main);
  console.log(`Whole processes, interleaved, median of ${ROUNDS}; the sandbox answers after ${LATENCY_MS} ms
${describeTimes('floor', times.floor)}
${describeTimes('floor with a key', times.withKey, `${ratio(times.withKey, times.floor)} x floor`)}
${describeTimes('openssl and curl', times.baseline, `${ratio(times.baseline, times.floor)} x floor`)}
${describeTimes('main', times.main, `${ratio(times.main, times.floor)} x floor`)}
${describeTimes('empty Node', times.empty)}
${describeTimes('post', times.post, `${ratio(times.post, times.empty)} x empty`)}
Peak memory, median of ${MEMORY_ROUNDS}
  floor ${floorPeak.toFixed(1)} MiB, main ${mainPeak.toFixed(1)} MiB: ${(mainPeak - floorPeak).toFixed(1)} over`);
}

async function peakMiB([node = '', ...script]: string[], env: Environment): Promise<number> {
  return Number((await timed([node, '--require', beside('peak-memory.cjs'), ...script], env)).stderr) / 1024;
}

import assert from 'node:assert/strict';
import { join } from 'node:path';
import { type Environment, type Finished, start } from '../src/sandbox/process.ts';
import { PROJECT } from '../src/sandbox/runner.ts';

export interface Timed extends Finished {
  ms: number;
}

/** The time runs from before the process starts until it has ended. A run that fails is no measurement. */
export async function timed(command: string[], env: Environment): Promise<Timed> {
  const startedAt = performance.now();
  const finished = await start(command, env).finished;
  const ms = performance.now() - startedAt;
  assert.equal(finished.code, 0, `${command.join(' ')}: ${finished.stderr}`);
  return { ...finished, ms };
}

export function quantile(values: number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * fraction)] ?? Number.NaN;
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

export function describeTimes(label: string, times: number[], comparison = ''): string {
  const at = (fraction: number): string => quantile(times, fraction).toFixed(1);
  return `  ${label.padEnd(24)} ${at(0.5).padStart(7)} ms  (quartiles ${at(0.25)} to ${at(0.75)})  ${comparison}`;
}

/** Prints the time and the peak memory of `oci-rpst`, and returns what the command printed. */
export async function measureCommand(label: string, args: string[], env: Environment, rounds: number): Promise<string> {
  const command = [
    process.execPath,
    '--require',
    join(PROJECT, 'bench/peak-memory.cjs'),
    join(PROJECT, 'dist/cli.cjs'),
    ...args,
  ];
  const runs: Timed[] = [];
  for (let round = 0; round < rounds; round++) {
    runs.push(await timed(command, env));
  }
  const peakKiB = Math.max(...runs.map(({ stderr }) => Number(stderr)));
  console.log(
    describeTimes(
      label,
      runs.map(({ ms }) => ms),
    ),
    `${Math.round(peakKiB / 1024)} MiB`,
  );
  return runs[0]?.stdout ?? '';
}

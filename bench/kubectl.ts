import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { throughGateway } from '../src/sandbox/administrator.ts';
import { startOke } from '../src/sandbox/oke.ts';
import { Job, PROJECT } from '../src/sandbox/runner.ts';
import { type Sandbox, trustGitHub } from '../src/sandbox/sandbox.ts';
import { describeTimes, median, timed } from './measure.ts';

const ROUNDS = 21;
const BIN = join(PROJECT, '.cache/clients/venv/bin');

export async function benchKubectl(sandbox: Sandbox): Promise<void> {
  const oke = await startOke(sandbox);
  const job = new Job(sandbox);
  sandbox.tenancy.policy.push('Allow any-user to use clusters in tenancy');
  Object.assign(job.env, throughGateway(sandbox));
  await job.login(trustGitHub(sandbox));
  const ours = (await job.uses('kubeconfig', { 'cluster-id': oke.id })).outputs['kubeconfig-file'];
  assert.ok(ours);
  const config = JSON.parse(readFileSync(ours, 'utf8'));
  const { exec } = config.users[0].user;
  const plugins = {
    ours: [exec.command, ...exec.args],
    cli: [join(BIN, 'oci'), 'ce', 'cluster', 'generate-token', '--cluster-id', oke.id],
  };
  Object.assign(exec, { command: plugins.cli[0], args: plugins.cli.slice(1) });
  const theirs = join(job.folder, 'cli-kubeconfig');
  writeFileSync(theirs, JSON.stringify(config));

  const call = (file: string): string[] => [join(BIN, 'kubectl'), '--kubeconfig', file, 'get', '--raw', '/'];
  const commands = [plugins.cli, plugins.ours, call(theirs), call(ours)];
  const times = commands.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, command] of commands.entries()) {
      times[index]?.push((await timed(command, job.env)).ms);
    }
  }
  await oke.close();
  console.log(`Whole processes, interleaved; median of ${ROUNDS}`);
  for (const [index, label] of [
    "the CLI's plugin",
    'our plugin',
    "kubectl with the CLI's",
    'kubectl with ours',
  ].entries()) {
    const [own = [], other = []] = [times[index], times[index - 1]];
    console.log(
      describeTimes(label, own, index % 2 === 1 ? `${(median(other) / median(own)).toFixed(1)} times faster` : ''),
    );
  }
}

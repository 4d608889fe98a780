// A fault at each file operation that a login or its post step makes beside the user's config file.
import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  utimesSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, vi } from 'vitest';
import { start } from '../../../src/sandbox/process.ts';
import { recordDocker } from '../../support/docker.ts';
import { entriesUnder, failToLogIn, logIn, modeOf, newJob, preload, read, test, write } from '../../support/world.ts';

const oldWriter = (...args) => [process.execPath, join(import.meta.dirname, '../../support/old-writer.cjs'), ...args];
const MINE = '# Mine\n[mine]\nuser=me\n';
const profilesIn = (file) => (existsSync(file) ? (read(file).match(/(?<=^\[)\w+/gm) ?? []) : []);

/** One machine, on which a job's step meets a fault at its nth file operation. */
async function strike({ sandbox, inputs }, { phase, fault, at, original }) {
  const job = newJob(sandbox);
  const folder = join(job.home, '.oci');
  const config = original === undefined ? join(folder, 'config') : write(join(folder, 'config'), original);
  const inputsFor = (profile) => ({ ...inputs, profile, 'config-file': config });
  const mark = join(job.folder, 'struck');
  const env = {
    NODE_OPTIONS: preload('file-fault'),
    FAULT: fault,
    FAULT_AT: `${at}`,
    FAULT_IN: folder,
    FAULT_MARK: mark,
  };
  const prepared =
    phase === 'main' ? job.prepareMain(inputsFor('a'), env) : job.preparePost(await logIn(job, inputsFor('a')), env);
  const { child, finished } = start(prepared.command, prepared.env);
  await vi.waitUntil(() => existsSync(mark) || child.exitCode !== null || child.signalCode !== null, {
    timeout: 60_000,
    interval: 10,
  });

  /** Makes what the first job holds old enough to be taken for a killed job's. */
  const age = () => {
    for (const name of existsSync(folder) ? readdirSync(folder) : []) {
      utimesSync(join(folder, name), 1, 1);
    }
  };
  const logInBeside = () => {
    age();
    return newJob(sandbox).login(inputsFor('b'));
  };
  const resume = async () => {
    rmSync(mark, { force: true });
    return prepared.finish(await finished);
  };
  return { wasStruck: existsSync(mark), job, folder, config, age, logInBeside, resume };
}

/** Runs `check` for the first operation, the second and so on, until the step has no more. */
async function atEachOperation(world, plan, check) {
  let at = 1;
  for (; ; at++) {
    const scene = await strike(world, { ...plan, at });
    if (!scene.wasStruck) {
      await scene.resume();
      break;
    }
    await check(scene, `operation ${at}: ${read(join(scene.job.folder, 'struck'))}`);
  }
  expect(at).toBeGreaterThan(4);
}

const SLOW = { timeout: 300_000 };

test.for(['main', 'post'])(
  'a kill in %s costs no line, and the next job gets in',
  SLOW,
  async (phase, { sandbox, inputs }) => {
    await atEachOperation({ sandbox, inputs }, { phase, fault: 'kill', original: MINE }, async (scene, where) => {
      await scene.resume();
      expect(read(scene.config).slice(0, MINE.length), where).toBe(MINE);
      rmSync(scene.job.temp, { recursive: true });
      expect((await scene.logInBeside()).errors, where).toEqual([]);
      expect(profilesIn(scene.config), where).toEqual(['mine', 'b']);
      expect(entriesUnder(scene.folder), where).toEqual(['config']);
    });
  },
);

test.for(['main', 'post'])('a full disk in %s costs no line, and is told', SLOW, async (phase, { sandbox, inputs }) => {
  await atEachOperation({ sandbox, inputs }, { phase, fault: 'full', original: MINE }, async (scene, where) => {
    const step = await scene.resume();
    expect([...step.errors, ...step.warnings].join(), where).toContain('ENOSPC');
    expect(read(scene.config).slice(0, MINE.length), where).toBe(MINE);
    expect(profilesIn(scene.config), where).toEqual(phase === 'main' ? ['mine'] : ['mine', 'a']);
    expect(entriesUnder(scene.folder), where).toEqual(['config']);
  });
});

test.for([
  { phase: 'main', original: MINE, expected: ['a', 'b', 'mine'] },
  { phase: 'post', original: MINE, expected: ['b', 'mine'] },
  { phase: 'post', original: undefined, expected: ['b'] },
])(
  'a pause in $phase, in which another job logs in, leaves $expected',
  SLOW,
  async ({ expected, ...plan }, { sandbox, inputs }) => {
    await atEachOperation({ sandbox, inputs }, { ...plan, fault: 'pause' }, async (scene, where) => {
      expect((await scene.logInBeside()).errors, where).toEqual([]);
      expect(await scene.resume(), where).toMatchObject({ errors: [], warnings: [] });
      expect(profilesIn(scene.config).sort(), where).toEqual(expected);
    });
  },
);

test.for([
  { phase: 'main', original: MINE, expected: ['a', 'b', 'mine'] },
  { phase: 'post', original: undefined, expected: ['b'] },
])(
  'a pause in $phase, in which a login of 1.2.0 runs, lets it in and leaves $expected',
  SLOW,
  async ({ expected, ...plan }, { sandbox, inputs }) => {
    await atEachOperation({ sandbox, inputs }, { ...plan, fault: 'pause' }, async (scene, where) => {
      scene.age();
      mkdirSync(scene.folder, { recursive: true });
      expect(await scene.job.run(oldWriter(scene.config, 'b')), where).toMatchObject({ code: 0, stdout: '' });
      expect(await scene.resume(), where).toMatchObject({ errors: [], warnings: [] });
      expect(profilesIn(scene.config).sort(), where).toEqual(expected);
    });
  },
);

test('a pause in post, in which the user appends a profile, does not cost it', SLOW, async ({ sandbox, inputs }) => {
  await atEachOperation(
    { sandbox, inputs },
    { phase: 'post', fault: 'pause', original: MINE },
    async (scene, where) => {
      appendFileSync(scene.config, '[late]\nuser=me\n');
      await scene.resume();
      expect(read(scene.config), where).toBe(`${MINE}[late]\nuser=me\n`);
    },
  );
});

/** Starts a program, and waits until it has paused before its first call of `operation` beside the config file. */
async function pauseBefore(operation, config, run) {
  const mark = join(mkdtempSync(join(config, '../../pause-')), 'mark');
  const env = { FAULT: 'pause', FAULT_ON: operation, FAULT_AT: '1', FAULT_IN: config, FAULT_MARK: mark };
  const running = run({ ...env, NODE_OPTIONS: preload('file-fault') });
  await vi.waitUntil(() => existsSync(mark), 60_000);
  return () => {
    rmSync(mark);
    return running;
  };
}

const ageLock = (config) => utimesSync(`${config}.oci-rpst-lock`, 1, 1);

test('a login of 1.2.0 that wakes and renames our lock puts a whole file in place', async ({ job, inputs }) => {
  const config = write(join(job.home, 'config'), MINE);
  const resumeOld = await pauseBefore('renameSync', config, (env) => job.run(oldWriter(config, 'old'), env));
  ageLock(config);
  const ours = { ...inputs, profile: 'a', 'config-file': config };
  const resumeOurs = await pauseBefore('renameSync', config, (env) => job.login(ours, env));
  await resumeOld();
  expect(profilesIn(config)).toEqual(['mine', 'a']);
  expect((await resumeOurs()).errors).toEqual([]);
  expect(profilesIn(config)).toEqual(['mine', 'a']);
  expect(read(config)).not.toContain('#~');
});

test.for([
  { operation: 'readFileSync', expected: ['mine', 'a'] },
  { operation: 'renameSync', expected: ['mine', 'old', 'a'] },
])(
  'a login that wakes and renames the lock of 1.2.0, which is before its $operation, leaves $expected',
  async ({ operation, expected }, { job, inputs }) => {
    const config = write(join(job.home, 'config'), MINE);
    chmodSync(config, 0o640);
    const ours = { ...inputs, profile: 'a', 'config-file': config };
    const resumeOurs = await pauseBefore('renameSync', config, (env) => job.login(ours, env));
    ageLock(config);
    const resumeOld = await pauseBefore(operation, config, (env) => job.run(oldWriter(config, 'old'), env));
    expect((await resumeOurs()).errors).toEqual([]);
    await resumeOld();
    expect(read(config).slice(0, MINE.length)).toBe(MINE);
    expect(profilesIn(config)).toEqual(expected);
    expect(modeOf(config)).toBe('640');
  },
);

test('a lock that never goes stale is waited for, and then named', async ({ job, inputs, onTestFinished }) => {
  const config = write(join(job.home, 'config'), MINE);
  const lock = write(`${config}.oci-rpst-lock`, 'theirs');
  const refreshing = setInterval(() => utimesSync(lock, new Date(), new Date()), 200);
  onTestFinished(() => clearInterval(refreshing));
  const { message } = await failToLogIn(job, { ...inputs, profile: 'a', 'config-file': config }, 'write-failed');
  expect(message).toContain('config.oci-rpst-lock" is in the way');
  expect(read(config)).toBe(MINE);
  expect(read(lock)).toBe('theirs');
});

test("a login that renames an unfinished lock over Docker's claims puts them back", async ({
  sandbox,
  job,
  inputs,
}) => {
  recordDocker(job);
  const { host } = sandbox.registry;
  const otherHost = host.replace('127.0.0.1', 'localhost');
  const claims = join(realpathSync(job.home), '.docker/oci-rpst-claims.json');
  await logIn(job, { ...inputs, 'ocir-login': host });
  const resume = await pauseBefore('renameSync', claims, (env) =>
    job.login({ ...inputs, 'ocir-login': otherHost }, env),
  );
  rmSync(`${claims}.oci-rpst-lock`);
  write(`${claims}.oci-rpst-lock`, '');
  expect((await resume()).errors).toEqual([]);
  expect(Object.values(JSON.parse(read(claims))).flat()).toEqual([host, otherHost]);
});

test('where there are no hard links, the lock is a copy', async ({ job, inputs }) => {
  const config = write(join(job.home, 'config'), MINE);
  job.env.NODE_OPTIONS = preload('no-links');
  const main = await logIn(job, { ...inputs, profile: 'a', 'config-file': config });
  expect(profilesIn(config)).toEqual(['mine', 'a']);
  await job.post(main);
  expect(read(config)).toBe(MINE);
  expect(entriesUnder(job.home)).toEqual(['config']);
});

import { chmodSync, chownSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ConfigFileReader } from 'oci-common';
import { describe, expect } from 'vitest';
import { findWindowsPath } from '../../../src/handoff/conflicts.ts';
import { addSection } from '../../../src/handoff/profiles/config-text.ts';
import { start } from '../../../src/sandbox/process.ts';
import { entriesUnder, failToLogIn, logIn, modeOf, newJob, preload, read, test, write } from '../../support/world.ts';

/** Reads a profile with Oracle's own parser. */
const valueIn = (file, profile, key) => ConfigFileReader.parse(`[DEFAULT]\n${read(file)}`, profile).get(key);

/** Under root, the step gives up its rights, and so must first be given the sandbox's files. */
async function logInUnprivileged(sandbox, job, inputs) {
  const { command, env, finish } = job.prepareMain(inputs, { NODE_OPTIONS: preload('as-nobody') });
  if (process.getuid() === 0) {
    await job.run(['chown', '-R', '65534', sandbox.folder]);
  }
  return finish(await start(command, env).finished);
}

describe('several logins', () => {
  test.for([
    ['A', 'B'],
    ['A', ''],
    ['', 'A'],
    ['A', '', 'B'],
    ['A', 'B', ''],
  ])('in the order %j, %j, --profile A is A in its own region', async (order, { job, inputs }) => {
    const steps = {};
    for (const profile of order) {
      steps[profile] = await logIn(job, { ...inputs, profile, region: profile === 'A' ? 'fra' : 'iad' });
    }

    const { OCI_CLI_AUTH, OCI_CLI_REGION, OCI_CLI_CONFIG_FILE: file, OCI_CLI_PROFILE } = job.env;
    expect(OCI_CLI_AUTH).toBe('security_token');
    expect(OCI_CLI_REGION ?? '').toBe('');
    expect(valueIn(file, 'A', 'security_token_file')).toBe(steps.A.outputs['token-file']);
    expect(valueIn(file, 'A', 'region')).toBe('eu-frankfurt-1');

    const latest = steps[order.at(-1)].outputs['token-file'];
    expect(valueIn(file, OCI_CLI_PROFILE, 'security_token_file')).toBe(latest);
    expect(valueIn(job.env.OCI_CONFIG_FILE, 'DEFAULT', 'security_token_file')).toBe(latest);
    expect(job.env.OCI_RESOURCE_PRINCIPAL_RPST).toBe(latest);
  });

  test('named profiles share one private file, which goes with the last of them', async ({ job, inputs }) => {
    const a = await logIn(job, { ...inputs, profile: 'A' });
    const b = await logIn(job, { ...inputs, profile: 'B' });
    const file = a.outputs['config-file'];
    expect(b.outputs['config-file']).toBe(file);
    expect(modeOf(file)).toBe('600');
    expect(modeOf(dirname(file))).toBe('700');
    expect(a.exported).not.toHaveProperty('OCI_CLI_REGION');
    await job.post(a);
    expect(read(file).match(/^\[.*/gm)).toEqual(['[B]']);
    await job.post(b);
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test('a second login under one name stands until its post', async ({ job, inputs }) => {
    const first = await logIn(job, { ...inputs, profile: 'A' });
    const file = first.outputs['config-file'];
    const before = read(file);
    const second = await logIn(job, { ...inputs, profile: 'A' });
    expect(read(file).match(/^\[A\]/gm)).toHaveLength(1);
    expect(valueIn(file, 'A', 'key_file')).toBe(second.outputs['private-key-file']);
    await job.post(second);
    expect(read(file)).toBe(before);
  });

  test('a named login that exports nothing warns that the CLI would not use it', async ({ job, inputs }) => {
    await logIn(job, inputs);
    const { warnings } = await logIn(job, { ...inputs, profile: 'A', 'export-env': 'false' });
    expect(warnings).toEqual([expect.stringContaining('"oci --profile A" would use their identity')]);
  });
});

describe("a user's config file", () => {
  test.for([
    ['comments and LF', '# mine\n[DEFAULT]\nuser = x ; y\n\n'],
    ['CRLF and no final newline', '[DEFAULT]\r\nuser=x\r\n# end'],
    ['a BOM and bytes that are not UTF-8', '\xef\xbb\xbf[DEFAULT]\n# caf\xe9\n'],
    ['nothing', ''],
  ])('with %s keeps every byte', async ([, text], { job, inputs }) => {
    const bytes = Buffer.from(text, 'latin1');
    const file = write(join(job.home, '.oci/config'), bytes);
    chmodSync(file, 0o640);
    const step = await logIn(job, { ...inputs, profile: 'ci', 'config-file': '~/.oci/config' });
    expect(step.outputs['config-file']).toBe(file);
    expect(step.warnings).toEqual([]);
    expect(readFileSync(file).subarray(0, bytes.length)).toEqual(bytes);
    expect(valueIn(file, 'ci', 'key_file')).toBe(step.outputs['private-key-file']);
    await job.post(step);
    expect(readFileSync(file)).toEqual(bytes);
    expect(modeOf(file)).toBe('640');
    expect(entriesUnder(dirname(file))).toEqual(['config']);
  });

  test('keeps its owner, also when the job runs as root', async ({ job, inputs }) => {
    const file = write(join(job.home, 'config'), '[mine]\n');
    const owner = process.getuid() || 1234;
    chownSync(file, owner, -1);
    await job.post(await logIn(job, { ...inputs, profile: 'ci', 'config-file': file }));
    expect(statSync(file).uid).toBe(owner);
  });

  test('keeps its group when the job does not run as root', async ({ sandbox, job, inputs }) => {
    const file = write(join(job.home, 'config'), '[mine]\n');
    const { gid } = statSync(file);
    // New files in this folder get the folder's group.
    const otherGroup = process.getuid() === 0 ? 1234 : process.getgroups().find((group) => group !== gid);
    chownSync(job.home, -1, otherGroup ?? gid);
    chmodSync(job.home, 0o2700);
    const step = await logInUnprivileged(sandbox, job, { ...inputs, profile: 'ci', 'config-file': file });
    expect(step.errors).toEqual([]);
    expect(read(file)).toContain('[ci]');
    expect(statSync(file).gid).toBe(gid);
  });

  test('that cannot be read is not taken for a missing one', async ({ sandbox, job, inputs }) => {
    const file = write(join(job.home, 'config'), '[mine]\n', 0o200);
    const step = await logInUnprivileged(sandbox, job, { ...inputs, profile: 'ci', 'config-file': file });
    expect(step.errors).toEqual([expect.stringMatching(/EACCES.*Check the owner and the mode/)]);
    chmodSync(file, 0o600);
    expect(read(file)).toBe('[mine]\n');
  });

  test('what a step adds after our section survives post', async ({ job, inputs }) => {
    const file = write(join(job.home, 'config'), '[old]\na=1');
    const step = await logIn(job, { ...inputs, profile: 'ci', 'config-file': file });
    write(file, `${read(file)}[new]\nb=2\n`);
    await job.post(step);
    expect(read(file)).toBe('[old]\na=1\n[new]\nb=2\n');
  });

  test('a file and folder of our making stay if a step has used them', async ({ job, inputs }) => {
    const step = await logIn(job, { ...inputs, 'config-file': '~/.oci/config' });
    const file = step.outputs['config-file'];
    expect(modeOf(file)).toBe('600');
    expect(modeOf(dirname(file))).toBe('700');
    write(file, `${read(file)}[new]\n`);
    await job.post(step);
    expect(read(file)).toBe('[new]\n');
  });

  test("beside the user's profiles, the CLI goes through a profile", async ({ job, inputs }) => {
    const file = write(join(job.home, 'config'), '[theirs]\nuser=x\n');
    expect((await logIn(job, { ...inputs, 'config-file': file })).exported.OCI_CLI_AUTH).toBe('security_token');
  });

  test.for([
    ['ci', '[a]\n  [ ci ]  # mine\r\nuser=x\n'],
    ['', '\ufeff[DEFAULT]\nuser=x\n'],
  ])('their profile %j is refused', async ([profile, text], { job, inputs }) => {
    const file = write(join(job.home, 'config'), text);
    await failToLogIn(job, { ...inputs, profile, 'config-file': file }, 'profile-taken');
    expect(read(file)).toEqual(text);
    expect(entriesUnder(job.home)).toEqual(['config']);
  });

  test("a running job's profile is refused, and a crashed job's is not", async ({ sandbox, job, inputs }) => {
    const shared = { ...inputs, profile: 'ci', 'config-file': join(job.home, 'config') };
    const other = await logIn(newJob(sandbox), shared);
    expect((await failToLogIn(job, shared, 'profile-taken')).message).toContain('another job');
    rmSync(dirname(other.outputs['token-file']), { recursive: true });
    const { outputs } = await logIn(job, shared);
    expect(valueIn(shared['config-file'], 'ci', 'key_file')).toBe(outputs['private-key-file']);
  });

  test('jobs that write one file at once lose no profile', async ({ sandbox, job, inputs }) => {
    const file = write(join(job.home, 'config'), '');
    const names = ['a', 'b', 'c', 'd'];
    await Promise.all(names.map((profile) => logIn(newJob(sandbox), { ...inputs, profile, 'config-file': file })));
    expect(
      read(file)
        .match(/(?<=^\[)\w/gm)
        .sort(),
    ).toEqual(names);
  });

  test('on Windows it is waited for while another program has it open', async ({ job, inputs }) => {
    const file = write(join(job.home, 'config'), '[mine]\n');
    const own = { ...inputs, 'config-file': file };
    const openFor = (ms) => ({ NODE_OPTIONS: preload('as-windows', 'open-file'), OPEN_FOR_MS: `${ms}` });
    expect((await job.post(await logIn(job, own, openFor(1000)), openFor(1000))).warnings).toEqual([]);
    expect((await failToLogIn(job, own, 'write-failed', openFor(60_000))).message).toContain('has the file open');
    expect(read(file)).toBe('[mine]\n');
    expect(entriesUnder(job.home)).toEqual(['config']);
  });

  test('UTF-16 is refused', async ({ job, inputs }) => {
    const file = write(join(job.home, 'config'), Buffer.from('\ufeff[a]\n', 'utf16le'));
    await failToLogIn(job, { ...inputs, 'config-file': file }, 'bad-file');
  });

  test.for([
    ['home/.oci/config', 'elsewhere/config'],
    ['home/.oci/config', 'elsewhere/dangling'],
    ['home/.oci/config.oci-rpst-lock', 'elsewhere/config'],
    ['home/.oci', 'elsewhere'],
    ['temp/oci-rpst-profiles', 'elsewhere'],
  ])('a symlink at %s to %s is not followed', async ([link, target], { job, inputs }) => {
    const victim = write(join(job.folder, 'elsewhere/config'), 'untouched');
    mkdirSync(dirname(join(job.folder, link)), { recursive: true });
    symlinkSync(join(job.folder, target), join(job.folder, link));
    await failToLogIn(job, { ...inputs, profile: 'ci', 'config-file': '~/.oci/config' }, 'write-failed');
    expect(read(victim)).toBe('untouched');
    expect(entriesUnder(dirname(victim))).toEqual(['config']);
  });

  test('a folder or a pipe given as the file is refused', async ({ job, inputs }) => {
    await job.run(['mkfifo', 'pipe']);
    await failToLogIn(job, { ...inputs, 'config-file': 'pipe' }, 'write-failed');
    await failToLogIn(job, { ...inputs, 'config-file': '~' }, 'write-failed');
    expect(existsSync(job.home)).toBe(true);
  });
});

describe('paths', () => {
  test('spaces, accents and dollar signs work', async ({ job, inputs }) => {
    const temp = join(job.folder, 'Jürgen $& runner');
    mkdirSync(temp);
    const step = await logIn(job, { ...inputs, profile: 'a' }, { RUNNER_TEMP: temp });
    expect(read(valueIn(step.outputs['config-file'], 'a', 'security_token_file'))).toBe(step.outputs.token);
    await job.post(step);
    expect(entriesUnder(temp)).toEqual([]);
  });

  test('a line break in RUNNER_TEMP is refused', async ({ job, inputs }) => {
    const temp = join(job.folder, 'two\nlines');
    mkdirSync(temp);
    expect((await failToLogIn(job, inputs, 'write-failed', { RUNNER_TEMP: temp })).message).toContain('line break');
    expect(entriesUnder(temp)).toEqual([]);
  });

  test('a Windows path goes into a profile as it is, and draws a warning for Go', () => {
    const key = 'D:\\a\\My Runner\\_temp\\key.pem';
    const text = addSection('', { name: 'DEFAULT', owner: 'D:\\a\\My Runner', values: { key_file: key } });
    expect(ConfigFileReader.parse(text, 'DEFAULT').get('key_file')).toBe(key);
    expect(findWindowsPath({ OCI_RESOURCE_PRINCIPAL_RPST: key })).toContain('Terraform');
    expect(findWindowsPath({ OCI_RESOURCE_PRINCIPAL_RPST: key, OCI_AUTH: 'SecurityToken' })).toContain('env_auth');
  });
});

describe('what is already in the environment', () => {
  test.for([
    ['OCI_RESOURCE_PRINCIPAL_PRIVATE_PEM_PASSPHRASE', ''],
    ['OCI_CLI_KEY_CONTENT', 'their-key'],
    ['OCI_CLI_SECURITY_TOKEN_FILE', '/their/token'],
    ['OCI_CONFIG_PROFILE', 'their-profile'],
    ['TF_VAR_auth', 'ApiKey'],
    ['TF_VAR_region', 'uk-london-1'],
  ])('%s draws a warning without its value', async ([name, value], { job, inputs }) => {
    const { warnings } = await logIn(job, inputs, { [name]: value });
    expect(warnings).toEqual([expect.stringContaining(`has ${name},`)]);
    if (value) {
      expect(warnings[0]).not.toContain(value);
    }
  });

  test('a Terraform variable that agrees draws none', async ({ job, inputs }) => {
    expect((await logIn(job, inputs, { TF_VAR_region: 'us-ashburn-1' })).warnings).toEqual([]);
  });

  test('~/.oci/config draws a warning, and the CLI is pointed away from it', async ({ job, inputs }) => {
    write(join(job.home, '.oci/config'), '[DEFAULT]\n');
    const { warnings, exported, outputs } = await logIn(job, inputs);
    expect(warnings).toEqual([expect.stringContaining('~/.oci/config exists')]);
    expect(exported.OCI_CLI_CONFIG_FILE).toBe(outputs['config-file']);
  });
});

import { once } from 'node:events';
import { chmodSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { decodeJwt } from 'jose';
import { describe, expect, vi } from 'vitest';
import { start } from '../../src/sandbox/process.ts';
import { jobOfOtherCi, mint } from '../support/other-ci.ts';
import { test as base, entriesUnder, exchanges, ociRpst, preload, read, sdkStep, write } from '../support/world.ts';

const test = base.extend({ job: jobOfOtherCi });
const node = (script) => [process.execPath, '-e', script];

describe('exec', () => {
  test('runs a command that can sign, says nothing itself, and cleans up', async ({ sandbox, job }) => {
    const args = ['--profile', 'ci', '--config-file', '~/.oci/config', '--', ...sdkStep(sandbox, 'a', '--help')];
    expect(await job.run(ociRpst('exec', ...args))).toEqual({ code: 0, stdout: '--help\n', stderr: '' });
    expect([...entriesUnder(job.temp), ...entriesUnder(job.home)]).toEqual([]);
  });

  test('dies of a Ctrl-C that comes during its clean-up, once that is done', async ({ sandbox, job }) => {
    write(join(job.folder, 'bin/docker'), '#!/bin/sh\ncat >/dev/null\n[ "$1" != logout ] || kill -INT $PPID', 0o755);
    const exec = ociRpst('exec', '--ocir-login', sandbox.registry.host, '--', 'true');
    const env = { PATH: `${join(job.folder, 'bin')}:${job.env.PATH}` };
    expect((await job.run(['sh', '-c', '"$@"; echo $?', 'sh', ...exec], env)).stdout).toBe('130\n');
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test('takes secrets from files or pipes, and on GitHub asks its endpoint', async ({ sandbox, job, inputs }) => {
    const secret = write(join(job.folder, 'secret'), Buffer.from(`\ufeff${inputs['client-secret']}\r\n`, 'utf16le'));
    const command = ociRpst('exec', '--client-secret-file', secret, '--', 'true');
    const env = { OCI_RPST_CLIENT_SECRET: undefined, OCI_RPST_OIDC_TOKEN: undefined };
    expect((await job.run(command, env)).stderr).toContain('[oidc-unavailable]');
    expect((await job.run(command, { ...env, ...sandbox.github.admitJob('acme/app') })).code).toBe(0);

    sandbox.domain.inject({ status: 503 });
    const piped = { ...env, JWT: await mint(sandbox), OCI_RPST_OIDC_TOKEN_FILE: '/dev/stdin' };
    expect((await job.run(['sh', '-c', 'echo "$JWT" | "$@"', 'sh', ...command], piped)).code).toBe(0);
  });

  test("keeps our secrets out of the child's environment, under any name", async ({ sandbox, job, inputs }) => {
    const github = sandbox.github.admitJob('acme/app');
    const env = {
      ...github,
      COPY: `${inputs['client-secret']}\n`,
      ID_TOKEN: job.env.OCI_RPST_OIDC_TOKEN,
      OCI_RPST_ADMIN_TOKEN: 'admins',
      MINE: 'kept',
    };
    const { stdout } = await job.run(ociRpst('exec', '--', 'env'), env);
    expect(stdout).toContain('MINE=kept');
    for (const secret of [inputs['client-secret'], env.ID_TOKEN, github.ACTIONS_ID_TOKEN_REQUEST_TOKEN, 'admins']) {
      expect(stdout).not.toContain(secret);
    }
  });

  test.for([
    [['--debug'], {}],
    [[], { OCI_RPST_DEBUG: 'true' }],
  ])('with %j and %j, each request is a line on stderr', async ([flags, env], { sandbox, job, inputs }) => {
    const { stdout, stderr } = await job.run(ociRpst('exec', ...flags, '--', 'echo', 'ran'), env);
    expect(stdout).toBe('ran\n');
    expect(stderr).toMatch(new RegExp(`^debug: POST ${sandbox.domain.url}/oauth2/v1/token.* 200\\b.*\n$`));
    expect(stderr).not.toContain(inputs['client-secret']);
    expect(stderr).not.toContain('eyJ');
  });

  test('inside a named login, the CLI goes through a profile', async ({ job }) => {
    const { stdout } = await job.run(ociRpst('exec', '--', 'env'), { OCI_CLI_PROFILE: 'A', OCI_CLI_REGION: 'fra' });
    expect(stdout).toContain('OCI_CLI_AUTH=security_token');
    expect(stdout).not.toContain('OCI_CLI_REGION');
  });

  test.for([
    [['sh', '-c', 'exit 42'], 42],
    [['no-such-program'], 127],
    [['/dev/null'], 126],
  ])('%j gives %i, and is cleaned up after', async ([command, code], { job }) => {
    expect((await job.run(ociRpst('exec', '--', ...command))).code).toBe(code);
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test.for(['SIGINT', 'SIGTERM', 'SIGHUP'])(
    'forwards %s, and keeps the files until the child ends',
    async (signal, { job }) => {
      const script = `process.on('${signal}', () => setTimeout(() => process.exit(fs.existsSync(process.env.OCI_CONFIG_FILE) ? 7 : 8), 200));
      console.log('ready'); setTimeout(() => {}, 60000)`;
      const { child, finished } = start(ociRpst('exec', '--', ...node(script)), job.env);
      await once(child.stdout, 'readable');
      child.kill(signal);
      expect((await finished).code).toBe(7);
      expect(entriesUnder(job.temp)).toEqual([]);
    },
  );

  test('on Windows, a batch file goes through cmd.exe with its arguments quoted', async ({ job }) => {
    write(join(job.folder, 'System32/cmd.exe'), '#!/bin/sh\nshift 5; printf %s "$1"\n', 0o755);
    const tool = write(join(job.folder, 'bin/tool.cmd'), '');
    const env = {
      NODE_OPTIONS: preload('as-windows'),
      SystemRoot: job.folder,
      TEMP: job.temp,
      PATH: join(job.folder, 'bin'),
    };
    const run = (...args) => job.run(ociRpst('exec', '--', 'tool', ...args), env);
    expect((await run('-a', '', 'b & "c"', '%PATH%', 'd e\\')).stdout).toBe(
      `"${tool} -a "" "b & ""c""" "%%cd:~,%PATH%%cd:~,%" "d e\\\\""`,
    );
    expect(await run('a\nb')).toMatchObject({ code: 2, stderr: expect.stringContaining('line break') });
  });

  test('does not run the command if the login fails', async ({ job }) => {
    const result = await job.run(ociRpst('exec', '--res-type', 'wrong', '--', 'echo', 'ran'));
    expect(result).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: \[exchange-refused\] .*(\n {2}.*)*\nSee \S+\n$/),
    });
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test('--refresh rereads the token file, and waits out one that has expired', async ({ sandbox, job }) => {
    sandbox.tenancy.tokenShape.lifeSeconds = 4;
    const file = write(join(job.folder, 'jwt'), await mint(sandbox));
    const stop = join(job.folder, 'stop');
    const script = `setInterval(() => fs.existsSync(${JSON.stringify(stop)}) && process.exit(0), 50); setTimeout(() => process.exit(1), 80000)`;
    const running = job.run(ociRpst('exec', '--refresh', '--oidc-token-file', file, '--', ...node(script)), {
      OCI_RPST_OIDC_TOKEN: undefined,
    });
    const sent = (jwt, times) =>
      vi.waitUntil(() => exchanges(sandbox).filter((form) => form.subject_token === jwt).length >= times, 60_000);
    await sent(read(file), 1);
    await sent(read(write(file, await mint(sandbox, { exp: 1 }))), 1);
    await sent(read(write(file, await mint(sandbox))), 2);
    write(stop, '');
    expect(await running).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/renewed [1-9].*\n.*then recovered/),
    });
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test('--refresh stops once the command has removed the login', async ({ sandbox, job }) => {
    sandbox.tenancy.tokenShape.lifeSeconds = 12;
    const file = write(join(job.folder, 'jwt'), await mint(sandbox));
    const script = 'rm -r "$(dirname "$OCI_RESOURCE_PRINCIPAL_RPST")" && sleep 8';
    const command = ociRpst('exec', '--refresh', '--oidc-token-file', file, '--', 'sh', '-c', script);
    expect((await job.run(command, { OCI_RPST_OIDC_TOKEN: undefined })).code).toBe(0);
    expect(exchanges(sandbox)).toHaveLength(1);
  });

  test("--refresh never swaps in another tenancy's token", async ({ sandbox, job }) => {
    sandbox.tenancy.tokenShape.lifeSeconds = 4;
    const { ocid } = sandbox.tenancy;
    const file = write(join(job.folder, 'jwt'), await mint(sandbox));
    const script = `
      const token = process.env.OCI_RESOURCE_PRINCIPAL_RPST;
      setInterval(() => {
        if (!fs.readFileSync(path.join(token, '../renewal.json'), 'utf8').includes('stopped')) return;
        fs.writeSync(1, fs.readFileSync(token));
        process.exit(0);
      }, 50);
      setTimeout(() => process.exit(1), 30000);`;
    const running = job.run(ociRpst('exec', '--refresh', '--oidc-token-file', file, '--', ...node(script)), {
      OCI_RPST_OIDC_TOKEN: undefined,
    });
    await vi.waitUntil(() => entriesUnder(job.temp).length > 0, 60_000);
    sandbox.tenancy.ocid = 'ocid1.tenancy.oc1..other';
    const result = await running;
    expect(result).toMatchObject({ code: 0, stderr: expect.stringMatching(/gave up.*\[tenancy-mismatch\]/) });
    expect(decodeJwt(result.stdout).tenant).toBe(ocid);
  });
});

describe('login', () => {
  const awkward = (job) => join(job.folder, `it's $(id) "a" \`b\` folder`);

  test('prints variables that a shell can take, and logout removes the rest', async ({ sandbox, job }) => {
    const script = 'eval "$("$1" "$2" login --directory "$3")" && shift 3 && "$@"';
    const result = await job.run(['sh', '-c', script, 'sh', ...ociRpst(), awkward(job), ...sdkStep(sandbox)]);
    expect(result).toMatchObject({
      code: 0,
      stdout: 'sandbox\n',
      stderr: expect.stringContaining('ext_repository: acme/app'),
    });
    expect((await job.run(ociRpst('logout', '--directory', awkward(job)))).stderr).toBe('Removed 1 login.\n');
    expect(entriesUnder(awkward(job))).toEqual([]);
  });

  test('dotenv holds an inline key', async ({ sandbox, job }) => {
    const { stdout } = await job.run(ociRpst('login', '--format', 'dotenv', '--export-env', 'inline'));
    Object.assign(job.env, parseEnv(stdout));
    expect((await job.run(sdkStep(sandbox))).stdout).toBe('sandbox\n');
  });

  test('a path that dotenv cannot hold is refused, and nothing is left', async ({ job }) => {
    expect(await job.run(ociRpst('login', '--format', 'dotenv', '--directory', awkward(job)))).toMatchObject({
      code: 2,
      stdout: '',
    });
    expect(entriesUnder(awkward(job))).toEqual([]);
  });

  test("PowerShell's quotes are doubled, curly ones too", async ({ job }) => {
    const { stdout } = await job.run(
      ociRpst('login', '--format', 'PowerShell', '--directory', join(job.folder, "a'b’$c")),
    );
    expect(stdout).toContain(`$env:OCI_RPST_DIRECTORY = '${job.folder}/a''b’’$c'\n`);
  });

  test('on Windows, no two keys of the JSON differ only in case', async ({ job }) => {
    const { stdout } = await job.run(ociRpst('login', '--json', '--profile', 'a'), {
      NODE_OPTIONS: preload('as-windows'),
      TEMP: job.temp,
    });
    const names = Object.keys(JSON.parse(stdout).environment).map((name) => name.toUpperCase());
    expect(names).toContain('OCI_AUTH');
    expect(names).toEqual([...new Set(names)]);
  });

  test('logins in one shell share their profiles, and logout undoes them all', async ({ sandbox, job }) => {
    const login = async (profile) => {
      const { stdout } = await job.run(
        ociRpst('login', '--json', '--profile', profile, '--config-file', '~/.oci/config'),
      );
      expect(stdout).not.toMatch(/eyJ|PRIVATE KEY/);
      return JSON.parse(stdout);
    };
    const first = await login('A');
    expect(first).toMatchObject({ tenancy: sandbox.tenancy.ocid, claims: { ext_repository: 'acme/app' } });
    Object.assign(job.env, first.environment);
    expect(read((await login('B'))['config-file']).match(/^\[./gm)).toEqual(['[A', '[B']);
    for (const text of ['Removed 2 logins.\n', 'Removed 0 logins.\n']) {
      expect(await job.run(ociRpst('logout'))).toEqual({ code: 0, stdout: '', stderr: text });
    }
    expect([...entriesUnder(job.temp), ...entriesUnder(job.home)]).toEqual([]);
  });

  test('a login that cannot be stored leaves no folder', async ({ job }) => {
    const taken = write(join(job.home, 'config'), '[DEFAULT]\n');
    expect(await job.run(ociRpst('login', '--config-file', taken))).toMatchObject({ code: 1, stdout: '' });
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test('a folder that others can write to is refused', async ({ job }) => {
    const open = join(job.folder, 'open');
    mkdirSync(open);
    chmodSync(open, 0o777);
    for (const command of ['login', 'logout']) {
      expect((await job.run(ociRpst(command, '--directory', open))).stderr).toContain('others can write');
    }
  });
});

describe('usage', () => {
  test.for(['setup', 'check', 'exec', 'login', 'logout'])('%s has help with examples', async (name, { job }) => {
    expect(await job.run(ociRpst(name, '--help'))).toEqual({
      code: 0,
      stderr: '',
      stdout: expect.stringContaining('Examples:\n'),
    });
    expect((await job.run(ociRpst('help'))).stdout).toContain(`\n  ${name} `);
  });

  test.for([
    [['--json'], 'A command must come first'],
    [['deploy'], 'no command "deploy"'],
    [['exec'], 'no command to run'],
    [['exec', 'oci', 'os'], 'Put "--" before'],
    [['exec', '--client-secret', 'hunter22', '--', 'true'], 'Use OCI_RPST_CLIENT_SECRET or --client-secret-file'],
    [['login', '--oidc-token=hunter22'], 'Use OCI_RPST_OIDC_TOKEN'],
    [['login', '--password=hunter22'], 'no flag --password'],
    [['login', '--region'], 'needs a value'],
    [['login', '--region', '--json'], 'needs a value'],
    [['login', '--region', 'iad', '--region', 'fra'], 'given twice'],
    [['login', '--oidc-token-file', 'x'], 'are both given'],
    [['exec', '--refresh', '--', 'true'], 'never changes'],
    [['check'], 'Admin access is missing'],
    [['check', '--domain-url='], 'nothing to check'],
  ])('%j is wrong', async ([args, advice], { sandbox, job }) => {
    const result = await job.run(ociRpst(...args));
    expect(result).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(advice) });
    expect(result.stderr).toMatch(/^error: [^\n]*\n$/);
    expect(result.stderr).not.toContain('hunter22');
    expect(sandbox.domain.requests).toEqual([]);
  });
});

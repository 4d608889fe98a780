// Each test runs one command twice, alone and through exec, and compares what the command and its caller saw.
import { execFileSync } from 'node:child_process';
import { constants } from 'node:os';
import { join } from 'node:path';
import { describe, expect, vi } from 'vitest';
import { jobOfOtherCi } from '../support/other-ci.ts';
import { test as base, entriesUnder, ociRpst, write } from '../support/world.ts';

const test = base.extend({ job: jobOfOtherCi });
const EXEC = ociRpst('exec', '--');
const IS_LINUX = process.platform === 'linux';
const PYTHON = execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], { encoding: 'utf8' }).trim();

const CRASHES = ['SIGSEGV', 'SIGBUS', 'SIGFPE', 'SIGILL'];
const NOT_RELAYED = [
  'SIGKILL',
  'SIGSTOP',
  'SIGTTIN',
  'SIGTTOU',
  'SIGCHLD',
  'SIGPIPE',
  'SIGXFSZ',
  'SIGINFO',
  ...CRASHES,
];
const ALIASES = ['SIGIOT', 'SIGPOLL'];
const RELAYED = Object.keys(constants.signals).filter(
  (name) => ![...NOT_RELAYED, ...ALIASES, 'SIGTSTP'].includes(name),
);

const listener = (...signals) => [PYTHON, join(import.meta.dirname, 'listener.py'), ...signals];
const SLEEPER = ['sh', '-c', 'echo ready; exec sleep 100'];
/** A signal that comes while exec is still starting its command is sent on in any case. */
const READY = [{ await: 'ready' }, { pause: 0.3 }];
/** A signal that was wrongly sent on gets the time to arrive. */
const FINISH = [{ pause: 0.5 }, { type: '\n' }];

const keysOf = (job) => entriesUnder(job.temp).filter((name) => name.endsWith('.pem'));

async function call(job, scenario, command) {
  const caller = [PYTHON, join(import.meta.dirname, 'caller.py'), JSON.stringify(scenario)];
  const { code, stdout, stderr } = await job.run(['sh', '-c', 'ulimit -c 0; exec "$@"', 'sh', ...caller, ...command]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** What caller.py saw, which must be the same both ways. `around` starts the command in its turn. */
async function callBothWays(job, scenario, command, around = []) {
  const [alone, wrapped] = await Promise.all([
    call(job, scenario, [...around, ...command]),
    call(job, scenario, [...around, ...EXEC, ...command]),
  ]);
  expect(wrapped).toEqual(alone);
  return alone;
}

/** The same for a script, in which "$@" stands before the command. */
async function runBothWays(job, script, env = {}) {
  const alone = await job.run(['bash', '-c', script, 'bash'], env);
  expect(await job.run(['bash', '-c', script, 'bash', ...EXEC], env)).toEqual(alone);
  expect(entriesUnder(job.temp)).toEqual([]);
  return alone;
}

describe.for([{ terminal: false }, { terminal: true }])('signals, with a terminal: $terminal', ({ terminal }) => {
  test.for(['process', 'group'])('each one to the %s arrives once', async (target, { job }) => {
    const steps = [...READY, ...RELAYED.flatMap((name) => [{ [target]: name }, { await: name }]), ...FINISH];
    const seen = await callBothWays(job, { terminal, steps }, listener(...RELAYED));
    expect(seen).toMatchObject({ lines: ['ready', ...RELAYED], ending: 0 });
    expect(entriesUnder(job.temp)).toEqual([]);
  });

  test('a second one arrives too, whoever got the first', async ({ job }) => {
    const targets = ['group', 'process', 'process', 'group', 'group'];
    const signals = targets.flatMap((target) => [{ [target]: 'SIGTERM' }, { await: 'SIGTERM' }, { pause: 0.5 }]);
    const seen = await callBothWays(job, { terminal, steps: [...READY, ...signals, ...FINISH] }, listener('SIGTERM'));
    expect(seen.lines).toEqual(['ready', ...targets.map(() => 'SIGTERM')]);
  });

  test.for(['process', 'group'])('SIGTSTP to the %s stops the job until SIGCONT', async (target, { job }) => {
    const stopAndGo = [{ [target]: 'SIGTSTP' }, { awaitStop: true }, { [target]: 'SIGCONT' }, { await: 'SIGCONT' }];
    const steps = [...READY, ...stopAndGo, { pause: 0.5 }, ...stopAndGo, ...FINISH];
    const seen = await callBothWays(job, { terminal, steps }, listener('SIGCONT'));
    expect(seen).toMatchObject({ stops: ['SIGTSTP', 'SIGTSTP'], ending: 0 });
  });
});

describe('the end', () => {
  const fatal = ['SIGHUP', 'SIGINT', 'SIGTERM', 'SIGUSR1', 'SIGUSR2', 'SIGALRM', ...(IS_LINUX ? ['SIGQUIT'] : [])];
  describe.for(['process', 'group'])('by a signal to the %s', (target) => {
    test.for(fatal)('%s is what the job dies of, and nothing is left', async (name, { job }) => {
      const seen = await callBothWays(job, { steps: [{ await: 'ready' }, { [target]: name }] }, SLEEPER);
      expect(seen.ending).toBe(name);
      expect(entriesUnder(job.temp)).toEqual([]);
    });

    test.for(['SIGKILL', 'SIGBUS'])('%s ends the command too, and the key is removed', async (name, { job }) => {
      const seen = await callBothWays(job, { steps: [...READY, { [target]: name }] }, SLEEPER);
      expect(seen.ending).toBe(name);
      expect(entriesUnder(job.temp)).toContainEqual(expect.stringMatching(/token$/));
      await vi.waitUntil(() => keysOf(job).length === 0, 30_000);
    });
  });

  test('there is a key while the command runs', async ({ job }) => {
    const { stdout } = await job.run([...EXEC, 'find', job.temp, '-name', '*.pem']);
    expect(stdout).toContain('.pem');
  });

  test.for(['SIGTERM', 'SIGKILL'])('%s to the group reaches a command that made its own', async (name, { job }) => {
    const script = 'import os, time; os.setpgid(0, 0); print("ready", flush=True); time.sleep(100)';
    const seen = await callBothWays(job, { steps: [...READY, { group: name }] }, [PYTHON, '-c', script]);
    expect(seen.ending).toBe(name);
  });

  test.for([
    ['INT', 130],
    ['QUIT', 131],
    ['KILL', 137],
    ['SEGV', 139],
    ['PIPE', 141],
    ['TERM', 143],
  ])('after SIG%s a shell sees %i', async ([name, code], { job }) => {
    const { stdout } = await runBothWays(job, `exec 2>/dev/null; ulimit -c 0; "$@" sh -c 'kill -${name} $$'; echo $?`);
    expect(stdout).toBe(`${code}\n`);
  });

  test('where core dumps are on, exec leaves none of its own', async ({ job }) => {
    const command = [...EXEC, 'sh', '-c', 'ulimit -c 0; kill -QUIT $$'];
    const result = await job.run(['sh', '-c', 'ulimit -c 1000 && exec "$@"', 'sh', ...command]);
    expect(result).toEqual({ code: 131, stdout: '', stderr: '' });
    expect(entriesUnder(job.workspace)).toEqual([]);
  });
});

describe('a terminal', () => {
  test('sends Ctrl-C and Ctrl-\\ once', async ({ job }) => {
    const keys = [{ type: '\x03' }, { await: 'SIGINT' }, { type: '\x1c' }, { await: 'SIGQUIT' }];
    const scenario = { terminal: true, steps: [...READY, ...keys, ...FINISH] };
    const seen = await callBothWays(job, scenario, listener('SIGINT', 'SIGQUIT'));
    expect(seen.lines).toEqual(['ready', 'SIGINT', 'SIGQUIT']);
  });

  test('Ctrl-C ends a loop', async ({ job }) => {
    const loop = ['bash', '-c', 'for stage in staging production; do echo $stage; "$@"; done', 'bash'];
    const seen = await callBothWays(job, { terminal: true, steps: [...READY, { type: '\x03' }] }, SLEEPER, loop);
    expect(seen).toMatchObject({ lines: ['staging', 'ready'], ending: 'SIGINT' });
  });

  test('can be opened by the command, and stays as the command set it', async ({ job }) => {
    const command = ['sh', '-c', 'stty -echo; echo ready; read -r answer </dev/tty; echo "$answer"'];
    const seen = await callBothWays(job, { terminal: true, steps: [{ await: 'ready' }, { type: 'yes\n' }] }, command);
    expect(seen).toMatchObject({ lines: ['ready', 'yes'], echoes: false });
  });
});

describe('a signal that the caller ignores', () => {
  const steps = [...READY, { group: 'SIGHUP' }, { pause: 0.5 }, { process: 'SIGHUP' }, ...FINISH];
  const reader = ['sh', '-c', 'echo ready; read -r line'];
  const ignoring = ['sh', '-c', 'trap "" HUP; exec "$@"', 'sh'];

  test('is not ignored by the command, since Node resets it as it starts', async ({ job }) => {
    const scenario = { steps: [...READY, { group: 'SIGHUP' }] };
    expect((await call(job, { steps }, [...ignoring, ...reader])).ending).toBe(0);
    expect((await call(job, scenario, [...ignoring, ...EXEC, ...reader])).ending).toBe('SIGHUP');
  });

  test('does no harm with nohup inside', async ({ job }) => {
    expect((await callBothWays(job, { steps }, ['nohup', ...reader], ignoring)).ending).toBe(0);
  });
});

describe('descriptors', () => {
  const LIST = `import os
def is_open(fd):
    try: return bool(os.fstat(fd))
    except OSError: return False
print(*(f"{fd}:{os.get_blocking(fd)}" for fd in range(256) if is_open(fd)))`;
  const env = { PYTHON, LIST };

  test("the command gets the caller's, and none of ours", async ({ job }) => {
    const { stdout } = await runBothWays(job, '"$@" "$PYTHON" -c "$LIST" 3>a 5<a 9>>a 12</dev/null 200>a | cat', env);
    // Whatever started the tests may have left more open.
    expect(stdout.split(/\s/)).toEqual(expect.arrayContaining([0, 1, 2, 3, 5, 9, 12, 200].map((fd) => `${fd}:True`)));
  });

  test('a file keeps its position, and a process substitution can be read', async ({ job }) => {
    const script = `printf '1\n2\n3\n' >a; { read -r _ <&3; "$@" sh -c 'read -r n <&3; echo $n; cat $0' <(echo piped); cat <&3; } 3<a`;
    expect((await runBothWays(job, script)).stdout).toBe('2\npiped\n3\n');
  });

  test.runIf(IS_LINUX)("both ends of one pipe arrive, as make's jobserver needs", async ({ job }) => {
    const make = 'import os, subprocess, sys; subprocess.run(sys.argv[1:], pass_fds=os.pipe())';
    const script = `"$PYTHON" -c '${make}' "$@" sh -c 'echo slot >&4; read -r line <&3; echo $line'`;
    expect((await runBothWays(job, script, env)).stdout).toBe('slot\n');
  });

  test('what the command does not read of stdin stays there', async ({ job }) => {
    const script = `printf '1\n2\n' | { "$@" sh -c 'read -r line'; cat; }`;
    expect((await runBothWays(job, script)).stdout).toBe('2\n');
  });

  test.for([0, 3, 40])('%i is withheld if the secret was read from it', async (fd, { job, inputs }) => {
    write(join(job.workspace, 'secret'), inputs['client-secret']);
    const command = ociRpst('exec', '--client-secret-file', `/dev/fd/${fd}`, '--', 'cat', `/dev/fd/${fd}`);
    const result = await job.run(['bash', '-c', `"$@" ${fd}<secret`, 'bash', ...command], {
      OCI_RPST_CLIENT_SECRET: undefined,
    });
    expect(result).toEqual({ code: 0, stdout: '', stderr: '' });
  });
});

describe('closed pipes', () => {
  const AWAIT_FILE = 'for i in $(seq 300); do [ -e closed ] && exec rm closed; sleep 0.1; done; echo too late >&2';

  test('a reader that leaves ends the command by SIGPIPE', async ({ job }) => {
    const { stdout } = await runBothWays(job, 'set -o pipefail; "$@" yes | head -1; echo $?');
    expect(stdout).toBe('y\n141\n');
  });

  test.for([
    ['stdout', `"$@" bash -c 'exec >&-; eval "$AWAIT_FILE"' | { cat; touch closed; }`],
    ['stdin', `{ yes; touch closed; } | "$@" bash -c 'exec <&-; eval "$AWAIT_FILE"'`],
  ])('the other end sees at once that the command closed %s', async ([, script], { job }) => {
    expect(await runBothWays(job, script, { AWAIT_FILE })).toEqual({ code: 0, stdout: '', stderr: '' });
  });

  test.runIf(IS_LINUX)('the other end sees at once that the command closed a high descriptor', async ({ job }) => {
    const script = `"$@" bash -c 'exec 40>&-; eval "$AWAIT_FILE"' 40>&1 >/dev/null | { cat; touch closed; }`;
    expect(await runBothWays(job, script, { AWAIT_FILE })).toEqual({ code: 0, stdout: '', stderr: '' });
  });
});

describe('the rest of what a process inherits', () => {
  test("the environment differs only by the login's variables and our secrets", async ({ job }) => {
    const env = { EMPTY: '', LINES: 'a\nb=c', 'odd.name': 'é', 'BASH_FUNC_f%%': '() { :; }' };
    const variables = async (...wrapper) => (await job.run([...wrapper, 'env', '-0'], env)).stdout.split('\0');
    const alone = await variables();
    const wrapped = await variables(...EXEC);
    const namesOnlyIn = (these, others) => these.filter((one) => !others.includes(one)).map((one) => one.split('=')[0]);
    expect(namesOnlyIn(alone, wrapped).sort()).toEqual(['OCI_RPST_CLIENT_SECRET', 'OCI_RPST_OIDC_TOKEN']);
    expect(namesOnlyIn(wrapped, alone).filter((name) => !/^(OCI|TF)_/.test(name))).toEqual([]);
  });

  test('arguments, the folder, the umask and the process group are the same', async ({ job }) => {
    const show = 'printf "[%s]" "$@"; pwd; umask; [ $(ps -o pgid= -p $$) = $GROUP ] && echo same group';
    const script = `export GROUP=$(ps -o pgid= -p $$); umask 027; "$@" sh -c '${show}' sh '' -- --help --debug --env-file=none '*'`;
    const { stdout } = await runBothWays(job, script);
    expect(stdout).toMatch(/^\[]\[--]\[--help]\[--debug]\[--env-file=none]\[\*].*workspace\n0027\nsame group\n$/);
  });
});

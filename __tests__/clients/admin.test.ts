// The admin commands with the real gh, and on a real terminal.
import { join } from 'node:path';
import { expect } from 'vitest';
import { admin, grantsIn } from '../support/administrator.ts';
import { ociRpst, write } from '../support/world.ts';
import { test as base } from './support.ts';

const test = base.extend({ admin });

test("a private repository's ids come from gh's own login", async ({ sandbox, job, admin }) => {
  sandbox.github.repositories.get('acme/app').isPrivate = true;
  expect((await admin('setup', '--repository', 'acme/app')).stderr).toContain('gh auth login');
  write(
    join(job.home, '.config/gh/hosts.yml'),
    `github.com:\n  oauth_token: ${sandbox.github.settings.token}\n  user: me\n`,
  );
  write(join(job.home, '.config/gh/config.yml'), 'version: "1"\n');
  expect((await admin.grant('acme/app', 'read buckets')).policy).toContain("'123456'");
});

test.for([
  ['no', 1, 1],
  ['yes', 0, 0],
])('on a terminal, the answer %s is obeyed', async ([answer, code, left], { sandbox, job, admin }) => {
  await admin.grant('acme/app', 'read buckets');
  const onTerminal = 'import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))';
  const command = [
    'sh',
    '-c',
    `echo ${answer} | "$@"`,
    'sh',
    'python',
    '-c',
    onTerminal,
    ...ociRpst('remove', '--all'),
  ];
  expect((await job.run(command, admin.env)).code).toEqual(code);
  expect(grantsIn(sandbox).length).toEqual(left);
});

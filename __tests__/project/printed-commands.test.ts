// Runs every oci-rpst command that a page, a help text or a fixed message prints, also those inside a sentence. None may
// be wrong usage. The commands that a message puts together are run by the tests of that message.
import { join } from 'node:path';
import { expect } from 'vitest';
import { PROJECT } from '../../src/sandbox/runner.ts';
import { COMPARTMENT } from '../../src/sandbox/tenancy.ts';
import { loginInputs } from '../support/administrator.ts';
import { test } from '../support/github-settings.ts';
import { administratorsShell } from '../support/manual.ts';
import { filesUnder, read, write } from '../support/world.ts';

const NAMES = ['setup', 'rotate', 'remove', 'audit', 'check', 'exec', 'login', 'logout', 'kubeconfig'];
/** A command ends with its line, its code span, its quotes or its part of a pipe. Its bare name is no command. */
const PRINTED = new RegExp(`(?<opening>[\`"]?)oci-rpst (?<name>${NAMES.join('|')}) (?<rest>.+)`, 'g');
const END = / \\?\| |\) &&|`|<\/code>/;
const PLACEHOLDERS = {
  'OWNER/NAME': 'acme/app',
  '/var/run/secrets/tokens/oci': 'jwt.txt',
  '[flags] -- COMMAND.': '-- true',
};

function printedIn(text) {
  return [...text.replace(/ *\\+\n */g, ' ').matchAll(PRINTED)].flatMap(({ groups: { opening, name, rest } }) => {
    const [args] = rest.split(END)[0].split(opening === '"' ? '"' : /'\);$/);
    const isCommand = /^(-|\.|\[|[\w-]+[-.][\w.]+)/.test(args) && !args.includes('${');
    const filled = Object.entries(PLACEHOLDERS).reduce((line, [from, to]) => line.replace(from, to), args);
    return isCommand ? { name, line: `oci-rpst ${name} ${filled}` } : [];
  });
}

const FILES = [
  join(PROJECT, 'README.md'),
  ...['docs', 'src', 'examples'].flatMap((folder) => filesUnder(join(PROJECT, folder))),
];
const withoutComments = (text) => text.replace(/^\s*(\/\/|\/?\*).*/gm, '');
const COMMANDS = FILES.filter((file) => !file.includes('sandbox')).flatMap((file) =>
  printedIn(file.endsWith('.ts') ? withoutComments(read(file)) : read(file)),
);

test.for(NAMES.filter((name) => name !== 'logout'))(
  'no printed %s command is wrong usage',
  async (name, { sandbox, job, admin, github }) => {
    github.environments.set('acme/app:production', {});
    const shell = administratorsShell({ sandbox, job, admin });
    await admin.grant('acme/app', 'read buckets', '--store-in-github');
    write(join(job.workspace, 'jwt.txt'), await sandbox.github.mint('acme/app', { aud: 'https://cloud.oracle.com' }));
    const asVariables = Object.entries(loginInputs(sandbox)).map(
      ([flag, value]) => `OCI_RPST_${flag.toUpperCase().replace('-', '_')}=${value}`,
    );
    const ofReader = `DOMAIN_URL=${sandbox.domain.url} CLUSTER=${COMPARTMENT.ocid.replace('compartment.oc1.', 'cluster.oc1.iad')}`;
    const variables = [ofReader, ...(['exec', 'login'].includes(name) ? asVariables : [])].join(' ');

    const lines = [...new Set(COMMANDS.filter((command) => command.name === name).map(({ line }) => line))];
    expect(lines).not.toEqual([]);
    for (const line of lines) {
      // What exec runs is the reader's own program.
      const { code, stderr } = await shell(`export ${variables}; ${line.replace(/ -- .*/, ' -- true')}`);
      expect([0, 1], `${line}\n${stderr}`).toContain(code);
      expect(stderr, line).not.toMatch(/\[(bad-input|internal-error)\]/);
    }
  },
);

// A step of the job changes the config file while our profile is in it.
import { existsSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { entriesUnder, logIn, newJob, read, test, write } from '../../support/world.ts';

const MINE = '[mine]\nuser=me\nkey_file=~/key.pem\n';
const REMOVED = { warnings: [], log: 'Removed the OCI token, key and profile.\n' };
const named = (inputs, profile = 'ci') => ({
  ...inputs,
  profile,
  'config-file': '~/.oci/config',
  'export-env': 'false',
});
const meaningOf = (text) =>
  text
    .split(/\r?\n/)
    .map((line) => line.replace(/ = /, '=').trim())
    .filter((line) => /^[^#]/.test(line));

/** As Python's configparser writes a file. The real one runs in the client tests. */
const reformat = (text) => `${meaningOf(text).join('\n').replaceAll('=', ' = ').replace(/\n\[/g, '\n\n[')}\n\n`;

test.for([
  ['drops the comments', reformat, MINE],
  ['changes the line ends', (text) => text.replaceAll('\n', '\r\n'), MINE],
  ['drops the last comment', (text) => text.replace('# oci-rpst end\n', ''), MINE],
  ['drops the first comment', (text) => text.replace(/# oci-rpst begin.*\n/, ''), MINE],
  ['changes our region', (text) => text.replace('us-ashburn-1', 'uk-london-1'), MINE],
  ['appends a setting, which lands in our profile', (text) => `${text}user=another\n`, MINE],
  [
    'puts a profile between our comments',
    (text) => text.replace('# oci-rpst end', '[new]\nuser=x\n$&'),
    `${MINE}[new]\nuser=x`,
  ],
  ['appends a profile with our name', (text) => `${text}[ci]\nuser=x\n`, `${MINE}[ci]\nuser=x`],
  ['writes the file anew', () => '[new]\nuser=x\n', '[new]\nuser=x'],
])(
  "if a step %s, post leaves only the user's profiles, with their meaning",
  async ([, edit, expected], { job, inputs }) => {
    const file = write(join(job.home, '.oci/config'), MINE);
    const main = await logIn(job, named(inputs));
    write(file, edit(read(file)));
    expect(await job.post(main)).toMatchObject(REMOVED);
    expect(meaningOf(read(file))).toEqual(meaningOf(expected));
  },
);

test("what a step adds to our DEFAULT stays for the user's profiles, which inherit it", async ({ job, inputs }) => {
  const file = write(join(job.home, '.oci/config'), MINE);
  const main = await logIn(job, named(inputs, ''));
  write(file, `${read(file)}pass_phrase=mine\n`);
  await job.post(main);
  expect(meaningOf(read(file))).toEqual(meaningOf(`${MINE}[DEFAULT]\npass_phrase=mine`));
});

test('a profile that a step has given its own key stays, and post says so', async ({ job, inputs }) => {
  const main = await logIn(job, named(inputs));
  const file = main.outputs['config-file'];
  write(file, read(file).replace(/key_file=.*/, 'key_file=~/key.pem\nuser=me'));
  const post = await job.post(main);
  expect(post.warnings).toEqual([expect.stringContaining('given [ci] another key')]);
  expect(post.log).not.toContain('Removed');
  expect(read(file)).toMatch(/^\[ci\]\ntenancy=.*\nregion=.*\nfingerprint=.*\nkey_file=~\/key.pem\nuser=me\n$/);
});

test('a second login under one name takes over from a profile that has lost its comments', async ({ job, inputs }) => {
  const first = await logIn(job, named(inputs));
  const file = first.outputs['config-file'];
  write(file, reformat(read(file)));
  const second = await logIn(job, named(inputs));
  expect(read(file).match(/^key_file.*/gm)).toEqual([`key_file=${second.outputs['private-key-file']}`]);
  await job.post(second);
  expect(read(file).match(/^key_file.*/gm)).toEqual([`key_file=${first.outputs['private-key-file']}`]);
  await job.post(first);
  expect(entriesUnder(job.home)).toEqual([]);
});

test.for([
  ['as it wrote it', (text) => text],
  ['without its comments', reformat],
])("the same runner's next job removes a killed job's DEFAULT, %s", async ([, edit], { sandbox, job, inputs }) => {
  const { outputs } = await logIn(job, named(inputs, ''));
  write(outputs['config-file'], edit(read(outputs['config-file'])));
  rmSync(dirname(outputs['token-file']), { recursive: true });
  const next = newJob(sandbox);
  Object.assign(next.env, { HOME: job.home, RUNNER_TEMP: job.temp });
  const step = await logIn(next, inputs);
  expect(step.warnings).toEqual([]);
  expect(step.log).toContain('Removed the profile [DEFAULT]');
  expect(existsSync(outputs['config-file'])).toBe(false);
});

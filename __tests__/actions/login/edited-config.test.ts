// A step of the job changes the config file while our profile is in it.
import { closeSync, existsSync, futimesSync, openSync, rmSync, writeSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, vi } from 'vitest';
import { entriesUnder, exchanges, logIn, newJob, read, test, write } from '../../support/world.ts';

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
  ['spells our paths as a container sees them', (text) => text.replace(/=.*(?=\/oci-rpst-)/g, '=/github/temp'), MINE],
  ['points our profile at copies', (text) => reformat(text.replace(/=.*oci-rpst-\w+/g, '=~/.oci')), MINE],
  ['renames our profile', (text) => text.replace('[ci]', '[DEFAULT]'), MINE],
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

const WHOLE = '[mine]\nuser=me\ntenancy=t\nregion=us-ashburn-1\nfingerprint=aa\nkey_file=~/key.pem\npass_phrase=abc\n';
const dropHeader = (text) => text.replace('[ci]\n', '');
const borrowKey = (text) => text.replace('key_file=~/key.pem', /key_file=.*key.pem(?=\nsecurity)/.exec(text)[0]);
const WITHOUT_KEY = WHOLE.replace('key_file=~/key.pem\n', '');

/** The two ways in which a login's lines leave the file. The second has no record of what the login wrote. */
const ENDINGS = {
  post: ({ job, main }) => job.post(main),
  'the next job': ({ sandbox, job, inputs, main }) => {
    rmSync(dirname(main.outputs['token-file']), { recursive: true });
    return logIn(newJob(sandbox), { ...inputs, 'export-env': 'false' }, { HOME: job.home });
  },
};

test.for(
  [
    { step: "points the user's profile at our key", edit: borrowKey, expected: WITHOUT_KEY },
    { step: 'does that and drops the comments', edit: (text) => reformat(borrowKey(text)), expected: WITHOUT_KEY },
    { step: 'deletes our header', edit: dropHeader, expected: WHOLE },
  ].flatMap((scene) => Object.keys(ENDINGS).map((ending) => ({ ...scene, ending }))),
)(
  'if a step $step, $ending takes out only our lines, and says what stays',
  async ({ edit, expected, ending }, { sandbox, job, inputs }) => {
    const file = write(join(job.home, '.oci/config'), WHOLE);
    const main = await logIn(job, named(inputs));
    write(file, edit(read(file)));
    const { warnings } = await ENDINGS[ending]({ sandbox, job, inputs, main });
    expect(warnings).toEqual([expect.stringMatching(/did not write \[mine\].* stays.*key_file/)]);
    expect(meaningOf(read(file))).toEqual(meaningOf(expected));
  },
);

test('without our header and our comments, post still knows our lines by their values', async ({ job, inputs }) => {
  const file = write(join(job.home, '.oci/config'), WHOLE);
  const main = await logIn(job, named(inputs));
  write(file, reformat(dropHeader(read(file))));
  await job.post(main);
  expect(meaningOf(read(file))).toEqual(meaningOf(WHOLE));
});

test('our lines go from a file that has no header left', async ({ job, inputs }) => {
  const main = await logIn(job, named(inputs));
  write(main.outputs['config-file'], dropHeader(read(main.outputs['config-file'])));
  expect(await job.post(main)).toMatchObject(REMOVED);
  expect(entriesUnder(job.home)).toEqual([]);
});

test("a step's copy of our profile stays, without our files", async ({ job, inputs }) => {
  const main = await logIn(job, named(inputs));
  const file = main.outputs['config-file'];
  const ours = reformat(read(file));
  write(file, ours.replace('[ci]', '[copy]') + ours);
  expect((await job.post(main)).warnings).toEqual([expect.stringContaining('did not write [copy]')]);
  expect(read(file)).toMatch(/^\[copy\]\ntenancy = .*\nregion = .*\nfingerprint = .*\n+$/);
});

test.for([
  { theirs: MINE, expected: `${MINE}[DEFAULT]\nregion=uk-london-1`, warnings: [expect.stringContaining('the region')] },
  { theirs: WHOLE, expected: WHOLE, warnings: [] },
])(
  'a region that a step changed in our DEFAULT stays only if a profile inherits it (%#)',
  async ({ theirs, expected, warnings }, { job, inputs }) => {
    const file = write(join(job.home, '.oci/config'), theirs);
    const main = await logIn(job, named(inputs, ''));
    write(file, reformat(read(file).replace(/(\[DEFAULT\]\n.*\nregion=).*/, '$1uk-london-1')));
    expect((await job.post(main)).warnings).toEqual(warnings);
    expect(meaningOf(read(file))).toEqual(meaningOf(expected));
  },
);

test("a login that has lost its key, as a killed exec's has, gives up its profile", async ({
  sandbox,
  job,
  inputs,
}) => {
  const killed = await logIn(job, named(inputs, ''));
  rmSync(killed.outputs['private-key-file']);
  const { outputs, log } = await logIn(newJob(sandbox), named(inputs, ''), { HOME: job.home });
  expect(log).toContain('Removed the profile [DEFAULT]');
  expect(read(outputs['config-file']).match(/^key_file.*/gm)).toEqual([`key_file=${outputs['private-key-file']}`]);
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

test("a login waits for another job's step that has emptied the file to rewrite it", async ({
  sandbox,
  job,
  inputs,
}) => {
  const file = write(join(job.home, '.oci/config'), '');
  const descriptor = openSync(file, 'w');
  const keepFresh = setInterval(() => futimesSync(descriptor, new Date(), new Date()), 50);
  const login = logIn(job, named(inputs));
  await vi.waitUntil(() => exchanges(sandbox).length > 0, { timeout: 60_000 });
  await setTimeout(1_000);
  clearInterval(keepFresh);
  writeSync(descriptor, MINE);
  closeSync(descriptor);
  await job.post(await login);
  expect(read(file)).toBe(MINE);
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

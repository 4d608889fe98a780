// kubectl is the judge of what a kubeconfig means. It must see the same in the user's file and in the merged one.
import { join } from 'node:path';
import { expect } from 'vitest';
import { cluster } from '../support/cluster.ts';
import { logIn, write } from '../support/world.ts';
import { test as base, quietly } from './support.ts';

const test = base.extend({ cluster });

const SCALARS = `e1 e2 E5 e-1 . -. + ._ .e1 _1 0x 0x_ 0b 0b_ 0_ 1e 1e999 12e4567 0xFFFFFFFFFFFFFFFFF 1.2.3 10.0.0.1 -x
  12:30 1:2.5 2026-01-31 2026-01-31T10:00:00Z = y N yes Off yEs ~ null nULL Infinity +Infinity NaN
  0 -7 +7 1_000 017 -017 019 0o17 0O17 0x1F 0X1f -0x1F 0b11 -0b11 1. .5 -.5 1.5 1e3 1E+3 1.e2 1_0.5`.split(/\s+/);
const TAGGED = ['!!str 5', '!!str yes', '!!int "5"', '!!float 5', '!!bool "yes"', '!!null ""', '!mine text'];

/** An extension may hold a value of any type. */
const withValues = (values) => `clusters:
- name: mine
  cluster:
    extensions:
    - name: values
      extension:
${values.map((value, position) => `        key${position}: ${value}\n`).join('')}`;

const FILES = {
  'scalars that look like numbers': withValues([...SCALARS, ...TAGGED]),
  'names that look like numbers': 'contexts:\n- name: e1\n  context: { namespace: e2 }\n- name: .\n  context: {}\n',
  'binary data': `users:
- name: mine
  user:
    token: !!binary ${btoa('my-token')}
    client-key-data: !!binary |
      ${btoa(btoa('my-key'))}
`,
  'collections that a tag names': withValues(['!!set { a, b }', '!!omap [a: 1]', '!!pairs [a: 1]']),
  'brackets whose lines are not indented': `users:
- name: mine
  user:
    as-groups: [
    "a]", # It's one of [two.
b
    ]
    as: me
    exec: {
  command: run, args: [
${'\t'}x, 'y
z'
]}
contexts: [
{ name: mine, context: {} }
]
`,
  'quotes whose lines are not indented': withValues([
    '"a\nb\n\nc\\\n  d"',
    "'a''\n  b'",
    '|\n          [\n          "',
  ]),
  'a comment with no space before it': withValues(['"a"# A comment.', '[a]# A comment.']),
  'many aliases': withValues(['&one a', ...Array(200).fill('*one')]),
};

test.for(Object.keys(FILES))('kubectl sees the same in %s after the merge', async (name, { job, inputs, cluster }) => {
  const view = async () => {
    const config = JSON.parse(await quietly(job, ['kubectl', 'config', 'view', '--raw', '--output', 'json']));
    const entries = [config.clusters, config.users, config.contexts].flatMap((list) => list ?? []);
    return entries.filter((entry) => !entry.name.startsWith('oke-'));
  };
  write(join(job.home, '.kube/config'), FILES[name]);
  const before = await view();
  expect(before).not.toEqual([]);

  await logIn(job, inputs);
  const step = await job.uses('kubeconfig', { 'cluster-id': cluster.id });
  expect(step).toMatchObject({ code: 0, warnings: [] });
  expect(await view()).toEqual(before);
});

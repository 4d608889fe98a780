// Sequences that chance draws too seldom for the quick run. The same rules judge them.
import { expect, test } from 'vitest';
import { ENVIRONMENT, ROOT } from './organisation.ts';
import { play } from './play.ts';

const GRANT = { repository: 0, limits: {}, allow: ['read buckets'], compartment: ROOT };
const SETUP = { kind: 'setup', ...GRANT };
const ROTATE = { kind: 'rotate', mode: 'store' };
const IN_ENVIRONMENT = { limits: { environment: ENVIRONMENT } };

const byHand = (condition) => ({
  kind: 'writeStatement',
  condition,
  repository: 0,
  access: 'manage objects',
  place: ROOT,
  intoPolicy: null,
});
const atWrite = (writes, step) => ({ kind: 'second administrator', at: { writes, reads: null }, step });

test.for([
  {
    name: 'setup prints what a new claim gives through one alternative of a statement',
    steps: [byHand('a repository or an environment'), { ...SETUP, ...IN_ENVIRONMENT }],
    happens: ['deed', 'setup succeeded'],
  },
  {
    name: 'setup does not print as gained a dormant statement that it replaces',
    grants: [{ ...GRANT, ...IN_ENVIRONMENT }],
    steps: [
      { kind: 'editTrust', fields: { claimPropagations: ['ext_repository_id'] } },
      { ...SETUP, ...IN_ENVIRONMENT, allow: ['use clusters'], replaces: true },
    ],
    happens: ['deed', 'setup succeeded'],
  },
  {
    name: 'rotate names a repository that was set up with the old secret while it ran',
    steps: [{ ...ROTATE, trouble: atWrite(1, { ...SETUP, repository: 1, storesInGitHub: true }) }],
    happens: ['setup succeeded', 'rotate succeeded', 'second administrator'],
  },
])('$name', async ({ grants = [GRANT], showsSecrets = true, steps, happens }) => {
  const happened = [];
  await play({ history: { grants, showsSecrets }, steps }, (label) => happened.push(label));
  expect(happened).toEqual(happens);
});

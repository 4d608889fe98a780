// Sequences that chance draws too seldom for the quick run. The same rules judge them.
import { expect, test } from 'vitest';
import { ENVIRONMENT, ROOT } from './organisation.ts';
import { play } from './play.ts';

const GRANT = { repository: 0, limits: {}, allow: ['read buckets'], compartment: ROOT };
const SETUP = { kind: 'setup', ...GRANT };
const ROTATE = { kind: 'rotate', mode: 'store' };
const PASS_NAME_ON = { kind: 'changeRepository', event: 'passNameOn', repository: 0 };
const DROP_CLAIMS = { kind: 'editTrust', fields: { claimPropagations: ['ext_repository_id'] } };
/** The search and the proof take about this many requests for one repository. */
const FEW_REQUESTS = [11, 12, 13];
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

const EXAMPLES = [
  {
    name: 'setup prints what a new claim gives through one alternative of a statement',
    steps: [byHand('a repository or an environment'), { ...SETUP, ...IN_ENVIRONMENT }],
    happens: ['deed', 'setup succeeded'],
  },
  {
    name: 'setup does not print as gained a dormant statement that it replaces',
    grants: [{ ...GRANT, ...IN_ENVIRONMENT }],
    steps: [DROP_CLAIMS, { ...SETUP, ...IN_ENVIRONMENT, allow: ['use clusters'], replaces: true }],
    happens: ['deed', 'setup succeeded'],
  },
  {
    name: 'rotate names a repository that was set up with the old secret while it ran',
    steps: [{ ...ROTATE, trouble: atWrite(1, { ...SETUP, repository: 1, storesInGitHub: true }) }],
    happens: ['setup succeeded', 'rotate succeeded', 'second administrator'],
  },
  {
    name: 'rotate names a repository whose name passed to another while it ran',
    steps: [{ ...ROTATE, trouble: atWrite(2, PASS_NAME_ON) }],
    happens: ['deed', 'rotate succeeded', 'second administrator'],
  },
  {
    name: 'setup fails if the name passed to another repository while it stored the settings',
    steps: [{ ...SETUP, repository: 1, storesInGitHub: true, trouble: atWrite(0, { ...PASS_NAME_ON, repository: 1 }) }],
    happens: ['deed', 'setup failed', 'second administrator'],
  },
  {
    name: 'rotate fails if another rotation overtakes it',
    steps: [{ ...ROTATE, trouble: atWrite(3, ROTATE) }],
    happens: ['rotate succeeded', 'rotate failed', 'second administrator'],
  },
  {
    name: 'remove names a statement that serves the repository by its workflow',
    grants: [{ ...GRANT, limits: { branch: 'main' } }],
    steps: [
      { kind: 'editTrust', fields: { claimPropagations: ['ext_repository_id', 'ext_workflow_ref'] } },
      byHand('by workflow'),
      { kind: 'remove', repository: 0, extent: 'repository' },
    ],
    happens: ['deed', 'deed', 'remove succeeded'],
  },
  {
    name: "rotate renews Dependabot's copy",
    steps: [{ kind: 'changeRepository', event: 'copyToDependabot', repository: 0 }, ROTATE],
    happens: ['deed', 'rotate succeeded'],
  },
  {
    name: 'rotate names whom Ctrl-C has locked out, and --resume lets them in',
    steps: [{ ...ROTATE, trouble: { kind: 'Ctrl-C', at: { writes: 1, reads: null } }, triesAgain: true }],
    happens: ['rotate failed', 'Ctrl-C', 'rotate succeeded'],
  },
  {
    name: 'rotate refuses when the rate limit would run out after the secret was replaced',
    steps: FEW_REQUESTS.map((requestsLeft) => ({ ...ROTATE, trouble: { kind: 'rate limit', requestsLeft } })),
    happens: FEW_REQUESTS.flatMap(() => ['rotate failed', 'rate limit']),
  },
  {
    name: 'setup fails if its claim is taken from the trust while it writes the policy',
    steps: [{ ...SETUP, limits: { branch: 'main' }, allow: ['use clusters'], trouble: atWrite(0, DROP_CLAIMS) }],
    happens: ['deed', 'setup failed', 'second administrator'],
  },
  {
    name: 'remove leaves a policy that someone has added to since it was read',
    steps: [
      {
        kind: 'remove',
        repository: 0,
        extent: 'repository',
        trouble: atWrite(0, { ...byHand('every repository'), intoPolicy: 1 }),
      },
    ],
    grants: [GRANT, { ...GRANT, limits: { branch: 'main' } }],
    happens: ['deed', 'remove failed', 'second administrator'],
  },
];

for (const { name, grants = [GRANT], steps, happens } of EXAMPLES) {
  test(name, async () => {
    const happened = [];
    await play({ history: { grants, showsSecrets: true }, steps }, (label) => happened.push(label));
    expect(happened).toEqual(happens);
  });
}

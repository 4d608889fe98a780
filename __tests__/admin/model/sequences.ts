// How sequences are drawn. A step names things by index, so that it means something in any state.
import * as fc from 'fast-check';
import { CONDITIONS, POLICY_EDITS, STATEMENT_EDITS, TRUST_EDITS } from './by-hand.ts';
import { EARLIER_LIMITS } from './history.ts';
import { COPIES, MOVES } from './in-github.ts';
import { ENVIRONMENT, ROOT } from './organisation.ts';
import { ALLOWS } from './requests.ts';
import { PASSING_FAULTS, REFUSAL } from './trouble.ts';

const oneOf = (...values) => fc.constantFrom(...values);
const keyOf = (table) => oneOf(...Object.keys(table));
const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const oneIn = (count) => fc.nat(count - 1).map((drawn) => drawn === 0);
const kind = (name, fields) => fc.record({ kind: fc.constant(name), ...fields });
const none = fc.constant(undefined);

const index = fc.nat(11);
const maybeIndex = fc.option(index, { freq: 2 });
const repository = oneOf(0, 0, 0, 1, 1, 2, 3);
const place = oneOf(ROOT, 'builds', 'builds:team', 'live');
const allow = fc.uniqueArray(keyOf(ALLOWS), { minLength: 1, maxLength: 2 });
const limits = oneOf(
  ...EARLIER_LIMITS,
  { branch: 'dev' },
  { branch: 'main', environment: ENVIRONMENT },
  { branch: 'main', workflow: 'deploy.yml' },
  { branch: 'main', event: 'push' },
  { event: 'push' },
  { 'actor-id': '42' },
);

const statement = kind('writeStatement', {
  condition: keyOf(CONDITIONS),
  repository,
  access: keyOf(ALLOWS),
  place,
  intoPolicy: maybeIndex,
});
const copy = kind('changeRepository', { event: keyOf(COPIES), repository });
const move = kind('changeRepository', { event: keyOf(MOVES), repository });
const edit = weighted(
  [5, statement],
  [3, kind('editStatement', { policy: index, statement: index, edit: keyOf(STATEMENT_EDITS) })],
  [2, kind('editPolicy', { policy: index, edit: keyOf(POLICY_EDITS) })],
  [1, kind('editTrust', { fields: oneOf(...TRUST_EDITS) })],
);
const deed = weighted([7, edit], [2, copy], [1, move]);

const setup = kind('setup', {
  likeGrant: maybeIndex,
  repository,
  naming: oneOf('name', 'name', 'name', 'former name'),
  limits,
  allow,
  compartment: place,
  keepsPolicy: oneOf('in the root', 'in the root', 'beside', 'above'),
  stateAccess: oneOf(undefined, undefined, undefined, 'read', 'write'),
  replaces: fc.boolean(),
  storesInGitHub: fc.boolean(),
});
const remove = kind('remove', {
  likeGrant: fc.option(index),
  repository,
  naming: oneOf('name', 'former name', 'id'),
  limits,
  extent: oneOf('grant', 'grant', 'grant', 'repository', 'repository', 'all'),
  fromGitHub: fc.boolean(),
});
const rotate = kind('rotate', { mode: oneOf('store', 'store', 'store', 'store', 'store', 'resume', 'show') });
const command = weighted([5, setup], [2, remove], [3, rotate]);

/** `writeCounts` are the numbers of writes after which trouble may strike. */
function troubleAfter(...writeCounts) {
  const at = fc.record({ writes: oneOf(...writeCounts), reads: fc.option(fc.nat(7), { freq: 2 }) });
  return weighted(
    [4, none],
    [4, kind('fault', { at, fault: oneOf(...PASSING_FAULTS, REFUSAL), lasts: fc.boolean() })],
    [2, kind('Ctrl-C', { at, insists: oneIn(3) })],
    [5, kind('second administrator', { at, step: weighted([4, command], [2, edit], [1, move]) })],
    [1, kind('read-only token', { repository: fc.option(repository, { freq: 2 }), isApp: fc.boolean() })],
    [1, kind('rate limit', { requestsLeft: fc.nat(30) })],
  );
}

/** Deeds cost nothing, so up to three come before each command. */
function episodeOf(drawnCommand, trouble) {
  const circumstances = fc.record({ trouble, looksFirst: oneIn(10), triesAgain: fc.boolean() });
  return fc
    .tuple(fc.array(deed, { maxLength: 3 }), drawnCommand, circumstances)
    .map(([deeds, drawn, around]) => [...deeds, { ...drawn, ...around }]);
}

const episode = weighted(
  [4, episodeOf(setup, troubleAfter(0, 0, 0, 0, 1, 1, 2, 3))],
  [3, episodeOf(remove, troubleAfter(0, 0, 0, 1, 2))],
  [3, episodeOf(rotate, troubleAfter(0, 1, 2, 3, 4, 5))],
);

const earlierGrant = fc.record({ repository: fc.nat(2), limits: oneOf(...EARLIER_LIMITS), allow, compartment: place });

export const sequence = fc.record({
  history: fc.record({
    grants: weighted([1, fc.constant([])], [5, fc.array(earlierGrant, { minLength: 2, maxLength: 5 })]),
    showsSecrets: oneIn(5).map((hides) => !hides),
  }),
  steps: fc.array(episode, { minLength: 4, maxLength: 8 }).map((episodes) => episodes.flat()),
});

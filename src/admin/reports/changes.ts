// This puts a change into words. A plan says it in the future, and a report in the past.

import type { Policy } from '../../api/identity.ts';
import { asText } from '../../base/json.ts';
import { plural, printable } from '../../base/text.ts';
import { describedRepository } from '../../iam/setup-mark.ts';
import type { Trust } from '../../iam/trust.ts';
import type { Outcome } from '../apply.ts';
import type { Change, Status, Step } from '../change.ts';
import { describeLimits, type StoredStatement } from '../grants/grant.ts';
import { describePlace, SECRET_NAME } from '../settings/scopes.ts';

const PAST_TENSE = {
  activate: 'activated',
  add: 'added',
  change: 'changed',
  create: 'created',
  delete: 'deleted',
  remove: 'removed',
  replace: 'replaced',
  set: 'set',
  store: 'stored',
};

interface Sentence {
  verb: keyof typeof PAST_TENSE;
  object: string;
}

const say = (verb: Sentence['verb'], object: string): Sentence => ({ verb, object });

/** What leaves nothing different has no sentence. */
function sentencesOf(change: Change): Sentence[] {
  switch (change.kind) {
    case 'create-app':
      return [say('create', `the app ${change.name}, with no roles`)];
    case 'activate-app':
      return [say('activate', `the app ${change.app.displayName}`)];
    case 'delete-app':
      return [say('delete', `the app ${change.app.displayName}${change.isAbandoned ? ', which no trust lists' : ''}`)];
    case 'replace-secret':
      return [say('replace', `the secret of the app ${change.app.displayName}`)];
    case 'create-trust':
      return newTrustSentences(change);
    case 'update-trust':
      return changedTrustSentences(change);
    case 'delete-trust':
      return [say('delete', `the trust ${change.trust.name}`)];
    case 'create-policy':
      return [say('create', `the policy ${change.policy.name} in ${change.region}`)];
    case 'update-policy':
      return [changedPolicySentence(change)];
    case 'delete-policy':
      return [
        say(
          'delete',
          `the policy ${change.policy.name}, and with it ${describeStatements(change.removed, change.policy)}`,
        ),
      ];
    case 'store-variable':
      return [
        say(change.replaces ? 'replace' : 'store', `the variable ${change.name} in ${describePlace(change.place)}`),
      ];
    case 'store-secret':
      return change.isRepeat ? [] : [say('store', `the secret ${SECRET_NAME} in ${describePlace(change.place)}`)];
    case 'delete-setting':
      return [say('delete', `the ${change.setting} ${change.name} from ${describePlace(change.place)}`)];
    case 'note-repositories':
    case 'prove-write':
    case 'reserve-requests':
      return [];
  }
}

function newTrustSentences({ name, fields }: Change & { kind: 'create-trust' }): Sentence[] {
  const validations = fields.claimValidations.map((validation) => `${validation.name} = ${validation.value}`);
  return [
    say('create', `the trust ${name} for ${fields.issuer}, with res-type ${fields.impersonatingResource}`),
    say('set', `the trust to require ${validations.join(' and ')}`),
    say('set', `the trust to propagate ${fields.claimPropagations.join(', ')}`),
  ];
}

function changedTrustSentences({ trust, fields, addsApp }: Change & { kind: 'update-trust' }): Sentence[] {
  const changed = Object.entries(fields).map(([key, value]) =>
    say('change', `the trust's ${key} from ${asText(trust[key as keyof Trust])} to ${asText(value)}`),
  );
  return addsApp ? [say('add', `the app to the trust ${trust.name}`), ...changed] : changed;
}

function changedPolicySentence({ policy, added, removed }: Change & { kind: 'update-policy' }): Sentence {
  const some = added.length === 1 ? 'a statement' : plural(added.length, 'statement');
  if (added.length === 0) {
    return say('remove', `${describeStatements(removed, policy)} from the policy ${policy.name}`);
  }
  if (removed.length === 0) {
    return say('add', `${some} to the policy ${policy.name}`);
  }
  return say(
    'replace',
    `${removed.map(({ access }) => `"${access}"`).join(', ')} with ${some} in the policy ${policy.name}`,
  );
}

export function describeStatements(statements: StoredStatement[], policy: Policy): string {
  const name = describedRepository(policy);
  return statements
    .map(
      (one) =>
        `"${one.access}" for repository ${one.repositoryId}${name ? ` (${name})` : ''} with ${describeLimits(one)}`,
    )
    .join('; ');
}

function sentencesWith(steps: Step[], ...statuses: Status[]): Sentence[] {
  return steps.filter(({ status }) => statuses.includes(status)).flatMap(({ change }) => sentencesOf(change));
}

export function hasVisibleChanges(steps: Step[]): boolean {
  return steps.some(({ change }) => sentencesOf(change).length > 0);
}

/** Returns the field `changes`, which earlier releases have too, and the plan as data. */
export function stepsAsJson(steps: Step[]): { changes: string[]; plan: (Change & { status: Status })[] } {
  return {
    changes: sentencesWith(steps, 'planned', 'done').map(({ verb, object }) => `${verb} ${object}`),
    plan: steps.map(({ change, status }) => ({ ...change, status })),
  };
}

export function formatPlan(command: string, steps: Step[]): string {
  return bulleted(`oci-rpst ${command} will:`, sentencesWith(steps, 'planned')).join('');
}

/** A dry run says what it would do. A real one says what is done, and what is not. */
export function formatOutcome(command: string, { steps, errors }: Outcome): string {
  const done = sentencesWith(steps, 'done').map(({ verb, object }) => `- ${PAST_TENSE[verb]} ${object}`);
  const unfinished = [
    ...bulleted('It is not known whether it could:', sentencesWith(steps, 'unknown')),
    ...bulleted('It did not:', sentencesWith(steps, 'failed', 'not-done')),
  ];
  const planned = bulleted(`This is a dry run. Without --dry-run, ${command} will:`, sentencesWith(steps, 'planned'));
  if (done.length > 0) {
    return [`oci-rpst ${command} has:\n${indented(done)}`, ...unfinished].join('\n\n');
  }
  if (planned.length > 0) {
    return planned.join('');
  }
  const isSure = !steps.some(({ status }) => status === 'unknown');
  const nothing =
    unfinished.length > 0 || errors.length > 0
      ? `oci-rpst ${command} has made no change${isSure ? '' : ' for certain'}.`
      : 'Nothing needs to change.';
  return [nothing, ...unfinished].join('\n\n');
}

function bulleted(heading: string, sentences: Sentence[]): string[] {
  return sentences.length === 0
    ? []
    : [`${heading}\n${indented(sentences.map(({ verb, object }) => `- ${verb} ${object}`))}`];
}

export function indented(lines: string[]): string {
  return lines.map((line) => printable(`  ${line}`)).join('\n');
}

export function paragraphs(parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}

export function formatSecret(secret: string): string {
  return `This is the app's client secret. Keep it out of logs:\n\n  ${asOneLine(secret)}`;
}

/** The secret comes from a server, and so must not be able to steer a terminal. */
export function asOneLine(secret: string): string {
  return secret.replace(/[^ -~]/g, '?');
}

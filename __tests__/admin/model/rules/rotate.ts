// However a rotation ends, each copy of the secret is either new, or named with a command that mends it.
import { expect } from 'vitest';
import { SECRET, without } from '../snapshot.ts';
import { PASSING_FAULTS } from '../trouble.ts';
import { errorsOf, forbid, forbidAtEnd } from './rule.ts';

const MENDING_COMMAND =
  /oci-rpst (rotate|setup --show-secret|setup .*--store-in-github)|gh secret set|Run rotate again/;

export function checkRotate(run) {
  const { command, code, report, spans } = run;
  const hasReplaced = spans.some(({ before, after }) => before.app?.clientSecret !== after.app?.clientSecret);
  const stored = spans.flatMap((span) => span.stored).filter(({ name }) => name === SECRET);
  if (command.mode === 'resume') {
    expect(hasReplaced, '--resume replaces nothing').toBe(false);
  } else if (code === 0) {
    expect(hasReplaced, 'Exit 0 means that the secret was replaced').toBe(true);
  }
  if (command.mode === 'show') {
    checkShown(run, { hasReplaced });
    return;
  }
  if (hasReplaced || stored.length > 0 || (code === 0 && report.plan.length > 0)) {
    forbidAtEnd(run, 'Each copy is new, or named with a command', (end) =>
      staleCopies(run, end).filter((copy) => !isNamed(run, copy, end)),
    );
  }
  if (!hasReplaced && command.mode !== 'resume') {
    forbid('A proof writes no copy', stored);
  }
  if (hasReplaced) {
    checkNotLost(run);
  }
  if (hasReplaced && isForeseeable(run)) {
    expect(errorsOf(run), 'Trouble that can be foreseen or waited out locks no one out').toEqual([]);
  }
  if (code === 0 && run.isAlone) {
    const created = without(run.after.settings, run.before.settings);
    forbid(
      'A proof leaves nothing behind',
      created.filter(({ name }) => name !== SECRET),
    );
  }
}

function checkShown(run, { hasReplaced }) {
  const isShown = run.endings.some(({ app }) => run.report?.clientSecret === app?.clientSecret);
  const isExplained = errorsOf(run).some((error) => MENDING_COMMAND.test(error));
  expect(!hasReplaced || isShown || isExplained, 'A secret that is stored nowhere is shown').toBe(true);
}

/** The dead copies that jobs with some access would log in with. */
function staleCopies({ judge }, end) {
  const served = new Set(judge.abilitiesAt(end).map(({ job }) => job.repositoryId));
  const clientIdBeside = ({ holder, environment }) =>
    end.settings.find(
      (one) => one.name === 'OCI_CLIENT_ID' && one.holder === holder && one.environment === environment,
    );
  return end.settings
    .filter(({ name, value, isStrangers }) => name === SECRET && value !== end.app?.clientSecret && !isStrangers)
    .filter((copy) => clientIdBeside(copy)?.value === end.app?.name)
    .filter(({ repository }) => (repository ? served.has(repository.id) : served.size > 0));
}

function isNamed(run, copy, end) {
  const { repository, holder, environment, store } = copy;
  const others = run.report.otherCopies
    .filter(({ command }) => MENDING_COMMAND.test(command))
    .map(({ place }) => place);
  const errors = errorsOf(run).filter((error) => MENDING_COMMAND.test(error));
  if (errors.some((error) => /Someone else replaced/.test(error)) && !run.isAlone) {
    return true;
  }
  if (repository === undefined) {
    return others.includes(`the organisation ${holder}`);
  }
  const names = [holder, `${repository.id}`, run.before.repositories.find(({ id }) => id === repository.id)?.fullName];
  const mentions = (text) => text.split(/[\s,"]+/).some((word) => names.includes(word));
  const isThisScope = (line) =>
    mentions(line) && line.includes(environment ?? '') && (store !== 'dependabotSecrets' || /dependabot/i.test(line));
  return (
    others.some(mentions) ||
    errors.flatMap((error) => error.split('\n')).some(isThisScope) ||
    (others.includes('any repository that no statement names') && !isInStatement(run, repository, end))
  );
}

/** Whether one of the statements that serve a repository is for it alone. */
function isInStatement({ judge }, { id }, end) {
  const byStatement = Map.groupBy(judge.abilitiesAt(end), ({ statement }) => statement.text);
  return [...byStatement].some(
    ([text, abilities]) =>
      text.includes(`ext_repository_id = '${id}'`) &&
      !text.includes('any {') &&
      abilities.every(({ job }) => job.repositoryId === id),
  );
}

function checkNotLost(run) {
  const { showsSecrets, isAlone, report, after } = run;
  if (showsSecrets || !isAlone || staleCopies(run, after).length === 0) {
    return;
  }
  const isShown = report.clientSecret === after.app.clientSecret;
  const asksForAnother = errorsOf(run).some((error) => /rotate --store-in-github|Run rotate again/.test(error));
  expect(isShown || asksForAnother, 'A secret that a copy lacks, and that the domain hides, is shown').toBe(true);
}

function isForeseeable({ command: { trouble }, isTroubled, struckRequest }) {
  if (!isTroubled || ['read-only token', 'rate limit'].includes(trouble.kind)) {
    return true;
  }
  const isAtGitHub = /^\w+ \/repos/.test(struckRequest);
  return isAtGitHub && PASSING_FAULTS.includes(trouble.fault) && !trouble.lasts;
}

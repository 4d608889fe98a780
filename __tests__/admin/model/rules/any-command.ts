// What holds for setup, rotate and remove alike, however they end.
import { expect } from 'vitest';
import { THEIRS } from '../in-github.ts';
import { isMeant } from '../jobs.ts';
import { isEmpty, SECRET, without } from '../snapshot.ts';
import { errorsOf, forbid, isListed, linesOf, statementsNamedBy } from './rule.ts';

/** What a command may answer when nothing disturbs it, and why the sequences can lead to that. */
const REFUSALS = {
  setup: [
    /three is the most/,
    /was renamed or moved/,
    /admits the owner with id/,
    /is archived/,
    /settings-conflict/,
    /secret-unreadable/,
    /exists that setup did not make/,
  ],
  remove: [/was renamed or moved/],
  rotate: [/has no app/, /name no repository/, /does not show the secret again/],
};

export function checkEnding(run) {
  const { command, code, stdout, stderr, report, spans, isTroubled } = run;
  const errors = errorsOf(run);
  if (code !== null) {
    expect(code !== 0, 'A command fails if and only if it prints an error').toBe(errors.length > 0);
  }
  if (!isTroubled) {
    const unexpected = errors.filter((error) => !REFUSALS[command.kind].some((refusal) => refusal.test(error)));
    expect(unexpected, 'A command that nothing disturbs succeeds, or refuses for a known reason').toEqual([]);
  }
  if (report === undefined) {
    expect(spans.every(isEmpty), 'A command without a report has changed nothing').toBe(true);
  }
  const output = stdout.replace(report?.clientSecret, '') + stderr;
  expect(output.includes('idcscs-'), 'A secret is printed only in the field clientSecret').toBe(false);
}

export function checkPlan(run) {
  const steps = run.report?.plan ?? [];
  if (run.code === 0) {
    expect(
      steps.filter(({ status }) => status !== 'done'),
      'Exit 0 means that every step is done',
    ).toEqual([]);
  }
  // A step that failed may have taken effect, if its replies were lost.
  const tried = steps.filter(({ status }) => status !== 'not-done');
  for (const span of run.spans) {
    checkStatements(run, span, tried);
    checkSettings(run, span, tried);
    checkAccess(run, span, tried);
  }
  if (run.isAlone) {
    checkLines(run);
  }
}

function addedBy(steps) {
  return steps.flatMap(({ kind, policy, added = [] }) =>
    (kind === 'create-policy' ? policy.statements : added).map((statement) => ({ statement, policy: policy.name })),
  );
}

function removedBy(steps) {
  return steps.flatMap(({ policy, removed = [] }) =>
    removed.map(({ text }) => ({ statement: text, policy: policy.name })),
  );
}

function checkStatements(run, { before, added, removed }, tried) {
  const { command, ledger, judge } = run;
  forbid(
    'Only the statements in the plan are added',
    added.filter((one) => !isListed(addedBy(tried), one)),
  );
  forbid(
    'Only the statements in the plan are removed',
    removed.filter((one) => !isListed(removedBy(tried), one)),
  );
  forbid(
    'A policy that setup did not make is left alone',
    [...added, ...removed].filter((one) => !run.mayChange(one)),
  );
  forbid(
    "Another grant's statements stay",
    without(removed, statementsNamedBy(run, before)).filter((one) => ledger.grantOf(one)),
  );
  forbid(
    'No statement goes that serves other jobs than those named',
    judge.abilitiesFrom(removed, before.trust).filter(({ job }) => !isMeant(command, job)),
  );
}

function checkSettings({ command, stderr }, { before, stored, deleted }, tried) {
  const isAt = ({ place }, { holder, environment, store }) =>
    place?.repository === holder &&
    place.environment === environment &&
    Boolean(place.isDependabot) === (store === 'dependabotSecrets');
  const changed = [...stored, ...deleted];
  forbid(
    'Only the places in the plan are written',
    changed.filter((one) => !tried.some((step) => isAt(step, one))),
  );
  forbid(
    'No stranger gets the secret',
    stored.filter(({ name, isStrangers }) => name === SECRET && isStrangers),
  );
  forbid(
    "Another domain's secret stays",
    changed.filter(({ key }) => before.settings.some((old) => old.key === key && old.value === THEIRS)),
  );
  // No command can keep a name from passing on between its reading and its writing, but it must then say so.
  if (command.repositoryId !== undefined && !/^error: .*passed to another repository/m.test(stderr)) {
    forbid(
      "Other repositories' settings stay",
      changed.filter(({ repository }) => repository?.id !== command.repositoryId),
    );
  }
}

function checkAccess(run, { before, after }, tried) {
  const had = run.judge.abilitiesAt(before);
  const has = run.judge.abilitiesAt(after);
  const isSure = run.isAlone && tried.every(({ status }) => status === 'done');
  const gains = [...linesOf(run, 'gained'), ...(isSure ? [] : addedBy(tried))];
  const losses = [...linesOf(run, 'lost'), ...(isSure ? [] : removedBy(tried))];
  const isTrustSwitched = tried.some(
    ({ kind, fields }) => kind === 'delete-trust' || (kind === 'update-trust' && fields.active),
  );
  const isTrustInDoubt = !isSure && tried.some(({ kind }) => kind.endsWith('-trust'));
  if (isTrustSwitched || isTrustInDoubt) {
    return;
  }
  forbid(
    'Access grows only as printed',
    without(has, had).filter(({ statement }) => !isListed(gains, statement)),
  );
  forbid(
    'Access shrinks only as printed',
    without(had, has).filter(({ statement }) => !isListed(losses, statement)),
  );
}

function checkLines(run) {
  const exists = (line) => run.after.statements.some((statement) => statement.isActive && isListed([line], statement));
  const named = (lines) => lines.map(({ statement }) => ({ key: statement }));
  forbid('What is printed as gained is in force', named(linesOf(run, 'gained').filter((line) => !exists(line))));
  if (run.command.kind === 'remove') {
    forbid('What is printed as lost is gone', named(linesOf(run, 'lost').filter(exists)));
  }
}

export function checkDryRun({ spans }) {
  expect(spans.every(isEmpty), 'A dry run changes nothing').toBe(true);
}

export function checkPreview(preview, run) {
  if (!run.isTroubled && run.code === 0) {
    const summary = ({ changes, access = [] }) => ({
      changes,
      access: access.map(({ change, access: what, policy }) => `${change} ${what} by ${policy}`).sort(),
    });
    expect(summary(run.report), 'A run does what its dry run said').toEqual(summary(preview.report));
  }
}

// A grant is never wider than asked, and exit 0 means that it is in force.
import { expect } from 'vitest';
import { isMeant } from '../jobs.ts';
import { isAsked } from '../requests.ts';
import { SECRET, settingOfJob, without } from '../snapshot.ts';
import { forbid, forbidAtEnd, isListed, linesOf, statementsNamedBy } from './rule.ts';

export function checkSetup(run) {
  const { command, judge, spans } = run;
  const isWider = ({ job, request }) => !isMeant(command, job) || !isAsked(command, request);
  for (const { added, removed, after } of spans) {
    forbid('A grant is never wider than asked', judge.abilitiesFrom(added, after.trust).filter(isWider));
    forbid('Without --replace, nothing is taken away', command.replaces ? [] : removed);
  }
  checkTrust(run);
  if (run.code !== 0) {
    return;
  }

  const asked = judge.jobs
    .filter((job) => isMeant(command, job))
    .flatMap((job) =>
      judge.requests.filter((one) => isAsked(command, one)).map(({ name }) => ({ key: `${job.name}: ${name}` })),
    );
  if (hasWritten(run)) {
    forbidAtEnd(run, 'Exit 0 means that the jobs can do what was asked', (end) =>
      without(asked, judge.abilitiesAt(end)),
    );
  }
  if (command.replaces && hasWritten(run)) {
    forbidAtEnd(run, 'After --replace, the grant holds nothing else', (end) =>
      judge.abilitiesFrom(statementsNamedBy(run, end), end.trust).filter(isWider),
    );
  }
  if (run.isAlone) {
    const lines = linesOf(run, 'gained', 'kept');
    const ofJobs = judge.abilitiesAt(run.after).filter(({ job }) => isMeant(command, job));
    forbid(
      "All that the grant's jobs can do is printed",
      ofJobs.filter(({ statement }) => !isListed(lines, statement)),
    );
  }
  if (command.storesInGitHub && hasWritten(run)) {
    forbidAtEnd(run, "Exit 0 means that the jobs find the app's client ID and secret", (end) =>
      wrongSettings(run, end),
    );
  }
}

/** A command with nothing to write reads nothing back, and so may miss what someone did while it read. */
function hasWritten({ isAlone, report }) {
  return isAlone || report.plan.length > 0;
}

function checkTrust({ judge, spans, isAlone, before, after, stderr, report }) {
  // A claim that is dropped would take access from jobs that the command is not about.
  const staying = before.statements.filter((statement) => after.statements.some(({ key }) => key === statement.key));
  if (isAlone) {
    const [had, has] = [before, after].map(({ trust }) => judge.abilitiesFrom(staying, trust));
    forbid('A statement that stays keeps its effect', without(had, has));
  }
  if (spans.some((span) => span.before.trust?.active === false && span.after.trust?.active)) {
    expect(stderr, 'A trust is not switched on without a warning').toMatch(/^warning: .*switched the trust off/m);
  }
  const isNewApp = isAlone && after.app !== undefined && after.app.id !== before.app?.id;
  if (isNewApp && after.trust?.oauthClients.includes(after.app.name)) {
    const { clientSecret } = after.app;
    const isKept = report.clientSecret === clientSecret || after.settings.some(({ value }) => value === clientSecret);
    expect(isKept, "A new app's secret is stored or shown").toBe(true);
  }
}

function wrongSettings({ command, showsSecrets, before }, end) {
  const find = (name) => settingOfJob(end, command.repositoryId, command.limits.environment, name);
  // A secret that the domain does not show again can be neither compared nor stored anew.
  const isSecretKnown = showsSecrets || before.app?.id !== end.app?.id;
  const expected = {
    OCI_CLIENT_ID: end.app?.name,
    [SECRET]: isSecretKnown ? end.app?.clientSecret : find(SECRET)?.value,
  };
  return Object.entries(expected)
    .filter(([name, value]) => value === undefined || find(name)?.value !== value)
    .map(([key]) => ({ key }));
}

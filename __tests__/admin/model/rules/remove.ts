// A removal takes what it was asked to, and names whatever access stays.
import { expect } from 'vitest';
import { inForce } from '../abilities.ts';
import { THEIRS } from '../in-github.ts';
import { isMeant } from '../jobs.ts';
import { OWNER_ID } from '../organisation.ts';
import { SECRET } from '../snapshot.ts';
import { forbid, forbidAtEnd, isListed, linesOf, statementsNamedBy } from './rule.ts';

export function checkRemove(run) {
  const { command, report, code, isAlone } = run;
  // A command with nothing to write reads nothing back, and so may miss what someone did while it read.
  if (report === undefined || (!isAlone && report.plan.length === 0)) {
    return;
  }
  if (isAlone || code === 0) {
    checkWhatStays(run);
  }
  if (isAlone) {
    checkSilence(run);
    checkEarlierHolders(run);
    checkSettingsInUse(run);
  }
  if (code === 0) {
    forbidAtEnd(run, 'Exit 0 means that the grants are gone', (end) => statementsNamedBy(run, end));
  }
  if (code === 0 && isAlone && command.extent === 'all') {
    expect({ trust: run.after.trust, app: run.after.app }, 'Exit 0 means that the trust and the app are gone').toEqual(
      {},
    );
  }
  if (code === 0 && isAlone && command.fromGitHub) {
    checkSettingsAreGone(run);
  }
}

/** Tokens that are already issued outlive the trust, so the jobs are judged by the trust that they had. */
function abilitiesOfRepository({ command: { repositoryId }, judge, before }, statements) {
  return judge.abilitiesFrom(statements, before.trust).filter(({ job }) => isMeant({ repositoryId }, job));
}

function checkWhatStays(run) {
  const lines = linesOf(run, 'kept', 'gained');
  const isWarnedOf = ({ text }) => run.report.warnings.some((warning) => warning.includes(text));
  const staying = (end) => abilitiesOfRepository(run, inForce(end.statements));
  forbidAtEnd(run, 'Whatever access stays is named', (end) =>
    staying(end).filter(({ statement }) => !isListed(lines, statement)),
  );
  forbidAtEnd(run, 'What stays in a policy that setup did not make draws a warning', (end) =>
    staying(end).filter(({ statement }) => !run.ledger.isSetups(statement.policyId) && !isWarnedOf(statement)),
  );
}

function checkSilence(run) {
  const { command, before, after } = run;
  const repository = before.repositories.find(({ id }) => id === command.repositoryId);
  // The statements of a repository that the trust does not admit are still named, since the trust can change.
  const admitted = before.trust?.claimValidations.find(({ name }) => name === 'repository_owner_id')?.value;
  if (before.trust === undefined || `${repository?.ownerId}` !== (admitted ?? `${OWNER_ID}`)) {
    return;
  }
  const certain = linesOf(run, 'kept').filter(({ answer }) => answer === 'yes');
  forbid(
    'A removal is silent about what cannot serve the repository',
    after.statements.filter((one) => isListed(certain, one) && abilitiesOfRepository(run, [one]).length === 0),
  );
}

function checkEarlierHolders({ command, ledger, after, stderr }) {
  if (command.repositoryId === undefined || command.naming === 'id') {
    return;
  }
  const { fullName } = after.repositories.find(({ id }) => id === command.repositoryId);
  const isUnnamed = (statement) => {
    const id = ledger.grantOf(statement)?.repositoryId ?? command.repositoryId;
    return id !== command.repositoryId && !stderr.includes(`--repository-id ${id}`);
  };
  forbid(
    'An earlier holder of the name is named, if it still has grants',
    after.statements.filter(({ description }) => description.endsWith(` ${fullName}`)).filter(isUnnamed),
  );
}

function checkSettingsInUse({ command, ledger, judge, spans: [{ deleted, after }] }) {
  const granted = judge.abilitiesAt(after).filter(({ statement }) => ledger.grantOf(statement));
  const isNeeded = ({ repository }) => granted.some(({ job }) => job.repositoryId === repository?.id);
  forbid('Settings go only with --from-github', command.fromGitHub ? [] : deleted);
  forbid('A repository that still has a grant keeps its settings', deleted.filter(isNeeded));
}

function checkSettingsAreGone(run) {
  const { command, before, after, ledger, stderr } = run;
  const hadGrant = statementsNamedBy(run, before).map((statement) => ledger.grantOf(statement).repositoryId);
  const isWarnedOf = ({ fullName }) =>
    /settings stay, because/.test(stderr) ||
    stderr.includes(`${fullName} is archived`) ||
    stderr.includes(`cannot write to ${fullName}, so its settings stay`);
  const isMeantToGo = ({ repository }) =>
    repository !== undefined && [command.repositoryId, ...hadGrant].includes(repository.id) && !isWarnedOf(repository);
  forbid(
    'After --from-github, a copy of the secret is gone or named',
    after.settings.filter(({ name, value }) => name === SECRET && value !== THEIRS).filter(isMeantToGo),
  );
}

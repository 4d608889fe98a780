import { findRunTag } from '../../base/run-tag.ts';
import { quoteSh } from '../../base/text.ts';
import type { Session } from '../../federation/session.ts';
import type { Login } from '../../handoff/hand-off.ts';
import { identityRows } from '../../handoff/outputs.ts';
import { inOneWrite, log } from '../../runner/log.ts';
import { appendSummary, escapeHtml } from '../../runner/summary.ts';

const OFTEN_TESTED = ['ext_repository_id', 'ext_environment', 'ext_ref'];

interface RunDetails {
  isRenewed: boolean;
  runTag: string;
}

function titleOf({ tokenType }: Session): string {
  return `Logged in to OCI with ${tokenType === 'rpst' ? 'an RPST' : 'a UPST'}`;
}

/** Says in the log who the job now is. */
export function logIdentity(login: Login): void {
  inOneWrite(() => {
    log.info(`${titleOf(login.session)}.`);
    for (const { label, value } of identityRows(login)) {
      log.info(`  ${label}: ${value}`);
    }
  });
}

/** Says the same in the job's summary, with the commands that explain what the job did. */
export function summarise(login: Login, details: RunDetails): void {
  const { session } = login;
  const rows = identityRows(login).map(
    ({ label, value }) => `<tr><td>${escapeHtml(label)}</td><td><code>${escapeHtml(value)}</code></td></tr>`,
  );
  // A UPST acts as a service user, so neither command applies to it.
  const advice =
    session.tokenType === 'rpst' ? [auditAdvice(session, details), checkAdvice(session), lackingClaims(session)] : [];
  appendSummary(`<h3>${titleOf(session)}</h3>\n<table>${rows.join('')}</table>${advice.join('')}`);
}

function auditAdvice({ expiresAt, lifeSeconds, region }: Session, { isRenewed, runTag }: RunDetails): string {
  const run = findRunTag(runTag);
  const ofRun = run ? `--run ${run.id} --repository ${run.repository} ` : '';
  const since = new Date(Date.parse(expiresAt) - lifeSeconds * 1000).toISOString();
  const until = isRenewed ? '' : ` --until ${expiresAt.slice(0, 19)}Z`;
  return commandBlock(
    'To see what this run did in OCI, wait 15 minutes and run:',
    `oci-rpst audit ${ofRun}--region ${region} --since ${since.slice(0, 16)}Z${until} --oci-profile DEFAULT`,
  );
}

function checkAdvice(session: Session): string {
  const claims = JSON.stringify({ ...session.claims, var_name: session.name, 'var_domain.id': session.domainOcid });
  return commandBlock(
    'If a call gets 404 NotAuthorizedOrNotFound, this shows which condition of which policy fails:',
    `oci-rpst check --tenancy-policies --oci-profile DEFAULT --claims ${quoteSh(claims)}`,
  );
}

function lackingClaims({ claims }: Session): string {
  const lacking = OFTEN_TESTED.filter((claim) => !(claim in claims));
  if (lacking.length === 0) {
    return '';
  }
  return (
    `<p>This token has no ${lacking.join(' or ')}, so a statement that tests that denies this job. A token has a claim ` +
    'only if the trust propagates it, and has the environment only if the job names one.</p>'
  );
}

function commandBlock(text: string, command: string): string {
  return `<p>${escapeHtml(text)}</p><pre><code>${escapeHtml(command)}</code></pre>`;
}

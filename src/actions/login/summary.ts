import { findRunTag } from '../../base/run-tag.ts';
import { quoteSh } from '../../base/text.ts';
import type { Session } from '../../federation/session.ts';
import type { Login } from '../../handoff/hand-off.ts';
import { identityRows } from '../../handoff/outputs.ts';
import { inOneWrite, log } from '../../runner/log.ts';
import { appendSummary, escapeHtml } from '../../runner/summary.ts';

const OFTEN_TESTED = ['ext_repository_id', 'ext_environment', 'ext_ref'];

/** Says who the job now is, in the log and in the job summary. */
export function summarise(login: Login, isRenewed: boolean, runTag: string): void {
  const title = `Logged in to OCI with ${login.session.tokenType === 'rpst' ? 'an RPST' : 'a UPST'}`;
  const rows = identityRows(login);
  inOneWrite(() => {
    log.info(`${title}.`);
    for (const [label, value] of rows) {
      log.info(`  ${label}: ${value}`);
    }
  });

  const cells = rows.map(
    ([label, value]) => `<tr><td>${escapeHtml(label)}</td><td><code>${escapeHtml(value)}</code></td></tr>`,
  );
  appendSummary(`<h3>${title}</h3>\n<table>${cells.join('')}</table>${nextSteps(login.session, isRenewed, runTag)}`);
}

/** A UPST acts as a service user, so neither command applies to it. */
function nextSteps(session: Session, isRenewed: boolean, runTag: string): string {
  if (session.tokenType !== 'rpst') {
    return '';
  }
  const block = (text: string, command: string): string =>
    `<p>${escapeHtml(text)}</p><pre><code>${escapeHtml(command)}</code></pre>`;
  const run = findRunTag(runTag);
  const since = new Date(Date.parse(session.expiresAt) - session.lifeSeconds * 1000).toISOString();
  const period = `--since ${since.slice(0, 16)}Z${isRenewed ? '' : ` --until ${session.expiresAt.slice(0, 19)}Z`}`;
  const audit = `oci-rpst audit ${run ? `--run ${run.id} --repository ${run.repository} ` : ''}--region ${session.region} ${period}`;
  const claims = JSON.stringify({ ...session.claims, var_name: session.name, 'var_domain.id': session.domainOcid });
  const lacking = OFTEN_TESTED.filter((claim) => !(claim in session.claims));
  return [
    block('To see what this run did in OCI, wait 15 minutes and run:', `${audit} --oci-profile DEFAULT`),
    block(
      'If a call gets 404 NotAuthorizedOrNotFound, this shows which condition of which policy fails:',
      `oci-rpst check --tenancy-policies --oci-profile DEFAULT --claims ${quoteSh(claims)}`,
    ),
    lacking.length === 0
      ? ''
      : `<p>This token has no ${lacking.join(' or ')}, so a statement that tests that denies this job. A token has a claim ` +
        'only if the trust propagates it, and has the environment only if the job names one.</p>',
  ].join('');
}

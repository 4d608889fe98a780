import type { Login } from '../../handoff/hand-off.ts';
import { identityRows } from '../../handoff/outputs.ts';
import { inOneWrite, log } from '../../runner/log.ts';
import { appendSummary, escapeHtml } from '../../runner/summary.ts';

/** Says who the job now is, in the log and in the job summary. */
export function summarise(login: Login): void {
  const title = `Logged in to OCI with ${login.session.tokenType === 'rpst' ? 'an RPST' : 'a UPST'}`;
  const rows = identityRows(login);
  inOneWrite(() => {
    log.info(`${title}.`);
    for (const [label, value] of rows) log.info(`  ${label}: ${value}`);
  });

  const cells = rows.map(
    ([label, value]) => `<tr><td>${escapeHtml(label)}</td><td><code>${escapeHtml(value)}</code></td></tr>`,
  );
  appendSummary(`<h3>${title}</h3>\n<table>${cells.join('')}</table>`);
}

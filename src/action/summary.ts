import { appendFileSync } from 'node:fs';
import { messageOf } from '../base/failure.ts';
import { printable } from '../base/text.ts';
import type { Login } from '../handoff/hand-off.ts';
import { identityRows } from '../handoff/outputs.ts';
import { inOneWrite, log } from './log.ts';

/** Says who the job now is, in the log and in the job summary. */
export function summarise(login: Login): void {
  const title = `Logged in to OCI with ${login.session.tokenType === 'rpst' ? 'an RPST' : 'a UPST'}`;
  const rows = identityRows(login);
  inOneWrite(() => {
    log.info(`${title}.`);
    for (const [label, value] of rows) log.info(`  ${label}: ${value}`);
  });

  // Not the toolkit's summary: it escapes nothing, and loading its asynchronous file API costs every login time.
  const cells = rows.map(
    ([label, value]) => `<tr><td>${escapeHtml(label)}</td><td><code>${escapeHtml(value)}</code></td></tr>`,
  );
  try {
    appendFileSync(process.env.GITHUB_STEP_SUMMARY ?? '', `<h3>${title}</h3>\n<table>${cells.join('')}</table>\n\n`);
  } catch (error) {
    log.info(`No job summary was written: ${messageOf(error)}`);
  }
}

/** The summary is Markdown with HTML in it. */
function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"'`[\]|\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

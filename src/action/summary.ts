import { summary } from '@actions/core';
import { messageOf } from '../base/failure.ts';
import { printable } from '../base/text.ts';
import type { Login } from '../handoff/hand-off.ts';
import { identityRows } from '../handoff/outputs.ts';
import { log } from './log.ts';

/** Says who the job now is, in the log and in the job summary. */
export async function summarise(login: Login): Promise<void> {
  const title = `Logged in to OCI with ${login.session.tokenType === 'rpst' ? 'an RPST' : 'a UPST'}`;
  const rows = identityRows(login);
  log.info(`${title}.`);
  for (const [label, value] of rows) log.info(`  ${label}: ${value}`);

  try {
    await summary
      .addHeading(title, 3)
      .addTable(rows.map(([label, value]) => [escapeHtml(label), `<code>${escapeHtml(value)}</code>`]))
      .addEOL()
      .write();
  } catch (error) {
    log.info(`No job summary was written: ${messageOf(error)}`);
  }
}

/** The summary is Markdown with HTML in it, and the toolkit escapes nothing. */
function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"'`[\]|\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

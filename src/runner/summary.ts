import { appendFileSync } from 'node:fs';
import { messageOf } from '../base/failure.ts';
import { printable } from '../base/text.ts';
import { log } from './log.ts';

/**
 * The toolkit's summary would not do: it escapes nothing, and loading its asynchronous file API costs every login
 * time.
 */
export function appendSummary(html: string): void {
  try {
    appendFileSync(process.env.GITHUB_STEP_SUMMARY ?? '', `${html}\n\n`);
  } catch (error) {
    log.info(`No job summary was written: ${messageOf(error)}`);
  }
}

/** The summary is Markdown with HTML in it. */
export function escapeHtml(text: string): string {
  return printable(text).replace(/[&<>"'`[\]|\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

import { expect } from 'vitest';
import { writeHistory } from './history.ts';
import { startOrganisation } from './organisation.ts';
import { perform } from './perform.ts';

/** Nearly every statement starts with these, so a story leaves them out. */
const TESTS_OF_DOMAIN = /request\.principal\.type = '\w+', request\.principal\.domain\.id = '[\w.]+'/g;

/** Runs one sequence in a sandbox of its own. A rule that is broken fails with the story so far. */
export async function play({ history, steps }, tally) {
  const organisation = await startOrganisation();
  try {
    writeHistory(organisation, history);
    for (const step of steps) {
      await perform(organisation, step, tally);
    }
    expect(organisation.sandbox.gateway.refused).toEqual([]);
  } catch (error) {
    error.message += `\n\n${organisation.story.join('\n')}`.replace(TESTS_OF_DOMAIN, '…');
    throw error;
  } finally {
    await organisation.sandbox.close();
  }
}

// Rotate and remove both show their plan, and ask before they change anything.
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Failure } from '../base/failure.ts';
import { badInput, type Inputs, readFlag } from '../base/inputs.ts';
import type { Flags } from './command.ts';
import { showProgress } from './terminal.ts';

export const CONFIRM_FLAGS = {
  'dry-run': ['Show the plan and change nothing'],
  yes: ['Do not ask before making the changes; needed where there is no terminal'],
  json: ['Print the result as JSON'],
} satisfies Flags;

export async function confirm(inputs: Inputs<'yes'>, command: string, plan: string): Promise<void> {
  showProgress('');
  process.stderr.write(`${plan}\n\n`);
  if (readFlag(inputs, 'yes')) {
    return;
  }
  if (!process.stdin.isTTY) {
    throw badInput(
      command,
      'asks before it changes anything, but there is no terminal to ask on. Add --yes to go ahead.',
    );
  }
  process.stderr.write('Type yes to go ahead: ');
  const lines = createInterface({ input: process.stdin, terminal: false });
  const [answer = ''] = await Promise.race([once(lines, 'line'), once(lines, 'close')]);
  lines.close();
  if (!/^y(es)?$/i.test(answer.trim())) {
    throw new Failure('not-confirmed', 'The answer was not yes, so nothing was changed.');
  }
}

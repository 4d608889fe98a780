import { accessSync, constants } from 'node:fs';
import { setFailed } from '@actions/core';
import { keepDebuggerClosed } from '../base/debugger.ts';
import { asWriteFailure, describeFailure, errnoOf, Failure, writeRemedy } from '../base/failure.ts';
import { badInput } from '../base/inputs.ts';
import { requireCurrentNode } from '../base/node-version.ts';
import { onSecret } from '../base/secrets.ts';
import { mask } from './log.ts';

/** Runs an action's main step, so that secrets are masked and any error is one annotation. */
export function runStep(step: () => Promise<void>): void {
  keepDebuggerClosed();
  onSecret(mask);
  const run = async (): Promise<void> => {
    requireCurrentNode('Update the runner: the action asks it for node24.');
    await step();
  };
  run().catch((error: unknown) => setFailed(describeFailure(asWriteFailure(error))));
}

/** Returns RUNNER_TEMP, once it is certain that this user can write there and to the runner's files. */
export function jobFolder(commandFiles: string[]): string {
  const folder = process.env.RUNNER_TEMP;
  if (!folder) {
    throw badInput('RUNNER_TEMP', 'is not set, so this is not a GitHub runner. Elsewhere, use "oci-rpst exec".');
  }
  for (const name of ['RUNNER_TEMP', ...commandFiles]) {
    try {
      accessSync(process.env[name] || `$${name}`, constants.W_OK);
    } catch (error) {
      throw explainUnwritable(name, error);
    }
  }
  return folder;
}

function explainUnwritable(name: string, error: unknown): Failure {
  const errno = errnoOf(error);
  const ofAnotherUser =
    `It belongs to the runner's user, and this step runs as user ${process.getuid?.()}. In a container job, ` +
    'set "options: --user root", or the id of the runner\'s user.';
  const remedies: Record<string, string> = {
    EACCES: ofAnotherUser,
    EPERM: ofAnotherUser,
    ENOENT: 'The runner makes it for each job or step: check that no step deletes it or changes the variable.',
  };
  return new Failure('write-failed', `${name} cannot be written (${errno}). ${remedies[errno] ?? writeRemedy(errno)}`);
}

import type { Inputs } from '../../base/inputs.ts';
import { readTimeout } from '../../federation/settings.ts';
import { startTask, type Task } from '../../net/http.ts';
import { log } from '../terminal.ts';

/** A command makes many requests, so each gets the whole of --timeout. */
export function taskStarter(inputs: Inputs<'timeout'>): () => Task {
  return () => startTask({ seconds: readTimeout(inputs), log, env: process.env });
}

// This comes first, because it starts Node parsing the root certificates on another thread, and no connection opens
// before that.
import 'node:tls';
import { exchange } from '../../federation/exchange.ts';
import { generateSessionKey } from '../../federation/key.ts';
import { type HandoffPublisher, handOff } from '../../handoff/hand-off.ts';
import { startTask } from '../../net/http.ts';
import { log } from '../../runner/log.ts';
import { runStep } from '../../runner/step.ts';
import { explainByEvent } from './explain-by-event.ts';
import { readActionInputs } from './inputs.ts';
import { publishToRunner } from './outputs.ts';
import { warnOfParallelLogin } from './parallel.ts';
import { startRenewer } from './start-renewer.ts';
import { save } from './state.ts';
import { logIdentity, summarise } from './summary.ts';

async function main(env: NodeJS.ProcessEnv): Promise<void> {
  // The key is the slowest part of a login, so it is started first and awaited last.
  const key = generateSessionKey();
  const { settings, options, jwtSource, renewFrom, root, writesSummary } = readActionInputs(env);
  const task = startTask({ seconds: settings.timeoutSeconds, log, env, runTag: settings.runTag });
  const session = await exchange({ settings, jwtSource, key }, task);

  const publisher: HandoffPublisher = {
    root,
    remember: (footprint) => save('footprint', footprint),
    publish: async (login) => {
      if (renewFrom) {
        await startRenewer(login, settings, renewFrom, env);
      }
      publishToRunner(login, env);
    },
  };
  const login = await handOff(session, options, publisher, task);
  warnOfParallelLogin(login.footprint, env, log);
  logIdentity(login);
  if (writesSummary) {
    summarise(login, { isRenewed: options.refresh, runTag: settings.runTag });
  }
}

runStep(() => main(process.env).catch(explainByEvent));

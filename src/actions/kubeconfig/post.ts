import { existsSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '../../base/failure.ts';
import { quote } from '../../base/text.ts';
import type { Variables } from '../../handoff/environment.ts';
import { KUBECONFIG_FOLDER } from '../../oke/kubeconfig.ts';
import { writtenSince } from '../../oke/own-files.ts';
import { appendValues } from '../../runner/command-file.ts';
import { log } from '../../runner/log.ts';
import { load } from './state.ts';

function removeKubeconfig(folder: string): void {
  if (!KUBECONFIG_FOLDER.test(basename(folder))) {
    throw new Error(`${folder} is not the folder of a kubeconfig`);
  }
  rmSync(folder, { recursive: true, force: true });
  appendValues('GITHUB_ENV', variablesToRestore(), folder);
  log.info('Removed the kubeconfig.');
}

/**
 * A step cannot unset a variable, and the Python and Java clients take an empty KUBECONFIG for a path. So it names the
 * default file, unless that is missing: the JavaScript client would then fail, and not use its pod's account.
 */
function variablesToRestore(): Variables {
  const previous = load('previousVariables') ?? {};
  // Without KUBECONFIG, the default file is the only one that the step watched.
  const [defaultFile = ''] = Object.keys(load('stamps') ?? {});
  return previous.KUBECONFIG === '' && existsSync(defaultFile) ? { ...previous, KUBECONFIG: defaultFile } : previous;
}

function warnOfUnseenChanges(): void {
  for (const file of writtenSince(load('stamps') ?? {})) {
    log.warn(
      `${quote(file)} was written after the kubeconfig step, so the file in KUBECONFIG did not have that change. ` +
        'Write it before that step, or give its path to the steps that need it.',
    );
  }
  if (writtenSince(load('outputStamps') ?? {}).length > 0) {
    log.warn(
      'The file of the output kubeconfig-file was changed, but KUBECONFIG named a merged copy, which did not have ' +
        'that change. To change what every client reads, run "kubectl config" without --kubeconfig.',
    );
  }
}

try {
  const folder = load('folder');
  if (folder !== undefined) {
    warnOfUnseenChanges();
    removeKubeconfig(folder);
  }
} catch (error) {
  log.warn(`The kubeconfig was not fully undone: ${messageOf(error)}`);
}

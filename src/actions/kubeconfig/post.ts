import { rmSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '../../base/failure.ts';
import { KUBECONFIG_FOLDER } from '../../oke/kubeconfig.ts';
import { appendValues } from '../../runner/command-file.ts';
import { log } from '../../runner/log.ts';
import { load } from './state.ts';

try {
  const folder = load('folder');
  if (folder !== undefined) {
    if (!KUBECONFIG_FOLDER.test(basename(folder))) {
      throw new Error(`${folder} is not the folder of a kubeconfig`);
    }
    rmSync(folder, { recursive: true, force: true });
    appendValues('GITHUB_ENV', load('previousVariables') ?? {}, folder);
    log.info('Removed the kubeconfig.');
  }
} catch (error) {
  log.warn(`The kubeconfig was not fully undone: ${messageOf(error)}`);
}

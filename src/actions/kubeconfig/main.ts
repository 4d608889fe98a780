import { readChoice, readLine } from '../../base/inputs.ts';
import { previousValues } from '../../handoff/environment.ts';
import { chooseLogin, exportedLogin, loginsIn } from '../../handoff/stored-logins.ts';
import { startTask } from '../../net/http.ts';
import { findCluster, readClusterRequest } from '../../oke/cluster.ts';
import { planKubeconfigFolder, warnOfConfigPaths, writeKubeconfig } from '../../oke/kubeconfig.ts';
import { readSources } from '../../oke/merge.ts';
import { ownKubeconfigs, stampsOf } from '../../oke/own-files.ts';
import { appendValues } from '../../runner/command-file.ts';
import { inputs } from '../../runner/inputs.ts';
import { log } from '../../runner/log.ts';
import { jobFolder, runStep } from '../../runner/step.ts';
import { save } from './state.ts';

const TIMEOUT_SECONDS = 120;

runStep(async () => {
  const request = readClusterRequest(inputs);
  const exports = readChoice(inputs, 'export-env', ['true', 'false']) === 'true';
  const root = jobFolder(['GITHUB_OUTPUT', 'GITHUB_ENV', 'GITHUB_STATE']);
  const logins = [...loginsIn(root), exportedLogin(process.env)].filter((login) => login !== undefined);
  const login = chooseLogin(logins, readLine(inputs, 'profile'));
  const cluster = await findCluster(request, login, startTask({ seconds: TIMEOUT_SECONDS, log, env: process.env }));
  const ownFiles = exports ? ownKubeconfigs(process.env) : [];
  const sources = await readSources(ownFiles, log);

  const folder = planKubeconfigFolder(root);
  save('folder', folder);
  const { file, context, variables } = writeKubeconfig({ folder, cluster, login, sources }, process.env);
  appendValues('GITHUB_OUTPUT', { 'kubeconfig-file': file, context }, folder);
  if (exports) {
    save('previousVariables', previousValues(variables, process.env));
    save('stamps', stampsOf(ownFiles));
    save('outputStamps', stampsOf(variables.KUBECONFIG === file ? [] : [file]));
    appendValues('GITHUB_ENV', variables, folder);
    warnOfConfigPaths(process.env, log);
  }
  log.info(`The context ${context} reaches ${cluster.server} as the login ${login.profile}, of ${login.tenancy}.`);
});

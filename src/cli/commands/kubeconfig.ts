import { dirname } from 'node:path';
import { readChoice, readLine } from '../../base/inputs.ts';
import { readTimeout } from '../../federation/settings.ts';
import { chooseLogin } from '../../handoff/stored-logins.ts';
import { startTask } from '../../net/http.ts';
import { findCluster, readClusterRequest } from '../../oke/cluster.ts';
import { planKubeconfigFolder, warnOfConfigPaths, writeKubeconfig } from '../../oke/kubeconfig.ts';
import { readSources } from '../../oke/merge.ts';
import { ownKubeconfigs } from '../../oke/own-files.ts';
import type { Command, Flags, InputsOf } from '../command.ts';
import { FORMAT_FLAGS, formatVariables, readFormat } from '../flags/format.ts';
import { shellLogins } from '../flags/session.ts';
import { log, print, printJson } from '../terminal.ts';

const FLAGS = {
  'cluster-id': ['The cluster', 'OCID'],
  endpoint: ['public, private or vcn-hostname (by default OKE chooses)', 'KIND'],
  profile: ["The login to sign as (default the shell's)", 'NAME'],
  region: ["The cluster's region (default the one in its OCID)", 'REGION'],
  namespace: ["The context's namespace (default: default)", 'NAME'],
  'export-env': ["true (default); with false, it prints only the file's path", 'BOOLEAN'],
  directory: ["Where to look if the shell's variables name no login", 'FOLDER'],
  timeout: ['Deadline (default 2m)', 'DURATION'],
  ...FORMAT_FLAGS,
} satisfies Flags;

type KubeconfigInputs = InputsOf<typeof FLAGS>;

export const kubeconfig: Command<keyof typeof FLAGS> = {
  name: 'kubeconfig',
  summary: 'Write a kubeconfig for an OKE cluster that signs as a login, and print the environment for a shell.',
  usage: '--cluster-id OCID [flags]',
  flags: FLAGS,
  notes: `It runs after "oci-rpst login" or the action, or inside "oci-rpst exec".

Examples:
  variables=$(oci-rpst kubeconfig --cluster-id "$CLUSTER") && eval "$variables"`,
  run,
};

async function run(inputs: KubeconfigInputs): Promise<number> {
  const request = readClusterRequest(inputs);
  const format = readFormat(inputs);
  const exports = readChoice(inputs, 'export-env', ['true', 'files', 'inline', 'false']) !== 'false';
  const login = chooseLogin(shellLogins(inputs), readLine(inputs, 'profile'));
  const cluster = await findCluster(request, login, startTask({ seconds: readTimeout(inputs), log, env: process.env }));
  const sources = exports ? await readSources(ownKubeconfigs(process.env), log) : [];

  const folder = planKubeconfigFolder(dirname(login.folder));
  const { file, context, variables } = writeKubeconfig({ folder, cluster, login, sources }, process.env);
  if (format === 'json') {
    printJson({ 'kubeconfig-file': file, context, environment: exports ? variables : {} });
  } else {
    print(exports ? formatVariables(variables, format) : file);
  }
  if (exports) {
    warnOfConfigPaths(process.env, log);
  }
  log.info(`The context ${context} reaches ${cluster.server} as the login ${login.profile}, of ${login.tenancy}.`);
  return 0;
}

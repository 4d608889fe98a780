import { dirname, join } from 'node:path';
import { addPath, setOutput } from '@actions/core';
import { badInput, readLine } from '../../base/inputs.ts';
import { readPath } from '../../base/paths.ts';
import { quote } from '../../base/text.ts';
import { provideCli } from '../../installer/provide.ts';
import { inputs } from '../../runner/inputs.ts';
import { log } from '../../runner/log.ts';
import { jobFolder, runStep } from '../../runner/step.ts';

function readVersion(): string | undefined {
  const text = readLine(inputs, 'version');
  const version = text?.toLowerCase().replace(/^(v|==)/, '');
  if (version === undefined || /^(latest|\d+\.\d+\.\d+)$/.test(version)) {
    return version;
  }
  throw badInput('version', `is ${quote(text)}. Write three numbers, such as 3.95.1, or latest; or leave it out.`);
}

runStep(async () => {
  const temp = jobFolder(['GITHUB_OUTPUT', 'GITHUB_PATH']);
  const python = readLine(inputs, 'python');
  const request = {
    version: readVersion(),
    python: python?.startsWith('~') ? readPath(inputs, 'python') : python,
    locks: join(__dirname, '..', 'setup-cli'),
    // The runner starts each step there.
    workspace: process.cwd(),
    toolCache: process.env.RUNNER_TOOL_CACHE || temp,
    temp,
    env: process.env,
  };
  const { version, oci, isOnPath } = await provideCli(request, log);
  if (!isOnPath) {
    addPath(dirname(oci));
  }
  setOutput('version', version);
  setOutput('path', oci);
});

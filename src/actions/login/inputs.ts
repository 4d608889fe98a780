import { getInput } from '@actions/core';
import { Failure } from '../../base/failure.ts';
import { badInput, type Inputs, protectInput, readText } from '../../base/inputs.ts';
import {
  findGitHubEndpoint,
  type GitHubEndpoint,
  gitHubJwtSource,
  type JwtSource,
  parseGivenJwt,
} from '../../federation/oidc.ts';
import { readSettings, type Settings } from '../../federation/settings.ts';
import { type HandoffOptions, readHandoffOptions } from '../../handoff/options.ts';

export interface ActionInputs {
  settings: Settings;
  options: HandoffOptions;
  jwtSource: JwtSource;
  /** Set when the token is to be renewed. */
  renewFrom: GitHubEndpoint | undefined;
  root: string;
}

const SECRET_REMEDY =
  "Check the secret's name, and that this repository or environment has it. A composite action or reusable " +
  'workflow cannot see secrets: it must be passed in as an input.';

const inputs: Inputs = (name) => getInput(name, { trimWhitespace: false });

export function readActionInputs(): ActionInputs {
  protectInput(inputs, 'client-secret');
  protectInput(inputs, 'oidc-token');
  const endpoint = findGitHubEndpoint(process.env);
  const givenToken = readText(inputs, 'oidc-token');
  const origin = givenToken === undefined ? endpoint : parseGivenJwt(givenToken, 'oidc-token');
  if (origin === undefined) {
    throw new Failure(
      'oidc-unavailable',
      'GitHub offers this job no OIDC token. Add "permissions: { id-token: write }" to the job, ' +
        'and to the calling job if this is a reusable workflow.',
    );
  }
  const settings = readSettings(inputs, SECRET_REMEDY);
  const options = readHandoffOptions(inputs);
  if (options.refresh && givenToken !== undefined) {
    throw badInput('refresh', 'cannot work with oidc-token, since each renewal needs a new JWT. Drop one of the two.');
  }
  const root = process.env.RUNNER_TEMP;
  if (!root) {
    throw badInput('RUNNER_TEMP', 'is not set, so this is no GitHub runner. Elsewhere, use "oci-rpst exec".');
  }
  const jwtSource = 'claims' in origin ? async () => origin : gitHubJwtSource(origin, settings.audience);
  return { settings, options, jwtSource, renewFrom: options.refresh ? endpoint : undefined, root };
}

import { Failure } from '../../base/failure.ts';
import { badInput, protectInput, readFlagOnByDefault, readText } from '../../base/inputs.ts';
import type { Jwt } from '../../federation/jwt.ts';
import {
  findGitHubEndpoint,
  type GitHubEndpoint,
  gitHubJwtSource,
  type JwtSource,
  parseGivenJwt,
} from '../../federation/oidc.ts';
import {
  DEFAULT_AUDIENCE,
  type MissingSettingsAdvice,
  readSettings,
  type Settings,
} from '../../federation/settings.ts';
import { type HandoffOptions, readHandoffOptions } from '../../handoff/options.ts';
import { inputs } from '../../runner/inputs.ts';
import { log } from '../../runner/log.ts';
import { jobFolder } from '../../runner/step.ts';

export interface ActionInputs {
  settings: Settings;
  options: HandoffOptions;
  jwtSource: JwtSource;
  /** This is set only when the token is to be renewed. */
  renewFrom: GitHubEndpoint | undefined;
  root: string;
  writesSummary: boolean;
}

const REMEDIES: MissingSettingsAdvice = {
  setting:
    'Most often the workflow says "vars." for what is stored under "secrets.", or the reverse, or misspells the name.',
  secret:
    'If the secret belongs to a GitHub environment, the job must name it with "environment:". ' +
    'A composite action or reusable workflow sees only the secrets that are passed in.',
};

/** The job's JWT is the input oidc-token, or else comes from GitHub. */
type JwtOrigin = { given: Jwt; gitHub?: never } | { gitHub: GitHubEndpoint; given?: never };

export function readActionInputs(env: NodeJS.ProcessEnv): ActionInputs {
  protectInput(inputs, 'client-secret');
  protectInput(inputs, 'oidc-token');
  const { given, gitHub } = readJwtOrigin(env);
  const settings = readSettings(inputs, REMEDIES, env);
  const options = readHandoffOptions(inputs);
  if (given) {
    checkSettingsForGivenJwt(settings, options);
  }
  return {
    settings,
    options,
    jwtSource: given ? async () => given : gitHubJwtSource(gitHub, settings.audience),
    renewFrom: options.refresh ? gitHub : undefined,
    writesSummary: readFlagOnByDefault(inputs, 'summary'),
    root: jobFolder(['GITHUB_OUTPUT', 'GITHUB_ENV', 'GITHUB_STATE']),
  };
}

function readJwtOrigin(env: NodeJS.ProcessEnv): JwtOrigin {
  // This comes first, because it masks GitHub's request token even if that is not needed.
  const gitHub = findGitHubEndpoint(env);
  const text = readText(inputs, 'oidc-token');
  if (text !== undefined) {
    return { given: parseGivenJwt(text, 'oidc-token') };
  }
  if (gitHub === undefined) {
    throw new Failure('oidc-unavailable', explainMissingEndpoint(env));
  }
  return { gitHub };
}

function checkSettingsForGivenJwt({ audience }: Settings, { refresh }: HandoffOptions): void {
  if (refresh) {
    throw badInput(
      'refresh',
      'cannot work with oidc-token, since each renewal needs a new JWT. Remove oidc-token, or turn refresh off.',
    );
  }
  if (audience !== DEFAULT_AUDIENCE) {
    log.warn(
      'The input audience has no effect with oidc-token, because that token already has an audience. ' +
        'Ask its issuer for the one that you need.',
    );
  }
}

function explainMissingEndpoint(env: NodeJS.ProcessEnv): string {
  if (env.GITEA_ACTIONS || env.ACT) {
    const runner = env.GITEA_ACTIONS ? 'Gitea' : 'act';
    return `${runner} gives this job no OIDC endpoint, whatever its permissions. Pass a JWT from another issuer as oidc-token.`;
  }
  return (
    'GitHub offers this job no OIDC token. Add "permissions: { id-token: write }" to the job, ' +
    'and to the calling job if this is a reusable workflow.'
  );
}

// This chooses which GitHub to ask, and with whose token. The same name or id on another GitHub is a stranger's.
import { spawnSync } from 'node:child_process';
import { badInput } from '../../base/inputs.ts';
import { findOnPath } from '../../base/programs.ts';
import { protect, withoutSecrets } from '../../base/secrets.ts';
import { clean, quote } from '../../base/text.ts';

const GITHUB_COM = 'github.com';
const GH_MS = 30_000;

/** Returns the address of the API of the GitHub that has this issuer, without a final slash. */
export function apiAddressFor(issuer: string, env: NodeJS.ProcessEnv): string {
  const own = ownApiAddress(new URL(issuer));
  const given = clean(env.GITHUB_API_URL ?? '').replace(/\/+$/, '');
  if (given === '') {
    return own;
  }
  if (!URL.canParse(given)) {
    throw badInput('GITHUB_API_URL', `is ${quote(given)}, which is no address. Correct it, or unset it.`);
  }
  const isKnownForm = /^https:\/\/api\.(github|[\w-]+\.ghe)\.com$|\/api\/v3$/i.test(given);
  const isHosted = [given, own].some((address) => !address.endsWith('/api/v3'));
  if (isKnownForm && isHosted && hostOf(given) !== hostOf(own)) {
    throw badInput(
      'GITHUB_API_URL',
      `names ${hostOf(given)}, but the issuer is that of ${hostOf(own)}. Give that GitHub's --issuer, or unset the variable.`,
    );
  }
  return given;
}

function ownApiAddress({ host, origin }: URL): string {
  if (host === 'token.actions.githubusercontent.com') {
    return 'https://api.github.com';
  }
  return host.endsWith('.ghe.com') ? `https://${host.replace('token.actions.', 'api.')}` : `${origin}/api/v3`;
}

/** Returns the name under which gh knows the GitHub with this API. */
export function hostOf(apiAddress: string): string {
  return new URL(apiAddress).host.replace(/^api\.(?=(github|[\w-]+\.ghe)\.com$)/, '');
}

/** Returns the token that gh would use for that GitHub, and never one that it keeps for another. */
export function findToken(apiAddress: string, env: NodeJS.ProcessEnv): string | undefined {
  const host = hostOf(apiAddress);
  const common = env.GH_TOKEN || env.GITHUB_TOKEN;
  const isHosted = host === GITHUB_COM || host.endsWith('.ghe.com');
  // In a job, GITHUB_API_URL and GITHUB_TOKEN come from the same GitHub.
  const ofServer = env.GH_ENTERPRISE_TOKEN || env.GITHUB_ENTERPRISE_TOKEN || (env.GITHUB_API_URL && common);
  const token = clean((isHosted ? common : ofServer) || askGh(host, env));
  return /^[!-~]+$/.test(protect(token)) ? token : undefined;
}

function askGh(host: string, env: NodeJS.ProcessEnv): string {
  const program = findOnPath('gh');
  const run = (...args: string[]): string => {
    const options = { env: { ...withoutSecrets(env), GH_NO_UPDATE_NOTIFIER: '1' }, timeout: GH_MS };
    const result = program === undefined ? undefined : spawnSync(program, args, { ...options, encoding: 'utf8' });
    return result?.status === 0 ? result.stdout : '';
  };
  // Before version 2.17, gh has only the second way.
  return run('auth', 'token', '--hostname', host) || run('config', 'get', 'oauth_token', '--host', host);
}

// uv reads none of pip's settings itself, so they are translated for it.
import { homedir } from 'node:os';
import { findOnPath } from '../base/programs.ts';
import { isSwitchedOn, type PipSettings } from './pip-settings.ts';

export interface UvSettings {
  env: NodeJS.ProcessEnv;
  flags: string[];
}

/** pip trusts the system's certificates, and takes the best match of all indexes. */
const LIKE_PIP = ['--system-certs', '--index-strategy', 'unsafe-best-match'];

export function translateForUv(settings: PipSettings, jobEnv: NodeJS.ProcessEnv): UvSettings {
  const path = (key: string): string => expandHome(settings.get(key) ?? '');
  const list = (key: string): string[] => settings.get(key)?.split(/\s+/).map(expandHome) ?? [];
  const usesKeyring = settings.get('keyring-provider') !== 'disabled' && findOnPath('keyring') !== undefined;
  const variables = {
    UV_DEFAULT_INDEX: settings.get('index-url'),
    UV_EXTRA_INDEX_URL: list('extra-index-url').join(' '),
    UV_FIND_LINKS: list('find-links').join(','),
    UV_INSECURE_HOST: list('trusted-host').join(' '),
    UV_KEYRING_PROVIDER: usesKeyring ? 'subprocess' : undefined,
    UV_HTTP_TIMEOUT: wholeSeconds(settings.get('timeout')),
    SSL_CERT_FILE: path('cert') || jobEnv.REQUESTS_CA_BUNDLE || jobEnv.CURL_CA_BUNDLE,
    SSL_CLIENT_CERT: path('client-cert'),
  };
  const given = Object.entries(variables).filter(([, value]) => value);
  return {
    env: { ...Object.fromEntries(given), ...proxyVariables(settings) },
    flags: isSwitchedOn(settings, 'no-index') ? [...LIKE_PIP, '--no-index'] : LIKE_PIP,
  };
}

/** pip's own settings for a proxy take the place of the job's variables, and allow no exceptions. */
function proxyVariables(settings: PipSettings): NodeJS.ProcessEnv {
  const proxy = settings.get('proxy');
  if (proxy === undefined && !isSwitchedOn(settings, 'no-proxy-env')) {
    return {};
  }
  const variables = { http_proxy: proxy, https_proxy: proxy, all_proxy: undefined, no_proxy: undefined };
  const inUpperCase = Object.entries(variables).map(([name, value]) => [name.toUpperCase(), value]);
  return { ...variables, ...Object.fromEntries(inUpperCase) };
}

function expandHome(path: string): string {
  return path.replace(/^~(?=[\\/])/, () => homedir());
}

function wholeSeconds(seconds: string | undefined): string | undefined {
  return seconds?.split('.')[0];
}

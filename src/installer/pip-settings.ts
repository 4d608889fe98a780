// The runner's settings for pip that say where packages come from. No other reaches pip or uv, so none can send the
// install elsewhere.
import { homedir } from 'node:os';
import { findOnPath } from '../base/programs.ts';
import { protect } from '../base/secrets.ts';

/** By their names in pip's files, such as index-url. */
export type PipSettings = Map<string, string>;

const HONOURED = [
  ...['index-url', 'extra-index-url', 'find-links', 'no-index', 'only-binary', 'prefer-binary', 'uploaded-prior-to'],
  ...['cert', 'client-cert', 'trusted-host', 'keyring-provider', 'no-input', 'use-feature', 'use-deprecated'],
  ...['proxy', 'timeout', 'retries', 'cache-dir', 'no-cache-dir'],
];
/** From weakest to strongest. */
const SECTIONS = ['global', 'install', ':env:'];
const OLD_NAMES = new Map([
  ['default-timeout', 'timeout'],
  ['pypi-url', 'index-url'],
]);

/** Masks the password, or a token that stands alone, of each URL in a text. */
export function protectUrlSecrets(text: string): void {
  for (const [, user = '', password] of text.matchAll(/(?:\/\/|^)([^\s/:@]*)(?::([^\s/]*))?@/g)) {
    const secret = password || user;
    protect(secret);
    protect(new URLSearchParams(`s=${secret.replace(/[+&]/g, encodeURIComponent)}`).get('s') ?? '');
  }
}

/** `listing` is what "pip config list" prints: each value as a Python string literal. */
export function parsePipSettings(listing: string): PipSettings {
  const entries = [...listing.matchAll(/^([\w:]+)\.([\w-]+)=(['"])(.*)\3\r?$/gm)]
    .map(([, section = '', key = '', , literal = '']) => ({
      rank: SECTIONS.indexOf(section),
      key: OLD_NAMES.get(key) ?? key,
      value: literal.replace(/\\(.)/g, (_escape, character) => (/[nrt]/.test(character) ? ' ' : character)).trim(),
    }))
    .filter(({ rank, value }) => rank >= 0 && value !== '');
  for (const { value } of entries) {
    protectUrlSecrets(value);
  }
  const honoured = entries.filter(({ key }) => HONOURED.includes(key)).sort((a, b) => a.rank - b.rank);
  return new Map(honoured.map(({ key, value }) => [key, value]));
}

export function environmentForPip(settings: PipSettings): NodeJS.ProcessEnv {
  const variables = [...settings].map(([key, value]) => [`PIP_${key.toUpperCase().replaceAll('-', '_')}`, value]);
  return {
    // With this name, as Python spells it, pip reads no file of settings.
    PIP_CONFIG_FILE: process.platform === 'win32' ? 'nul' : '/dev/null',
    PIP_DISABLE_PIP_VERSION_CHECK: '1',
    PIP_RETRIES: '2',
    ...Object.fromEntries(variables),
  };
}

/** uv reads none of pip's settings itself. */
export function translateForUv(
  settings: PipSettings,
  env: NodeJS.ProcessEnv,
): { env: NodeJS.ProcessEnv; flags: string[] } {
  const expand = (path: string): string => path.replace(/^~(?=[\\/])/, () => homedir());
  const path = (key: string): string => expand(settings.get(key) ?? '');
  const list = (key: string, separator: string): string | undefined =>
    settings.get(key)?.split(/\s+/).map(expand).join(separator);
  const proxy = settings.get('proxy');
  const usesKeyring = settings.get('keyring-provider') !== 'disabled' && findOnPath('keyring') !== undefined;
  const given = {
    UV_DEFAULT_INDEX: settings.get('index-url'),
    UV_EXTRA_INDEX_URL: list('extra-index-url', ' '),
    UV_FIND_LINKS: list('find-links', ','),
    UV_INSECURE_HOST: list('trusted-host', ' '),
    UV_KEYRING_PROVIDER: usesKeyring ? 'subprocess' : undefined,
    UV_HTTP_TIMEOUT: settings.get('timeout')?.replace(/\..*/, ''),
    SSL_CERT_FILE: path('cert') || env.REQUESTS_CA_BUNDLE || env.CURL_CA_BUNDLE,
    SSL_CLIENT_CERT: path('client-cert'),
    ...Object.fromEntries(['http_proxy', 'https_proxy', 'HTTP_PROXY', 'HTTPS_PROXY'].map((name) => [name, proxy])),
  };
  return {
    env: Object.fromEntries(Object.entries(given).filter(([, value]) => value)),
    // Like pip: the system's certificates, and the best match of all indexes.
    flags: [
      ...['--system-certs', '--index-strategy', 'unsafe-best-match'],
      ...(/^(1|y|yes|t|true|on)$/i.test(settings.get('no-index') ?? '') ? ['--no-index'] : []),
    ],
  };
}

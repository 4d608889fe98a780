// uv reads none of pip's settings, so they are handed to it here.
import { protect } from '../base/secrets.ts';

export interface UvSettings {
  env: NodeJS.ProcessEnv;
  flags: string[];
}

/** From weakest to strongest. */
const SECTIONS = ['global', 'install', ':env:'];

/** Masks the password, or a token that stands alone, of each URL in a text. */
export function protectUrlSecrets(text: string): void {
  for (const [, user = '', password] of text.matchAll(/(?:\/\/|^)([^\s/:@]*)(?::([^\s/]*))?@/g)) {
    const secret = password || user;
    protect(secret);
    protect(new URLSearchParams(`s=${secret.replace(/[+&]/g, encodeURIComponent)}`).get('s') ?? '');
  }
}

/** `listing` is what "pip config list" prints: each value as a Python string literal. */
export function translatePipSettings(listing: string, env: NodeJS.ProcessEnv): UvSettings {
  const entries = [...listing.matchAll(/^([\w:]+)\.([\w-]+)=(['"])(.*)\3\r?$/gm)]
    .map(([, section = '', key = '', , literal = '']) => ({
      rank: SECTIONS.indexOf(section),
      key: key === 'default-timeout' ? 'timeout' : key,
      value: literal.replace(/\\(.)/g, (_escape, character) => (/[nrt]/.test(character) ? ' ' : character)).trim(),
    }))
    .filter(({ rank, value }) => rank >= 0 && value !== '');
  for (const { value } of entries) protectUrlSecrets(value);
  const pip = new Map(entries.sort((a, b) => a.rank - b.rank).map(({ key, value }) => [key, value]));
  const list = (key: string, separator: string): string | undefined => pip.get(key)?.split(/\s+/).join(separator);

  const proxy = pip.get('proxy');
  const given = {
    UV_DEFAULT_INDEX: pip.get('index-url'),
    UV_EXTRA_INDEX_URL: list('extra-index-url', ' '),
    UV_FIND_LINKS: list('find-links', ','),
    UV_HTTP_TIMEOUT: pip.get('timeout')?.replace(/\..*/, ''),
    SSL_CERT_FILE: pip.get('cert') || env.REQUESTS_CA_BUNDLE || env.CURL_CA_BUNDLE,
    SSL_CLIENT_CERT: pip.get('client-cert'),
    ...Object.fromEntries(['http_proxy', 'https_proxy', 'HTTP_PROXY', 'HTTPS_PROXY'].map((name) => [name, proxy])),
  };
  return {
    env: Object.fromEntries(Object.entries(given).filter(([, value]) => value)),
    // Like pip: the system's certificates, and the best match of all indexes.
    flags: [
      ...['--system-certs', '--index-strategy', 'unsafe-best-match'],
      ...(/^(1|y|yes|t|true|on)$/i.test(pip.get('no-index') ?? '') ? ['--no-index'] : []),
    ],
  };
}

// Of the runner's settings for pip, only those that say where packages come from reach pip or uv. So no other can send
// the install elsewhere.
import { protect } from '../base/secrets.ts';

/** The keys are the names in pip's files, such as index-url. */
export type PipSettings = Map<string, string>;

const SOURCES = ['index-url', 'extra-index-url', 'find-links', 'no-index'];
const CHOICE_OF_FILES = ['only-binary', 'prefer-binary', 'uploaded-prior-to'];
const TRUST = ['cert', 'client-cert', 'trusted-host', 'keyring-provider', 'no-input', 'use-feature', 'use-deprecated'];
const TRANSPORT = ['proxy', 'no-proxy-env', 'timeout', 'retries', 'cache-dir', 'no-cache-dir'];
export const HONOURED = [...SOURCES, ...CHOICE_OF_FILES, ...TRUST, ...TRANSPORT];
const PIP_TRUE = ['1', 'y', 'yes', 't', 'true', 'on'];

/** It matches "user:password@" or "token@", after a scheme or at the start of a proxy's address. */
const URL_CREDENTIALS = /(?:\/\/|^)(?<user>[^\s/:@]*)(?::(?<password>[^\s/]*))?@/g;

/** Masks the password, or a token that stands alone, of each URL in a text. */
export function protectUrlSecrets(text: string): void {
  for (const { groups } of text.matchAll(URL_CREDENTIALS)) {
    const secret = groups?.password || groups?.user || '';
    protect(secret);
    protect(percentDecoded(secret));
  }
}

/** Unlike decodeURIComponent, this accepts a stray percent sign. */
function percentDecoded(text: string): string {
  return new URLSearchParams(`text=${text.replace(/[+&]/g, encodeURIComponent)}`).get('text') ?? '';
}

export function isSwitchedOn(settings: PipSettings, key: string): boolean {
  return PIP_TRUE.includes(settings.get(key)?.toLowerCase() ?? '');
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

import { checkBypass } from '@actions/http-client/lib/proxy';
import { badInput } from '../base/inputs.ts';
import { protect } from '../base/secrets.ts';
import { clean } from '../base/text.ts';
import { basicAuthorization } from './authorization.ts';

export interface HttpProxy {
  /** Holds no credentials, so it can be printed. */
  url: URL;
  authorization: string | undefined;
}

/** The proxy for an HTTPS URL by the runner's rules: https_proxy or HTTPS_PROXY, unless NO_PROXY or loopback. */
export function findProxy(target: URL): HttpProxy | undefined {
  const setting = clean(process.env.https_proxy || process.env.HTTPS_PROXY || '');
  if (setting === '' || checkBypass(target)) return undefined;

  // Not the toolkit's getProxyUrl: it goes direct, silently, for "proxy:3128" or a "%" in the password.
  const address = setting.includes('://') ? setting : `http://${setting}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || `${url.pathname}${url.search}${url.hash}` !== '/') {
    throw badInput(
      'https_proxy',
      'is not an HTTP proxy address. Write http://[user:password@]host:port, with any "/", "?" or "#" ' +
        'in the password percent-encoded.',
    );
  }
  const authorization =
    url.username || url.password
      ? basicAuthorization(percentDecode(url.username), percentDecode(protect(url.password)))
      : undefined;
  return { url: new URL(url.origin), authorization };
}

function percentDecode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

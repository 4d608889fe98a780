import { checkBypass } from '@actions/http-client/lib/proxy';
import { badInput } from '../base/inputs.ts';
import { protect } from '../base/secrets.ts';
import { clean } from '../base/text.ts';
import { basicAuthorization } from './authorization.ts';

export interface HttpProxy {
  /** This holds no credentials, so it can be printed. */
  url: URL;
  authorization: string | undefined;
}

/**
 * Finds the proxy for an HTTPS URL by the runner's rules: https_proxy or HTTPS_PROXY, unless NO_PROXY or loopback.
 * The toolkit's checkBypass reads NO_PROXY from the process by itself.
 */
export function findProxy(target: URL, env: NodeJS.ProcessEnv): HttpProxy | undefined {
  const setting = clean(env.https_proxy || env.HTTPS_PROXY || '');
  if (setting === '' || checkBypass(target)) {
    return undefined;
  }

  // The toolkit's getProxyUrl would not do, because it silently goes direct for "proxy:3128" or a "%" in the password.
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

/**
 * Returns a sentence to append if an unreachable host would go through a proxy, were it not set for plain HTTP alone.
 */
export function plainProxyAdvice(target: URL, env: NodeJS.ProcessEnv): string {
  const isForHttpAlone = (env.http_proxy || env.HTTP_PROXY) && !(env.https_proxy || env.HTTPS_PROXY);
  return isForHttpAlone && !checkBypass(target)
    ? ' http_proxy is set, but it does not apply to HTTPS. If the runner needs that proxy, set https_proxy to it too.'
    : '';
}

function percentDecode(text: string): string {
  return text.replace(/(%[0-9a-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

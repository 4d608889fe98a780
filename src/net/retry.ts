import { errnoOf, Failure, messageOf } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import type { Reply } from './attempt.ts';
import { resolvedHosts } from './connection.ts';
import { plainProxyAdvice } from './proxy.ts';
import { describeStatus, serverTime } from './reply.ts';

const MAX_BACKOFF_MS = 15_000;
/** For how long a name that has never resolved may be a blip of DNS. After that it is taken for misspelt. */
const DNS_GRACE_MS: Record<string, number> = { ENOTFOUND: 6_000, EAI_AGAIN: 20_000, DNS_SILENT: 20_000 };

/** Doubles with each failure, and is spread over its upper three quarters so that jobs drift apart. */
export function backoffMs(failures: number, rateLimited: boolean): number {
  const ceiling = Math.min(MAX_BACKOFF_MS, (rateLimited ? 2_000 : 400) * 2 ** (failures - 1));
  return ceiling * (0.25 + 0.75 * Math.random());
}

/** A failed attempt that is worth another. */
export interface TransientFault {
  text: string;
  rateLimited: boolean;
  /** The wait that the server asked for. */
  askedMs: number;
  /** The proxy, if it was that which could not be reached. */
  proxy?: string | undefined;
}

export function describeFault(outcome: Reply | { error: unknown }): TransientFault {
  if ('error' in outcome) {
    const { proxy } = outcome.error as { proxy?: string };
    return { text: quote(messageOf(outcome.error), 160), rateLimited: false, askedMs: 0, proxy };
  }
  const askedMs = retryAfterMs(outcome);
  const asked = askedMs > 0 ? `, asking for a wait of ${Math.ceil(askedMs / 1000)} s` : '';
  return { text: `${describeStatus(outcome)}${asked}`, rateLimited: outcome.status === 429, askedMs };
}

/** Retry-After, given as seconds or as a date on the server's clock. */
function retryAfterMs(reply: Reply): number {
  const value = reply.headers['retry-after']?.trim() ?? '';
  const wait = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - serverTime(reply);
  return Math.max(0, wait || 0);
}

/** How much longer a name's failure to resolve is borne. Infinite for any other error. */
export function dnsGraceMs(error: unknown, url: URL, spentMs: number): number {
  return (resolvedHosts.has(url.host) ? Infinity : (DNS_GRACE_MS[errnoOf(error)] ?? Infinity)) - spentMs;
}

/** The failure for an error that no retry can mend, or undefined for one that may pass. */
export function lastingFailure(error: unknown, url: URL, graceMs: number): Failure | undefined {
  if (error instanceof Failure) {
    return error;
  }
  const errno = errnoOf(error);
  const detail = quote(messageOf(error), 160);

  if (graceMs <= 0) {
    const remedy = `Check the name's spelling and the runner's DNS.${plainProxyAdvice(url) || ' Behind a proxy, check https_proxy.'}`;
    return new Failure('host-not-found', `A host name does not resolve: ${detail}. ${remedy}`, { cause: error });
  }
  if (/CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)|WRONG_VERSION|PACKET_LENGTH|HANDSHAKE_FAIL|PROTOCOL/.test(errno)) {
    const remedy = /SELF_SIGNED|^UNABLE_TO_/.test(errno)
      ? 'A private CA signed its certificate, perhaps that of an inspecting proxy. If you trust that CA, ' +
        'set NODE_EXTRA_CA_CERTS to its PEM file.'
      : "Check the host and port, that it speaks HTTPS with a valid certificate, and the runner's clock.";
    return new Failure('tls-failed', `No secure connection to ${url.host}: ${detail}. ${remedy}`, { cause: error });
  }
  return undefined;
}

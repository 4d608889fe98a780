// These functions say what went wrong in one attempt, and name the failure if it stays.
import { errnoOf, Failure, messageOf } from '../base/failure.ts';
import { quote } from '../base/text.ts';
import type { Reply } from './attempt.ts';
import { resolvedHosts } from './connection.ts';
import { plainProxyAdvice } from './proxy.ts';
import { describeStatus, serverTime } from './reply.ts';

/** A transient fault is a failed attempt that is worth another. */
export interface TransientFault {
  text: string;
  /** This is undefined if there was no reply. */
  status?: number;
  isRateLimit: boolean;
  /** This is the wait that the server asked for. */
  askedMs: number;
  /** This names the proxy, if it was the proxy that could not be reached. */
  unreachedProxy?: string | undefined;
}

/** A name that has never resolved may be a blip of DNS for this long. After that it is taken for misspelt. */
const DNS_GRACE_MS: Record<string, number> = { ENOTFOUND: 6_000, EAI_AGAIN: 20_000, DNS_SILENT: 20_000 };

const UNKNOWN_CA = /SELF_SIGNED|^UNABLE_TO_/;
const BAD_CERTIFICATE = /CERT|^INVALID_(CA|PURPOSE)/;
const BAD_HANDSHAKE = /WRONG_VERSION|PACKET_LENGTH|HANDSHAKE_FAIL|PROTOCOL/;

export function faultOfError(error: unknown, unreachedProxy: string | undefined): TransientFault {
  return { text: quote(messageOf(error), 160), isRateLimit: false, askedMs: 0, unreachedProxy };
}

export function faultOfReply(reply: Reply, rateLimitMs?: number): TransientFault {
  const { status } = reply;
  const askedMs = rateLimitMs ?? retryAfterMs(reply);
  const asked = askedMs > 0 ? `, asking for a wait of ${Math.ceil(askedMs / 1000)} s` : '';
  const isRateLimit = status === 429 || rateLimitMs !== undefined;
  return { text: `${describeStatus(reply)}${asked}`, status, isRateLimit, askedMs };
}

/** Reads Retry-After, which is given as seconds or as a date on the server's clock. */
export function retryAfterMs(reply: Reply): number {
  const value = reply.headers['retry-after']?.trim() ?? '';
  const wait = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - serverTime(reply);
  return Math.max(0, wait || 0);
}

/** Returns for how long a name's failure to resolve is borne, and undefined for any other error. */
export function dnsGraceMs(error: unknown, url: URL): number | undefined {
  return resolvedHosts.has(url.host) ? undefined : DNS_GRACE_MS[errnoOf(error)];
}

export function hostNotFound(error: unknown, url: URL, env: NodeJS.ProcessEnv): Failure {
  const onProxy = plainProxyAdvice(url, env) || ' Behind a proxy, check https_proxy.';
  return new Failure(
    'host-not-found',
    `A host name does not resolve: ${quote(messageOf(error), 160)}. Check the name's spelling and the runner's DNS.${onProxy}`,
    { cause: error },
  );
}

/** Returns the failure for an error that no retry can mend, or undefined for one that may pass. */
export function lastingFailure(error: unknown, url: URL): Failure | undefined {
  if (error instanceof Failure) {
    return error;
  }
  const errno = errnoOf(error);
  if (![UNKNOWN_CA, BAD_CERTIFICATE, BAD_HANDSHAKE].some((kind) => kind.test(errno))) {
    return undefined;
  }
  const remedy = UNKNOWN_CA.test(errno)
    ? 'A private CA signed its certificate, perhaps that of an inspecting proxy. If you trust that CA, ' +
      'set NODE_EXTRA_CA_CERTS to its PEM file.'
    : "Check the host and port, that it speaks HTTPS with a valid certificate, and the runner's clock.";
  const detail = quote(messageOf(error), 160);
  return new Failure('tls-failed', `No secure connection to ${url.host}: ${detail}. ${remedy}`, { cause: error });
}

import { printable } from './text.ts';

/** Stable: users search for these, and each has a section in docs/troubleshooting.md. */
export const FAILURE_CODES = [
  'bad-input',
  'bad-file',
  'secret-empty',
  'oidc-unavailable',
  'fork-pull-request',
  'dependabot-run',
  'oidc-refused',
  'oidc-token-expired',
  'host-not-found',
  'tls-failed',
  'proxy-refused',
  'unavailable',
  'rate-limited',
  'redirect-refused',
  'reply-too-large',
  'unexpected-reply',
  'client-rejected',
  'claims-rejected',
  'jwks-unreachable',
  'user-not-mapped',
  'exchange-refused',
  'clock-skew',
  'tenancy-mismatch',
  'profile-taken',
  'write-failed',
  'registry-refused',
  'docker-failed',
  'admin-refused',
  'trust-conflict',
  'trust-not-found',
  'repository-not-found',
  'command-not-started',
  'internal-error',
] as const;

export type FailureCode = (typeof FAILURE_CODES)[number];

/** The one error type. Its message says what happened, why, and what to do. */
export class Failure extends Error {
  readonly code: FailureCode;

  constructor(code: FailureCode, message: string, cause?: unknown) {
    super(message, { cause });
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)) || errnoOf(error);
}

/** The code of a system error, such as ENOENT. */
export function errnoOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

/** Any error as the single line that a user sees. */
export function describeFailure(error: unknown): string {
  const { code, message } =
    error instanceof Failure
      ? error
      : { code: 'internal-error', message: `${messageOf(error)}. This is a bug; please report it.` };
  return printable(`[${code}] ${message} See docs/troubleshooting.md#${code}`);
}

import { docsUrl } from './project.ts';
import { printable } from './text.ts';

/** These never change, because users search for them. Each has a section in docs/troubleshooting.md. */
export const FAILURE_CODES = [
  'bad-input',
  'bad-file',
  'node-too-old',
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
  'not-an-instance',
  'instance-refused',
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
  'python-missing',
  'python-too-old',
  'cli-version-unknown',
  'cli-hash-mismatch',
  'cli-install-failed',
  'login-missing',
  'cluster-refused',
  'admin-refused',
  'trust-conflict',
  'trust-not-found',
  'policy-conflict',
  'policy-limit',
  'gh-failed',
  'settings-conflict',
  'secret-unreadable',
  'secret-not-stored',
  'not-confirmed',
  'interrupted',
  'repository-not-found',
  'audit-incomplete',
  'command-not-started',
  'internal-error',
] as const;

export type FailureCode = (typeof FAILURE_CODES)[number];

/** This is the one error type. Its message says what happened, why, and what to do. */
export class Failure extends Error {
  readonly code: FailureCode;
  /** These lines of evidence are shown below the message. */
  readonly details: string[];

  constructor(
    code: FailureCode,
    message: string,
    { cause, details = [] }: { cause?: unknown; details?: string[] } = {},
  ) {
    super(message, { cause });
    this.code = code;
    this.details = details;
  }
}

export function messageOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)) || errnoOf(error);
}

/** Returns the code of a system error, such as ENOENT. */
export function errnoOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : '';
}

export function hasCode<Code extends FailureCode>(error: unknown, code: Code): error is Failure & { code: Code } {
  return error instanceof Failure && error.code === code;
}

const NO_ROOM = 'The disk or the quota is full. Free some space, and run again.';
const NO_RIGHT = 'This user may not write there. Check the owner and the mode of that path and of its folder.';
const TOO_MANY_FILES = 'Too many files are open. Raise the limit, or start fewer jobs on this machine.';
const WRITE_REMEDIES: Record<string, string> = {
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: 'A limit on the size of files is in the way. Raise it with "ulimit -f".',
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  EROFS: 'The file system is read-only. Choose a path on another one, or mount it for writing.',
  EBUSY: 'The file is in use, or is mounted by itself into a container. Mount its folder instead.',
  ENOENT: 'A folder on the way does not exist. Check the path, and that no step deletes it.',
  ENOTDIR: 'A part of the path is a file, and not a folder. Check the path.',
  EISDIR: 'That path is a folder. Give the path of a file.',
  ELOOP: 'The symbolic links on the way make a circle. Give the real path.',
  ENAMETOOLONG: 'The path is too long. Choose a shorter one.',
  EMFILE: TOO_MANY_FILES,
  ENFILE: TOO_MANY_FILES,
};

export function writeRemedy(errno: string): string {
  return WRITE_REMEDIES[errno] ?? 'Check the path, and the disk that it is on.';
}

/** Turns a system error into advice on the file system, and leaves any other error as it is. */
export function asWriteFailure(error: unknown): unknown {
  if (error instanceof Failure || !/^E[A-Z]+$/.test(errnoOf(error))) {
    return error;
  }
  const remedy = writeRemedy(errnoOf(error));
  return new Failure('write-failed', `A file could not be written: ${messageOf(error)}. ${remedy}`, { cause: error });
}

/** Describes any error as a user sees it. Each line is safe to print. */
export function describeFailure(error: unknown): string {
  const { code, message, details } =
    error instanceof Failure
      ? error
      : new Failure('internal-error', `${messageOf(error)}. This is a bug; please report it.`);
  const lines = [
    `[${code}] ${message}`,
    ...details.map((line) => `  ${line}`),
    `See ${docsUrl(`troubleshooting.md#${code}`)}`,
  ];
  return lines.map(printable).join(details.length > 0 ? '\n' : ' ');
}

/** Awaits a reading that a command can do without. Returns undefined if it ends in a Failure, or in one of `codes`. */
export async function unlessFailure<Result>(
  reading: Promise<Result> | undefined,
  ...codes: FailureCode[]
): Promise<Result | undefined> {
  try {
    return await reading;
  } catch (error) {
    if (error instanceof Failure && (codes.length === 0 || codes.includes(error.code))) {
      return undefined;
    }
    throw error;
  }
}

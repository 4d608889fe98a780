// What pip's and uv's output says about a failed install.

import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';

const WRONG_HASH = /DO NOT MATCH THE HASHES|Hash mismatch/i;
const NO_SUCH_VERSION = /no version of oci[-_]cli==|requirement oci[-_]cli==\S+ \(from versions: \d/i;
const NETWORK =
  /Retrying \(Retry|Max retries|Failed to (fetch|download)|error sending request|timed out|Connection ?(reset|refused|broken|aborted)|IncompleteRead|HTTP error (5\d\d|429)|too many \d+ error/i;
/** pip says this of an index that is down as of one that lacks the package. */
const NOTHING_LISTED = /from versions: none/;

const ASKS_FOR_LOGIN = /User for \S+: /;
const DISK =
  /No space left|not enough space|quota|Read-only|Permission denied|EACCES|not (permitted|supported)|too long|map segment|PATH separator/i;

/** A failure that neither another try nor another installer can mend. */
export function lastingFailure(output: string, version: string): Failure | undefined {
  if (WRONG_HASH.test(output)) {
    return withOutput(
      'cli-hash-mismatch',
      'A downloaded package is not the one that the lock names, so nothing was installed. Do not work around ' +
        "this: check the runner's package index and proxy, and tell whoever runs them.",
      output,
    );
  }
  if (!NO_SUCH_VERSION.test(output)) {
    return undefined;
  }
  return new Failure(
    'cli-version-unknown',
    `The package index has no OCI CLI ${version} for this Python. Check version, or leave it out.`,
  );
}

export function mayBeTransient(output: string, isLastResort: boolean): boolean {
  return NETWORK.test(output) || (isLastResort && NOTHING_LISTED.test(output));
}

export function installFailure(output: string): Failure {
  return withOutput('cli-install-failed', `The OCI CLI could not be installed. ${remedyFor(output)}`, output);
}

function remedyFor(output: string): string {
  if (ASKS_FOR_LOGIN.test(output)) {
    return "The package index wants a user and a password that pip does not have. Check pip's index-url, netrc and keyring.";
  }
  return mayBeTransient(output, true)
    ? "The package index could not be reached, or lacks a package. Check pip's index, certificate and proxy settings."
    : "Mend what the installer's last lines name, or set the input python to another Python.";
}

/** Whether the same install might work in another folder. */
export function blamesFolder(error: unknown): boolean {
  return !(error instanceof Failure) || DISK.test(error.details.join('\n'));
}

export function lastLines(output: string, count: number): string[] {
  const lines = output.split(/\r?\n/).filter((line) => line.trim() !== '');
  return lines.slice(-count).map((line) => quote(line.trim()).slice(1, -1));
}

function withOutput(code: Failure['code'], message: string, output: string): Failure {
  return new Failure(code, message, { details: lastLines(output, 8) });
}

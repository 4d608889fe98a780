// This reads from pip's and uv's output why an install failed.

import { Failure } from '../base/failure.ts';
import { quote } from '../base/text.ts';

const WRONG_HASH = [/DO NOT MATCH THE HASHES/i, /Hash mismatch/i];
const NO_SUCH_VERSION = [/no version of oci[-_]cli==/i, /requirement oci[-_]cli==\S+ \(from versions: \d/i];
const NETWORK_FAULT = [
  /Retrying \(Retry|Max retries/i,
  /Failed to (fetch|download)|error sending request/i,
  /timed out|IncompleteRead/i,
  /Connection ?(reset|refused|broken|aborted)/i,
  /HTTP error (5\d\d|429)|too many \d+ error/i,
];
/** pip says this of an index that is down, and also of one that lacks the package. */
const NOTHING_LISTED = /from versions: none/;
const ASKS_FOR_LOGIN = /User for \S+: /;
const FOLDER_FAULT = [
  /No space left|not enough space|quota/i,
  /Read-only|Permission denied|EACCES/i,
  /not (permitted|supported)|map segment/i,
  /too long|PATH separator/i,
];
const SHOWN_LINES = 8;

function shows(output: string, signs: RegExp[]): boolean {
  return signs.some((sign) => sign.test(output));
}

/** Finds a failure that neither another try nor another installer can mend. */
export function lastingFailure(output: string, version: string): Failure | undefined {
  if (shows(output, WRONG_HASH)) {
    return withOutput(
      'cli-hash-mismatch',
      'A downloaded package is not the one that the lock names, so nothing was installed. Do not work around ' +
        "this: check the runner's package index and proxy, and tell whoever runs them.",
      output,
    );
  }
  if (!shows(output, NO_SUCH_VERSION)) {
    return undefined;
  }
  return new Failure(
    'cli-version-unknown',
    `The package index has no OCI CLI ${version} for this Python. Check version, or leave it out.`,
  );
}

export function isNetworkFault(output: string): boolean {
  return shows(output, NETWORK_FAULT);
}

export function mayBeIndexDown(output: string): boolean {
  return isNetworkFault(output) || NOTHING_LISTED.test(output);
}

export function installFailure(output: string): Failure {
  return withOutput('cli-install-failed', `The OCI CLI could not be installed. ${remedyFor(output)}`, output);
}

/** No password is masked before the settings are read, so all that could be one is cut from the output. */
export function unreadableSettings(output: string): Failure {
  return withOutput(
    'cli-install-failed',
    "pip's settings could not be read, so the package index is not known. Mend what the last lines name, or set " +
      'the input python to another Python.',
    output.replace(/\/\/\S*@/g, '//***@'),
  );
}

function remedyFor(output: string): string {
  if (ASKS_FOR_LOGIN.test(output)) {
    return "The package index wants a user and a password that pip does not have. Check pip's index-url, netrc and keyring.";
  }
  return mayBeIndexDown(output)
    ? "The package index could not be reached, or lacks a package. Check pip's index, certificate and proxy settings."
    : "Mend what the installer's last lines name, or set the input python to another Python.";
}

/** Tells whether the same install might work in another folder. */
export function blamesFolder(error: unknown): boolean {
  return !(error instanceof Failure) || shows(error.details.join('\n'), FOLDER_FAULT);
}

export function lastLine(output: string): string {
  return lastLines(output, 1).join('');
}

function lastLines(output: string, count: number): string[] {
  const lines = output.split(/\r?\n/).filter((line) => line.trim() !== '');
  return lines.slice(-count).map((line) => quote(line.trim()).slice(1, -1));
}

function withOutput(code: Failure['code'], message: string, output: string): Failure {
  return new Failure(code, message, { details: lastLines(output, SHOWN_LINES) });
}

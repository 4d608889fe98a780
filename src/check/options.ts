import { type Inputs, readChoice, readFlag, readLine, readLines } from '../base/inputs.ts';
import { readPath } from '../base/paths.ts';
import { type Acceptance, readAcceptFile } from './accept.ts';
import { SEVERITIES, type Severity } from './finding.ts';
import type { JobClaims } from './sources/claims-file.ts';

export interface CheckOptions {
  issuer: string | undefined;
  claims: JobClaims | undefined;
  acceptances: Acceptance[];
  excludedGlobs: string[];
  /** A finding of this severity, or a graver one, fails the run. */
  failOn: Severity;
  allowsEmpty: boolean;
}

export function readCheckOptions(
  inputs: Inputs<'accept-file' | 'issuer' | 'exclude' | 'fail-on' | 'allow-empty'>,
): CheckOptions {
  const acceptFile = readPath(inputs, 'accept-file');
  return {
    issuer: readLine(inputs, 'issuer'),
    claims: undefined,
    acceptances: acceptFile ? readAcceptFile(acceptFile, readLine(inputs, 'accept-file') ?? '') : [],
    excludedGlobs: readList(inputs, 'exclude'),
    failOn: readChoice(inputs, 'fail-on', SEVERITIES),
    allowsEmpty: readFlag(inputs, 'allow-empty'),
  };
}

/** A list may be written into the string as YAML. */
export function readList<Name extends string>(inputs: Inputs<Name>, name: NoInfer<Name>): string[] {
  return readLines(inputs, name).map((line) => line.replace(/^- +/, '').replace(/^(["'])(.*)\1$/, '$2'));
}

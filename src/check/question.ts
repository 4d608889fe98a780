import { type Inputs, readLine } from '../base/inputs.ts';
import { readPath } from '../base/paths.ts';
import { readAcceptFile } from './accept.ts';
import type { Question } from './judge.ts';

/** The settings that the command and the action share. */
export function readQuestion(inputs: Inputs): Question {
  const acceptFile = readPath(inputs, 'accept-file');
  const acceptances = acceptFile ? readAcceptFile(acceptFile, readLine(inputs, 'accept-file') ?? '') : [];
  return { issuer: readLine(inputs, 'issuer'), claims: undefined, acceptances };
}

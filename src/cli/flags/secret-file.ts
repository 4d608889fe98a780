import { badInput, type Inputs, protectInput, readLine, readText } from '../../base/inputs.ts';
import { readPath } from '../../base/paths.ts';
import { badFile, MAX_SECRET_BYTES, readTextFile } from '../../base/text-file.ts';
import { type SecretName, variableFor } from '../command.ts';

/** Reads a secret from its file or its variable. Messages name the flag and not its value, which may be the secret. */
export function readSecret<Name extends SecretName>(
  inputs: Inputs<NoInfer<Name | `${Name}-file`>>,
  name: Name,
): string | undefined {
  const path = secretPath(inputs, name);
  if (path === undefined) {
    protectInput(inputs, name);
    return readText(inputs, name);
  }

  const content = readTextFile(path, `The file of --${name}-file`, MAX_SECRET_BYTES);
  protectInput(() => content, name);
  const secret = readText(() => content, name);
  if (secret === undefined) {
    throw badFile(`The file of --${name}-file`, 'is empty. Check the step that writes it.');
  }
  return secret;
}

export function secretPath<Name extends SecretName>(
  inputs: Inputs<NoInfer<Name | `${Name}-file`>>,
  name: Name,
): string | undefined {
  if (readLine(inputs, `${name}-file`) === undefined) {
    return undefined;
  }
  if (inputs(name).trim() !== '') {
    throw badInput(`--${name}-file`, `and ${variableFor(name)} are both given. Remove the one that is not meant.`);
  }
  return readPath(inputs, `${name}-file`);
}

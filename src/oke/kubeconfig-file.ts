import { asArray, isObject, type JsonObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import { badFile, decodeText, MAX_DOCUMENT_BYTES, readBytes } from '../base/text-file.ts';
import { parseYaml } from './kubectl-yaml.ts';

/** A cluster, user or context has a `name`, and its settings under the key `cluster`, `user` or `context`. */
export type Entry = JsonObject;

export interface Entries {
  clusters: Entry[];
  users: Entry[];
  contexts: Entry[];
}

export function settingsOf(entry: Entry, kind: 'cluster' | 'user'): JsonObject {
  const settings = entry[kind];
  return isObject(settings) ? settings : {};
}

/** Reads anyone's kubeconfig. No error quotes it, since it may hold secrets. */
export async function readKubeconfig(file: string): Promise<Entries> {
  const name = quote(file);
  const config = await parseYaml(decodeText(readBytes(file, name, MAX_DOCUMENT_BYTES), name));
  if (!isObject(config)) {
    throw badFile(
      name,
      'could not be read as a kubeconfig. Check it with "kubectl config view", and save it as kubectl writes it.',
    );
  }
  return {
    clusters: asArray(config.clusters).filter(isObject),
    users: asArray(config.users).filter(isObject),
    contexts: asArray(config.contexts).filter(isObject),
  };
}

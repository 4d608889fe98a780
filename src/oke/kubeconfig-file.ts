import type { CollectionTag, ScalarTag, Tags } from 'yaml';
import { asArray, isObject, type JsonObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import { badFile, decodeText, MAX_DOCUMENT_BYTES, readBytes } from '../base/text-file.ts';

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
    throw badFile(name, 'is not a kubeconfig in YAML or JSON. Check the command that wrote it.');
  }
  return {
    clusters: asArray(config.clusters).filter(isObject),
    users: asArray(config.users).filter(isObject),
    contexts: asArray(config.contexts).filter(isObject),
  };
}

/** Like kubectl, this reads YAML 1.1, in which `yes` is true. It gives undefined for text that is not YAML. */
async function parseYaml(text: string): Promise<unknown> {
  const { parseAllDocuments } = await import('yaml');
  const [document] = parseAllDocuments(text, {
    version: '1.1',
    customTags: (tags: Tags) => tags.filter((tag) => typeof tag === 'string' || !isTime(tag)),
    uniqueKeys: false,
    logLevel: 'silent',
  });
  if (document === undefined) {
    return {};
  }
  try {
    // The value goes through JSON, which refuses an alias that contains itself.
    return document.errors.length > 0 ? undefined : (JSON.parse(JSON.stringify(document.toJS())) ?? {});
  } catch {
    return undefined;
  }
}

/** For kubectl, 2026-01-31 and 12:30 are text. */
function isTime({ tag, format }: ScalarTag | CollectionTag): boolean {
  return tag.endsWith(':timestamp') || format === 'TIME';
}

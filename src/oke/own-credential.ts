// A token or key that is written in a user's kubeconfig stays there. Our copy of that user runs a plugin that reads it.
import { basename, delimiter } from 'node:path';
import { asString, type JsonObject } from '../base/json.ts';
import { quote } from '../base/text.ts';
import { badFile } from '../base/text-file.ts';
import { type Entries, MERGED_FILE, readKubeconfig, settingsOf } from './kubeconfig-file.ts';

/** The settings of a user that say as whom to act, and not how to prove who one is. */
const NOT_CREDENTIALS = ['as', 'as-uid', 'as-groups', 'as-user-extra', 'extensions'];

export function withoutCredential(user: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(user).filter(([key]) => NOT_CREDENTIALS.includes(key)));
}

/**
 * What a plugin answers in place of a user's token, or of its certificate and key. Undefined for any other user, also
 * for one with both, since some clients take only one of the two from a plugin.
 */
export function inlineCredential(user: JsonObject): JsonObject | undefined {
  const count = countCredentials(user);
  const token = asString(user.token);
  if (token && count === 1) {
    return { token };
  }
  const certificate = asString(user['client-certificate-data']);
  const key = asString(user['client-key-data']);
  if (certificate && key && count === 2) {
    return { clientCertificateData: fromBase64(certificate), clientKeyData: fromBase64(key) };
  }
  return undefined;
}

/** The servers to which a file's contexts send this user's credential. */
export function serversOf({ clusters, contexts }: Entries, userName: unknown): string[] {
  const names = contexts
    .map((entry) => settingsOf(entry, 'context'))
    .filter((context) => context.user === userName)
    .map((context) => context.cluster);
  return clusters
    .filter((entry) => names.includes(entry.name))
    .flatMap((entry) => asString(settingsOf(entry, 'cluster').server) ?? []);
}

/** `servers` are those of our copy. If the file has moved on to another, its new credential must not go to the old. */
export async function readOwnCredential(file: string, userName: string, servers: string[]): Promise<JsonObject> {
  const entries = await readKubeconfig(file);
  const user = entries.users.find((entry) => entry.name === userName);
  const credential = inlineCredential(settingsOf(user, 'user'));
  const currentServers = serversOf(entries, userName);
  if (credential && servers.every((server) => currentServers.includes(server))) {
    return credential;
  }
  throw badFile(
    quote(file),
    `has changed its user ${quote(userName)}, or that user's server, since the kubeconfig for OKE was written. ` +
      'Change it before that step, or set KUBECONFIG to it.',
  );
}

/**
 * What `kubectl config set-credentials` has put beside the plugin in the merged file, if anything. kubectl then uses
 * that, but the Java clients still ask the plugin, which must not answer with the earlier identity.
 */
export async function readNewerCredential(kubeconfigs: string, userName: string): Promise<JsonObject | undefined> {
  const file = kubeconfigs.split(delimiter).find((path) => basename(path) === MERGED_FILE);
  if (file === undefined) {
    return undefined;
  }
  const entry = (await readKubeconfig(file)).users.find(({ name }) => name === userName);
  const added = { ...settingsOf(entry, 'user'), exec: undefined };
  const credential = inlineCredential(added);
  if (credential || countCredentials(added) === 0) {
    return credential;
  }
  throw badFile(
    quote(file),
    `gives the user ${quote(userName)} both a plugin and another credential. Give that credential to a new user.`,
  );
}

function countCredentials(user: JsonObject): number {
  return Object.keys(user).filter((key) => user[key] && !NOT_CREDENTIALS.includes(key)).length;
}

function fromBase64(data: string): string {
  return Buffer.from(data, 'base64').toString();
}

// GitHub's CLI, which has the user's credentials and can encrypt a secret for GitHub.
import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { Failure, messageOf } from '../../base/failure.ts';
import { asArray, isObject, type JsonObject, parseObject } from '../../base/json.ts';
import { findOnPath } from '../../base/programs.ts';
import { withoutSecrets } from '../../base/secrets.ts';
import { quote } from '../../base/text.ts';

const COMMAND_MS = 60_000;
/** The most variables that GitHub puts on a page. */
const PAGE_SIZE = 30;
const REMEDY = 'Check "gh auth status": its token must be able to write the repository\'s secrets and variables.';

/** Calls GitHub's REST API. Undefined for a 404, which is known by the reply's status line, not by gh's words. */
export function ghApi(method: string, path: string, body?: JsonObject): JsonObject | undefined {
  const args = ['api', '--include', '--method', method, path, ...(body ? ['--input', '-'] : [])];
  const result = runGh(args, body ? JSON.stringify(body) : '');
  const [, status, json = ''] = /^HTTP\/\S+ (\d{3}).*?\r?\n\r?\n(.*)/s.exec(result.stdout ?? '') ?? [];
  if (status === '404') {
    return undefined;
  }
  const reply = json.trim() === '' && method !== 'GET' ? {} : parseObject(json);
  if (result.status === 0 && reply) {
    return reply;
  }
  throw ghFailure(`${method} ${path}`, result);
}

export function requireGhApi(method: string, path: string, body?: JsonObject): JsonObject {
  const reply = ghApi(method, path, body);
  if (reply) {
    return reply;
  }
  throw new Failure(
    'gh-failed',
    `GitHub answered 404 to ${method} ${path}. It does not exist, or gh's user may not see it. ${REMEDY}`,
  );
}

/** Every item of a list, which each page holds under `key`. */
export function ghList(path: string, key: string, call: typeof ghApi = requireGhApi): JsonObject[] {
  const items: JsonObject[] = [];
  for (let page = 1; ; page++) {
    const found = asArray(call('GET', `${path}?per_page=${PAGE_SIZE}&page=${page}`)?.[key]).filter(isObject);
    items.push(...found);
    if (found.length < PAGE_SIZE) {
      return items;
    }
  }
}

/** The value goes over stdin. */
export function ghSetSecret(repository: string, environment: string | undefined, name: string, value: string): void {
  const args = ['secret', 'set', name, `--repo=${repository}`, ...(environment ? [`--env=${environment}`] : [])];
  const result = runGh(args, value);
  if (result.status !== 0) {
    throw ghFailure(args.join(' '), result);
  }
}

function ghFailure(what: string, { stderr, error }: SpawnSyncReturns<string>): Failure {
  return new Failure(
    'gh-failed',
    `gh failed at ${quote(what)}: ${quote(stderr?.trim() || messageOf(error ?? 'no usable reply'))}. ${REMEDY}`,
  );
}

function runGh(args: string[], input: string): SpawnSyncReturns<string> {
  const program = findOnPath('gh');
  if (!program) {
    throw new Failure(
      'gh-failed',
      "There is no gh on the PATH. Install GitHub's CLI, or leave out the flag that changes GitHub's settings.",
    );
  }
  const { GH_TOKEN, GITHUB_TOKEN, GH_ENTERPRISE_TOKEN } = process.env;
  const env = {
    ...withoutSecrets(process.env),
    GH_TOKEN,
    GITHUB_TOKEN,
    GH_ENTERPRISE_TOKEN,
    GH_NO_UPDATE_NOTIFIER: '1',
    GH_FORCE_TTY: '',
    CLICOLOR_FORCE: '',
  };
  return spawnSync(program, args, { input, env, encoding: 'utf8', timeout: COMMAND_MS, maxBuffer: 16 * 1024 * 1024 });
}

// This asks a real identity domain what docs/assumptions.md leaves open, and prints a report in Markdown. It takes its
// settings as `oci-rpst` does, from OCI_RPST_*. Of a token's claims it shows only names and shapes.
import { Failure } from '../src/base/failure.ts';
import type { Inputs } from '../src/base/inputs.ts';
import { printable } from '../src/base/text.ts';
import { variableFor } from '../src/cli/command.ts';
import { type ObtainedSession, obtainSession } from '../src/cli/flags/session.ts';
import { log, printError } from '../src/cli/terminal.ts';
import { type Exchange, exchange } from '../src/federation/exchange.ts';
import { readJwt } from '../src/federation/jwt.ts';
import { registryHosts } from '../src/federation/region.ts';
import type { Session } from '../src/federation/session.ts';
import type { Settings } from '../src/federation/settings.ts';
import { requestRegistryToken } from '../src/handoff/docker/registry.ts';
import { basicAuthorization } from '../src/net/authorization.ts';
import { send, startTask, type Task } from '../src/net/http.ts';

type Row = [question: string, answer: string];

const inputs: Inputs = (name) => process.env[variableFor(name)] ?? '';
const task = (): Task => startTask({ seconds: 60, log: { ...log, warn: () => {} }, env: process.env });

/** A refusal is an answer too. What was sent is left out: it names the repository and its workflow. */
async function answerOf(probe: () => Promise<string>): Promise<string> {
  try {
    return await probe();
  } catch (error) {
    if (!(error instanceof Failure)) {
      throw error;
    }
    return `${error.code}: ${error.details[0] ?? error.message.replace(/(?<="\.) .*/, '')}`;
  }
}

function lifeWith(again: Exchange, change: Partial<Settings>): Promise<string> {
  return answerOf(async () => {
    const session = await exchange({ ...again, settings: { ...again.settings, ...change } }, task());
    return `a token for ${Math.round(session.lifeSeconds / 60)} minutes`;
  });
}

function shapeOf(session: Session, subject: unknown): Row[] {
  const claims = readJwt(session.token)?.claims ?? {};
  const names = Object.keys(claims).sort();
  const among = (pattern: RegExp): string => names.filter((name) => pattern.test(name)).join(', ') || 'none';
  return [
    ['Propagated claims', among(/ext_/)],
    ['Claims that hold the tenancy', names.filter((name) => claims[name] === session.tenancy).join(', ')],
    ["var_name is the JWT's sub", String(claims.var_name === subject)],
    ['var_domain.id is an OCID', String(String(claims['var_domain.id']).startsWith('ocid1.domain.'))],
    ['Type of jwk', typeof claims.jwk],
    ['All claims', among(/./)],
  ];
}

/** Sends the request with which `docker login` tests a password. */
async function registryAnswer(host: string, session: Session): Promise<string> {
  const password = await requestRegistryToken(host, session, task());
  const authorization = basicAuthorization('BEARER_TOKEN', password);
  const get = (url: URL): ReturnType<typeof send> =>
    send({ service: host, url, prepare: () => ({ method: 'GET', headers: { authorization } }) }, task());
  const reply = await get(new URL(`https://${host}/v2/`));
  const realm = /^Bearer realm="([^"]+)"/i.exec(reply.headers['www-authenticate'] ?? '')?.[1];
  const { status } = realm && URL.canParse(realm) ? await get(new URL(realm)) : reply;
  return `gave a password of ${password.length} bytes (Windows' credential store takes 2,560); logging in with it gave HTTP ${status}`;
}

async function probe({ session, options, again }: ObtainedSession): Promise<Row[]> {
  const rows = shapeOf(session, (await again.jwtSource(task())).claims.sub);
  for (const sessionMinutes of [1, 5, 19, 20, 60, 720, 721]) {
    rows.push([`rpst_exp=${sessionMinutes}`, await lifeWith(again, { sessionMinutes })]);
  }
  rows.push(['A wrong res_type', await lifeWith(again, { resType: 'not_the_trusts' })]);
  const hosts = options.registries === 'region' ? registryHosts(session.region, session.tenancy) : options.registries;
  for (const host of hosts) {
    rows.push([`OCIR at ${host}`, await answerOf(() => registryAnswer(host, session))]);
  }
  return rows;
}

try {
  const rows = await probe(await obtainSession(inputs));
  const cell = (text: string): string => `\`${printable(text).replace(/[`|]/g, "'")}\``;
  console.log(
    ['| Question | Answer |', '|---|---|', ...rows.map((row) => `| ${row.map(cell).join(' | ')} |`)].join('\n'),
  );
} catch (error) {
  printError(error);
  process.exitCode = 1;
}

import type { Node } from 'jsonc-parser';
import { asText, isObject, type JsonObject } from '../../base/json.ts';
import { clean, quote } from '../../base/text.ts';
import { badFile, MAX_DOCUMENT_BYTES, MAX_SECRET_BYTES, readTextFile } from '../../base/text-file.ts';
import { readJwt } from '../../federation/jwt.ts';
import { type AdminApi, APPS, TRUSTS } from '../../iam/admin.ts';
import type { Statement } from '../../iam/policy.ts';
import { readTrust } from '../../iam/trust.ts';
import type { PlacedTrust } from '../rules/trust.ts';
import { itemsOf, looksLikeJson, member, parseJsonDocument, plainValue } from './json.ts';
import { splitStatements } from './text.ts';

const MAX_STATEMENTS = 50_000;

/** Statements as text, as a JSON list, or in the JSON that `oci iam policy list` and `get` print. */
export function readPolicyFile(path: string, name: string): Statement[] {
  const text = readTextFile(path, name, MAX_DOCUMENT_BYTES);
  const statements = looksLikeJson(text) ? statementsInJson(text, name) : splitStatements(text);
  if (statements.length === 0) throw badFile(name, 'holds no statement. Check the command that wrote it.');
  if (statements.length > MAX_STATEMENTS) throw badFile(name, `has over ${MAX_STATEMENTS} statements. Split it.`);
  return statements;
}

function statementsInJson(text: string, name: string): Statement[] {
  const { root, lineOf } = parseJsonDocument(text, name);
  return itemsOf(root)
    .flatMap((item) => (item.type === 'array' ? item : member(item, 'statements'))?.children ?? [item])
    .flatMap((node) => {
      if (node.type !== 'string') {
        throw badFile(name, `has no statement at line ${lineOf(node)}. Give the output of "oci iam policy list".`);
      }
      // In the file, the whole string is on one line.
      return splitStatements(node.value.replace(/[\r\n]/g, ' ')).map(({ text }) => ({ text, line: lineOf(node) }));
    });
}

/** One trust or a list, from the API, the OCI CLI or by hand. */
export function readTrustFile(path: string, name: string): PlacedTrust[] {
  const { root, lineOf } = parseJsonDocument(readTextFile(path, name, MAX_DOCUMENT_BYTES), name);
  const nodes = itemsOf(root);
  if (nodes.length === 0 || nodes.some((node) => !member(node, 'issuer'))) {
    throw badFile(name, 'is not a trust or a list of trusts: each has an "issuer". Check the command that wrote it.');
  }
  return nodes.map((node) => {
    const members = new Map<string, Node | undefined>();
    return {
      trust: readTrust(plainValue(node) as JsonObject),
      placeOf: (field, index) => {
        if (!members.has(field)) members.set(field, member(node, field));
        const value = members.get(field);
        return { file: name, line: lineOf(value?.children?.[index ?? -1] ?? value ?? node) };
      },
    };
  });
}

export async function readLiveTrusts(api: AdminApi): Promise<PlacedTrust[]> {
  const trusts = (await api.list(TRUSTS)).map(readTrust);
  const clientProblems = new Map<string, string>();
  for (const client of new Set(trusts.flatMap((trust) => trust.oauthClients))) {
    const [app] = await api.list(APPS, ['name', client]);
    const [byId] = app ? [] : await api.list(APPS, ['id', client]);
    if (byId) clientProblems.set(client, `is the id of the app whose client ID is ${quote(asText(byId.name))}`);
    else if (app?.active !== true) clientProblems.set(client, app ? 'is an inactive app' : 'is no app of this domain');
  }
  return trusts.map((trust) => ({
    trust,
    clientProblems,
    placeOf: (field) => ({ file: `trust ${quote(trust.name)}, ${field}`, line: undefined }),
  }));
}

/** An OIDC token, or its claims as JSON. The name is the flag's, since a token may have been given for the path. */
export function readClaimsFile(path: string): JsonObject {
  const name = 'The file of --claims';
  const text = readTextFile(path, name, MAX_SECRET_BYTES);
  const read = looksLikeJson(text) ? plainValue(parseJsonDocument(text, name).root) : text;
  // GitHub's endpoint wraps the token in {"value": ...}.
  const token = isObject(read) ? read.value : read;
  const claims = typeof token === 'string' ? readJwt(clean(token).replace(/\s+/g, ''))?.claims : read;
  if (!isObject(claims))
    throw badFile(name, 'holds neither a JWT nor a JSON object. Give the OIDC token or its claims.');
  if (Object.keys(claims).some((claim) => /^(var_)?ext_/.test(claim))) {
    throw badFile(
      name,
      "holds an RPST's claims (ext_...). Give those of the OIDC token, which is what a trust judges.",
    );
  }
  return claims;
}

import { isObject, type JsonObject } from '../../base/json.ts';
import { clean } from '../../base/text.ts';
import { badFile, MAX_SECRET_BYTES, readTextFile } from '../../base/text-file.ts';
import { readJwt } from '../../federation/jwt.ts';
import { looksLikeJson, parsePlainJson } from './json.ts';

/** An OIDC token, or its claims as JSON. The name is the flag's, since a token may have been given for the path. */
export function readClaimsFile(path: string): JsonObject {
  const name = 'The file of --claims';
  const text = readTextFile(path, name, MAX_SECRET_BYTES);
  const read = looksLikeJson(text) ? parsePlainJson(text, name) : text;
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

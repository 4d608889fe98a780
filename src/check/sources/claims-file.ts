import { badInput, type Inputs, readText } from '../../base/inputs.ts';
import { asString, isObject, type JsonObject } from '../../base/json.ts';
import { readPath } from '../../base/paths.ts';
import { clean } from '../../base/text.ts';
import { badFile, MAX_SECRET_BYTES, readTextFile } from '../../base/text-file.ts';
import { readJwt } from '../../federation/jwt.ts';
import { propagatedClaims } from '../../federation/session.ts';
import { looksLikeJson, parsePlainJson } from './json.ts';

/** A trust meets a job by its OIDC token's claims, and policies meet it by its session token's. */
export type JobClaims =
  | { stage: 'oidc'; claims: JsonObject }
  | { stage: 'session'; claims: Record<string, string>; subject: string | undefined; domainOcid: string | undefined };

/** No message has the flag's value, since a token may have been given in place of its path. */
export function readJobClaims(inputs: Inputs<'claims'>): JobClaims | undefined {
  const given = readText(inputs, 'claims');
  if (given === undefined) {
    return undefined;
  }
  if (given.startsWith('{')) {
    return parseClaims(given, 'The value of --claims');
  }
  if (/^eyJ[\w-]+\.[\w-]+\./.test(given)) {
    throw badInput(
      '--claims',
      'is a token, which other processes can see there. Give a file that holds it, or "-" for stdin.',
    );
  }
  const path = given === '-' ? '/dev/stdin' : (readPath(inputs, 'claims') ?? '');
  const name = 'The file of --claims';
  return parseClaims(readTextFile(path, name, MAX_SECRET_BYTES), name);
}

function parseClaims(text: string, name: string): JobClaims {
  const read = looksLikeJson(text) ? parsePlainJson(text, name) : text;
  // GitHub's endpoint wraps the token in "value", and "oci-rpst login --json" the claims in "claims".
  const inner = isObject(read) ? (read.value ?? read.claims ?? read) : read;
  const claims = typeof inner === 'string' ? readJwt(clean(inner).replace(/\s+/g, ''))?.claims : inner;
  if (!isObject(claims)) {
    throw badFile(
      name,
      "is neither a token nor a JSON object. Give the login's output claims, its token-file, or the job's OIDC token.",
    );
  }
  if (claims.ptype === 'user') {
    throw badFile(
      name,
      "is a UPST, whose access comes from its user's groups and not from claims. Read those groups' policies.",
    );
  }
  if (!Object.keys(claims).some((claim) => /^(ext_|var_|ptype$)/.test(claim))) {
    return { stage: 'oidc', claims };
  }
  return {
    stage: 'session',
    claims: propagatedClaims(claims),
    subject: asString(claims.var_name),
    domainOcid: asString(claims['var_domain.id']),
  };
}

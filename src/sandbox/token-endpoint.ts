import { createPublicKey, type KeyObject } from 'node:crypto';
import { SignJWT } from 'jose';
import { asArray, asText, isObject, type JsonObject } from '../base/json.ts';
import { PRINCIPAL_TYPE } from '../iam/evaluate.ts';
import { MAX_PROPAGATIONS, propagate } from '../iam/trust.ts';
import { mayGetRpst } from './authorise.ts';
import { invalidParameters, invented, oauthError } from './oauth-error.ts';
import { basicCredentials, type Handler, type Incoming, nowOn } from './server.ts';
import { authenticateSession } from './signed-request.ts';
import { type Accepted, subjectTokenVerifier } from './subject-token.ts';
import { type Principal, randomId, type Tenancy } from './tenancy.ts';

interface Issue {
  claims: JsonObject;
  principal: Principal;
  minutes: number;
}

export function tokenEndpoint(tenancy: Tenancy, gitHubUrl: string): Handler {
  const verify = subjectTokenVerifier(tenancy, gitHubUrl);
  const admitted: number[] = [];

  return async (request) => {
    applyRateLimit(tenancy, admitted);
    const isSigned = request.headers.authorization?.startsWith('Signature ');
    const app = isSigned ? await authenticateInstance(tenancy, request) : authenticateClient(tenancy, request);
    const form = readForm(request);
    if (app && form.get('grant_type') === 'client_credentials') {
      return { status: 200, body: adminToken(tenancy, app, form) };
    }

    const kind = requestedKind(form);
    const publicKey = readPublicKey(form.get('public_key') ?? '');
    const accepted = await verify(form.get('subject_token') ?? '', app && asText(app.name));
    if (!accepted.trust.allowImpersonation) {
      throw invented(401, 'the trust allows no impersonation.');
    }

    const issue = kind === 'rpst' ? rpst(tenancy, accepted, form) : upst(tenancy, accepted, form);
    return { status: 200, body: { token: await issueToken(tenancy, issue, publicKey) } };
  };
}

/** Gives rpst or upst, and refuses a form that is no exchange of a JWT for one of those. */
function requestedKind(form: URLSearchParams): string {
  const kind = /^urn:oci:token-type:oci-(rpst|upst)$/.exec(form.get('requested_token_type') ?? '')?.[1];
  const isExchange = form.get('grant_type') === 'urn:ietf:params:oauth:grant-type:token-exchange';
  if (!kind || !isExchange || form.get('subject_token_type') !== 'jwt') {
    throw invalidParameters();
  }
  return kind;
}

/** The windows slide, and count only the requests that were let in. */
function applyRateLimit({ rateLimit }: Tenancy, admitted: number[]): void {
  if (!rateLimit) {
    return;
  }
  const within = (ms: number): number => admitted.filter((time) => time > Date.now() - ms).length;
  if (within(1_000) >= rateLimit.perSecond || within(60_000) >= rateLimit.perMinute) {
    throw invented(429, 'too many requests.');
  }
  admitted.push(Date.now());
}

function authenticateClient(tenancy: Tenancy, request: Incoming): JsonObject {
  const [id, secret] = basicCredentials(request);
  const app = tenancy.apps.find(({ name, clientSecret }) => name === id && clientSecret === secret);
  if (app?.active !== true) {
    throw oauthError(401, 'invalid_client', 'Client authentication failed.');
  }
  if (!asArray(app.allowedGrants).includes('client_credentials')) {
    throw invented(400, 'the app lacks the grant.');
  }
  return app;
}

async function authenticateInstance(tenancy: Tenancy, request: Incoming): Promise<undefined> {
  if (!mayGetRpst(tenancy, await authenticateSession(tenancy, request))) {
    throw invented(401, 'the caller lacks GET_RPST.');
  }
}

function readForm({ headers, body }: Incoming): URLSearchParams {
  const form = new URLSearchParams(body.toString());
  const isForm = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
  if (!isForm || new Set(form.keys()).size !== form.size) {
    throw invalidParameters();
  }
  return form;
}

function adminToken(tenancy: Tenancy, app: JsonObject, form: URLSearchParams): JsonObject {
  if (form.get('scope') !== 'urn:opc:idm:__myscopes__') {
    throw invented(400, 'unknown scope.');
  }
  const token = randomId();
  // Any app gets a token, but only one with a role can use it.
  if (asArray(app.grantedAppRoles).length > 0) {
    tenancy.adminTokens.add(token);
  }
  return { access_token: token, token_type: 'Bearer', expires_in: 3600 };
}

export function readPublicKey(text: string): KeyObject {
  if (!/^[A-Za-z0-9+/]+=*$/.test(text)) {
    throw invalidParameters();
  }
  try {
    const key = createPublicKey({ key: Buffer.from(text, 'base64'), format: 'der', type: 'spki' });
    if ((key.asymmetricKeyDetails?.modulusLength ?? 0) >= 2048) {
      return key;
    }
  } catch {
    // The key is refused below, like one that is too small.
  }
  throw invented(400, 'public_key is no RSA key of 2048 bits or more.');
}

/** Returns who a job is to the policies, once a trust has accepted its JWT. */
export function federatedPrincipal({ domainOcid }: Tenancy, { trust, claims }: Accepted): Principal {
  const name = asText(claims.sub);
  const identity = { type: PRINCIPAL_TYPE, id: `ocid1.${PRINCIPAL_TYPE}.oc1..${trust.id}`, name };
  const variables = { ...identity, 'domain.id': domainOcid, ...propagate(trust.claimPropagations, claims) };
  return { name, groups: [], variables };
}

function rpst(tenancy: Tenancy, { trust, claims }: Accepted, form: URLSearchParams): Issue {
  const shape = tenancy.tokenShape;
  const resType = form.get('res_type') ?? claims.res_type;
  if (trust.subjectType !== 'Resource') {
    throw invented(401, 'the trust is not for resources.');
  }
  if (!resType || resType !== trust.impersonatingResource) {
    throw invented(401, 'res_type does not match the trust.');
  }
  if (trust.claimPropagations.length > MAX_PROPAGATIONS) {
    throw invented(400, 'too many propagated claims.');
  }

  const asked = form.get('rpst_exp') ?? '20';
  const minutes = Math.min(720, Math.max(shape.minMinutes, Number(asked)));
  if (!/^\d+$/.test(asked) || (minutes !== Number(asked) && shape.outOfRange === 'refuse')) {
    throw invented(400, 'rpst_exp is out of range.');
  }
  const principal = federatedPrincipal(tenancy, { trust, claims });
  const propagated = propagate(trust.claimPropagations, claims);
  return {
    minutes,
    principal,
    claims: {
      sub: principal.variables.id,
      ptype: 'resource',
      ...Object.fromEntries(shape.tenancyClaims.map((claim) => [claim, tenancy.ocid])),
      ...varClaims(tenancy, principal),
      ...Object.fromEntries(
        Object.entries(propagated).map(([claim, value]) => [claim.replace('ext_', shape.claimPrefix), value]),
      ),
    },
  };
}

function varClaims({ tokenShape, domainOcid }: Tenancy, { name }: Principal): JsonObject {
  return tokenShape.hasVarClaims ? { var_name: name, 'var_domain.id': domainOcid } : {};
}

function upst(tenancy: Tenancy, { trust, claims }: Accepted, form: URLSearchParams): Issue {
  if (form.has('rpst_exp') || form.has('res_type')) {
    throw invalidParameters();
  }
  if (trust.subjectType !== 'User') {
    throw invented(401, 'the trust is not for users.');
  }
  const rules = asArray(tenancy.trusts.find(({ id }) => id === trust.id)?.impersonationServiceUsers).filter(isObject);
  const matched = rules.find(({ rule }) => {
    const [, claim = '', value] = /^(\S+) eq (.+)$/.exec(asText(rule)) ?? [];
    return claim in claims && (value === '*' || value === claims[claim]);
  });
  if (!matched) {
    throw oauthError(401, 'unauthorized_client', 'No rules matched from given token to find impersonation user.');
  }
  const name = asText(matched.value);
  const user = tenancy.users.get(name);
  if (!user?.isServiceUser) {
    throw oauthError(401, 'unauthorized_client', 'User requesting is not a service user.');
  }
  return {
    minutes: 60,
    principal: { name, groups: user.groups, variables: { type: 'user' } },
    claims: { sub: `ocid1.user.oc1..${name}`, ptype: 'user', tenant: tenancy.ocid },
  };
}

export function issueToken(
  tenancy: Tenancy,
  { claims, principal, minutes }: Issue,
  publicKey: KeyObject,
): Promise<string> {
  const { tokenShape: shape } = tenancy;
  const jwk = publicKey.export({ format: 'jwk' });
  const iat = Math.floor(nowOn(tenancy.conditions).getTime() / 1000);
  const exp = iat + (shape.lifeSeconds ?? minutes * 60);
  const jti = randomId();
  tenancy.sessions.set(jti, principal);
  return new SignJWT({ ...claims, iat, exp, jti, jwk: shape.jwk === 'string' ? JSON.stringify(jwk) : jwk })
    .setProtectedHeader({ alg: 'RS256', kid: 'sandbox' })
    .sign(tenancy.signingKey.privateKey);
}

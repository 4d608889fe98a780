import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { get } from 'node:https';
import { json } from 'node:stream/consumers';
import { createLocalJWKSet, decodeJwt, type JSONWebKeySet, jwtVerify } from 'jose';
import type { JsonObject } from '../base/json.ts';
import { GITHUB_ISSUER } from '../iam/github.ts';
import { claimMismatches, readTrust, type Trust } from '../iam/trust.ts';
import { certificates } from './certificates.ts';
import { invalidParameters, invented, oauthError } from './oauth-error.ts';
import { nowOn } from './server.ts';
import type { Tenancy } from './tenancy.ts';

export interface Accepted {
  trust: Trust;
  claims: JsonObject;
}

export type Verifier = (jwt: string, clientId: string | undefined) => Promise<Accepted>;

/** Holds a JWT to the whole of its issuer's trust. */
export function subjectTokenVerifier(tenancy: Tenancy, gitHubUrl: string): Verifier {
  const keySets = new Map<string, JSONWebKeySet>();

  async function keysAt(endpoint: string): Promise<JSONWebKeySet> {
    try {
      const keys = keySets.get(endpoint) ?? (await fetchKeys(endpoint, gitHubUrl));
      keySets.set(endpoint, keys);
      return keys;
    } catch {
      throw oauthError(401, 'invalid_request', 'Error fetching public key');
    }
  }

  return async (jwt, clientId) => {
    const trust = tenancy.trusts.map(readTrust).find(({ issuer }) => issuer === issuerOf(jwt));
    if (trust?.type !== 'JWT' || !trust.active) {
      throw invented(401, 'no active trust has this issuer.');
    }
    if (clientId === undefined ? trust.oauthClients.length > 0 : !trust.oauthClients.includes(clientId)) {
      throw invented(401, 'the trust does not list this client.');
    }

    const keys = createLocalJWKSet(await keysAt(trust.publicKeyEndpoint));
    const rules = { algorithms: ['RS256'], requiredClaims: ['exp', 'sub'], currentDate: nowOn(tenancy.conditions) };
    const { payload: claims } = await jwtVerify(jwt, keys, rules).catch((error: Error) => {
      throw invented(401, `the JWT does not verify: ${error.message}.`);
    });
    const [mismatch] = claimMismatches(trust, claims);
    if (mismatch) {
      throw oauthError(401, 'invalid_request', `${mismatch.name} is missing or invalid`);
    }
    return { trust, claims };
  };
}

function issuerOf(jwt: string): string | undefined {
  try {
    return decodeJwt(jwt).iss;
  } catch {
    throw invalidParameters();
  }
}

/** In the sandbox, GitHub's name leads to its stand-in, and nothing but loopback exists. */
async function fetchKeys(endpoint: string, gitHubUrl: string): Promise<JSONWebKeySet> {
  const named = new URL(endpoint);
  const url = named.origin === GITHUB_ISSUER ? new URL(named.pathname, gitHubUrl) : named;
  if (url.hostname !== '127.0.0.1') {
    throw new Error('not reachable');
  }
  const [reply] = (await once(get(url, { ca: certificates().caPem, agent: false }), 'response')) as [IncomingMessage];
  const keys = await json(reply);
  if (reply.statusCode !== 200) {
    throw new Error('no key set');
  }
  return keys as JSONWebKeySet;
}

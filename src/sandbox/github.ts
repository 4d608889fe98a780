import { randomBytes, randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import type { JsonObject } from '../base/json.ts';
import { GITHUB_ISSUER } from '../iam/github.ts';
import { RateLimits } from './github/rate-limits.ts';
import { Repositories, type Repository } from './github/repositories.ts';
import { type GitHubState, restApi } from './github/rest-api.ts';
import { ActionsSettings } from './github/settings.ts';
import { type Answer, type Conditions, type Incoming, nowOn, type Server, serve } from './server.ts';

const KEYS_PATH = '/.well-known/jwks';
const DISCOVERY_PATH = '/.well-known/openid-configuration';

/** This plays GitHub's OIDC provider, and answers the REST calls that `setup`, `rotate` and `remove` make. */
export interface GitHub extends Server, GitHubState {
  jwtLifeSeconds: number;
  /** Renames a repository, or transfers it if the owner differs. An owner who has no repository yet needs its id. */
  moveRepository(from: string, to: string, ownerId?: number): void;
  deleteRepository(name: string): void;
  /** Returns the two variables that a job with `id-token: write` gets. `claims` adds to or replaces the usual ones. */
  admitJob(repository: string, claims?: JsonObject): Record<string, string>;
  /** Revokes the request tokens. */
  endJobs(): void;
  mint(repository: string, claims?: JsonObject): Promise<string>;
}

export async function startGitHub(conditions: Conditions): Promise<GitHub> {
  const { publicKey, privateKey } = await generateKeyPair('RS256');
  const kid = randomUUID();
  const jwks = { keys: [{ ...(await exportJWK(publicKey)), kid, alg: 'RS256', use: 'sig' }] };
  const jobs = new Map<string, { repository: string; claims: JsonObject }>();
  const repositories = new Repositories([
    ['acme/app', { id: 123456, ownerId: 1001 }],
    ['acme/website', { id: 654321, ownerId: 1001 }],
    ['stranger/app', { id: 777777, ownerId: 2002 }],
  ]);
  const state = { repositories, settings: new ActionsSettings(), rateLimits: new RateLimits(conditions) };
  const answerRest = restApi(state, conditions);

  function mint(repository: string, claims: JsonObject = {}): Promise<string> {
    const ids = repositories.get(repository);
    if (!ids) {
      throw new Error(`The sandbox has no repository ${repository}`);
    }
    const iat = Math.floor(nowOn(conditions).getTime() / 1000);
    const times = { iat, nbf: iat - 300, exp: iat + github.jwtLifeSeconds };
    return new SignJWT({ ...jobClaims(repository, ids, claims.environment), ...times, ...claims })
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT', kid })
      .sign(privateKey);
  }

  async function issueJwt({ url, headers }: Incoming): Promise<Answer> {
    const job = jobs.get(/^bearer (.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '');
    if (!job) {
      return { status: 401, body: { message: 'Sandbox, invented text: unknown request token.' } };
    }
    const aud = url.searchParams.get('audience');
    const claims = aud ? { aud, ...job.claims } : job.claims;
    return { status: 200, body: { value: await mint(job.repository, claims) } };
  }

  function handle(request: Incoming): Answer | Promise<Answer> {
    const { pathname, searchParams } = request.url;
    if (pathname === KEYS_PATH) {
      return { status: 200, body: jwks };
    }
    if (pathname.endsWith(DISCOVERY_PATH)) {
      return { status: 200, body: discoveryDocument(request.url) };
    }
    return pathname === '/idtoken' && searchParams.has('api-version') ? issueJwt(request) : answerRest(request);
  }

  const server = await serve(handle, conditions);
  const github: GitHub = {
    ...server,
    ...state,
    jwtLifeSeconds: 300,
    moveRepository: (from, to, ownerId) => {
      repositories.move(from, to, ownerId);
      state.settings.move(from, to);
    },
    deleteRepository: (name) => {
      repositories.delete(name);
      state.settings.move(name, undefined);
    },
    mint,
    endJobs: () => jobs.clear(),
    admitJob: (repository, claims = {}) => {
      const requestToken = randomBytes(24).toString('base64url');
      jobs.set(requestToken, { repository, claims });
      return {
        ACTIONS_ID_TOKEN_REQUEST_URL: `${server.url}/idtoken?api-version=2.0`,
        ACTIONS_ID_TOKEN_REQUEST_TOKEN: requestToken,
      };
    },
  };
  return github;
}

/** An enterprise's issuer, /<slug>, has no keys below its own address. */
function discoveryDocument({ origin, pathname }: URL): JsonObject {
  return {
    issuer: origin + pathname.slice(0, -DISCOVERY_PATH.length),
    jwks_uri: origin + KEYS_PATH,
    id_token_signing_alg_values_supported: ['RS256'],
  };
}

export function jobClaims(repository: string, { id, ownerId }: Repository, environment: unknown): JsonObject {
  const [owner, name] = repository.split('/');
  const ref = 'refs/heads/main';
  const workflowRef = `${repository}/.github/workflows/deploy.yml@${ref}`;
  const sha = randomBytes(20).toString('hex');
  return {
    iss: GITHUB_ISSUER,
    aud: `https://github.com/${owner}`,
    sub: `repo:${owner}@${ownerId}/${name}@${id}:${environment ? `environment:${environment}` : `ref:${ref}`}`,
    jti: randomUUID(),
    repository,
    repository_id: `${id}`,
    repository_owner: owner,
    repository_owner_id: `${ownerId}`,
    repository_visibility: 'private',
    actor: 'release-bot',
    actor_id: '42',
    ref,
    ref_type: 'branch',
    ref_protected: 'true',
    base_ref: '',
    head_ref: '',
    sha,
    event_name: 'push',
    run_id: '9000000001',
    run_number: '7',
    run_attempt: '1',
    check_run_id: '5000000001',
    runner_environment: 'github-hosted',
    workflow: 'Deploy',
    workflow_ref: workflowRef,
    workflow_sha: sha,
    job_workflow_ref: workflowRef,
    job_workflow_sha: sha,
  };
}

import { randomBytes, randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import type { JsonObject } from '../base/json.ts';
import { GITHUB_ISSUER } from '../iam/github.ts';
import { ActionsSettings, NOT_FOUND } from './github-settings.ts';
import { type Answer, type Conditions, type Incoming, nowOn, type Server, serve } from './server.ts';

export interface Repository {
  id: number;
  ownerId: number;
  isPrivate?: boolean;
}

/** GitHub's OIDC provider, and the REST calls that `setup`, `rotate` and `remove` make. */
export interface GitHub extends Server {
  repositories: Map<string, Repository>;
  jwtLifeSeconds: number;
  settings: ActionsSettings;
  /** The two variables that a job with `id-token: write` gets. `claims` adds to or replaces the usual ones. */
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
  const repositories = new Map<string, Repository>([
    ['acme/app', { id: 123456, ownerId: 1001 }],
    ['acme/website', { id: 654321, ownerId: 1001 }],
    ['stranger/app', { id: 777777, ownerId: 2002 }],
  ]);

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

  async function handle(request: Incoming): Promise<Answer> {
    const { url, headers } = request;
    if (url.pathname === '/.well-known/jwks') {
      return { status: 200, body: jwks };
    }
    if (url.pathname === '/idtoken' && url.searchParams.has('api-version')) {
      const job = jobs.get(/^bearer (.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '');
      if (!job) {
        return { status: 401, body: { message: 'Sandbox, invented text: unknown request token.' } };
      }
      const aud = url.searchParams.get('audience');
      return { status: 200, body: { value: await mint(job.repository, { ...(aud && { aud }), ...job.claims }) } };
    }
    if (url.pathname === '/users/release-bot') {
      return { status: 200, body: { id: 42, type: 'User' } };
    }
    const [, kind, ...path] = url.pathname.split('/');
    const wanted = path
      .splice(0, kind === 'repos' ? 2 : 1)
      .join('/')
      .toLowerCase();
    const [name, found] =
      [...repositories].find(([key, { id }]) => (kind === 'repos' ? key : `${id}`) === wanted) ?? [];
    if (!name || !found || (found.isPrivate && !github.settings.admits(request))) {
      return NOT_FOUND;
    }
    if (path.length > 0) {
      return github.settings.handle(request, name, path);
    }
    return { status: 200, body: { id: found.id, full_name: name, owner: { id: found.ownerId } } };
  }

  const server = await serve(handle, conditions);
  const github: GitHub = {
    ...server,
    repositories,
    jwtLifeSeconds: 300,
    settings: new ActionsSettings(),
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

function jobClaims(repository: string, { id, ownerId }: Repository, environment: unknown): JsonObject {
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

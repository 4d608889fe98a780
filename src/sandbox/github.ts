import { randomBytes, randomUUID } from 'node:crypto';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import type { JsonObject } from '../base/json.ts';
import { GITHUB_ISSUER } from '../iam/github.ts';
import { ActionsSettings } from './github-settings.ts';
import { type Answer, type Conditions, type Incoming, nowOn, type Server, serve } from './server.ts';

export interface Repository {
  id: number;
  ownerId: number;
}

/** GitHub's OIDC provider, and the REST calls that `setup` makes. */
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
  const repositories = new Map([
    ['acme/app', { id: 123456, ownerId: 1001 }],
    ['acme/website', { id: 654321, ownerId: 1001 }],
    ['stranger/app', { id: 777777, ownerId: 2002 }],
  ]);

  function mint(repository: string, claims: JsonObject = {}): Promise<string> {
    const ids = repositories.get(repository);
    if (!ids) throw new Error(`The sandbox has no repository ${repository}`);
    const iat = Math.floor(nowOn(conditions).getTime() / 1000);
    const times = { iat, nbf: iat - 300, exp: iat + github.jwtLifeSeconds };
    return new SignJWT({ ...jobClaims(repository, ids, claims.environment), ...times, ...claims })
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT', kid })
      .sign(privateKey);
  }

  async function handle(request: Incoming): Promise<Answer> {
    const { url, headers } = request;
    if (url.pathname === '/.well-known/jwks') return { status: 200, body: jwks };
    if (url.pathname === '/idtoken' && url.searchParams.has('api-version')) {
      const job = jobs.get(/^bearer (.+)$/i.exec(headers.authorization ?? '')?.[1] ?? '');
      if (!job) return { status: 401, body: { message: 'Sandbox, invented text: unknown request token.' } };
      const aud = url.searchParams.get('audience');
      return { status: 200, body: { value: await mint(job.repository, { ...(aud && { aud }), ...job.claims }) } };
    }
    const [repository = '', setting] = url.pathname.replace(/^\/repos\//, '').split('/actions/');
    const name = repository.toLowerCase();
    const ids = repositories.get(name);
    if (!ids) return { status: 404, body: { message: 'Not Found' } };
    if (setting) return github.settings.handle(request, name, setting);
    return { status: 200, body: { id: ids.id, full_name: name, owner: { id: ids.ownerId } } };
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

// The jobs whose access the model follows: in each repository, one for every mix of what a limit can test.
import { jobClaims } from '../../../src/sandbox/github.ts';
import { ENVIRONMENT } from './organisation.ts';

const TRAITS = {
  environment: [undefined, ENVIRONMENT],
  branch: ['main', 'dev'],
  workflow: ['deploy.yml', 'test.yml'],
  event: ['push', 'pull_request_target'],
  'actor-id': ['42', '43'],
};

const MIXES = Object.entries(TRAITS).reduce(
  (mixes, [trait, values]) => mixes.flatMap((mix) => values.map((value) => ({ ...mix, [trait]: value }))),
  [{}],
);

export function jobsOf(repositories) {
  return repositories.flatMap((repository) =>
    MIXES.map((traits) => ({
      name: `${repository.fullName} (${Object.values(traits).filter(Boolean).join(', ')})`,
      repositoryId: repository.id,
      traits,
      claims: claimsOf(repository, traits),
    })),
  );
}

function claimsOf(repository, { environment, branch, workflow, event, 'actor-id': actorId }) {
  const usual = jobClaims(repository.fullName, repository, environment);
  const ref = `refs/heads/${branch}`;
  const claims = {
    ...usual,
    aud: 'https://cloud.oracle.com',
    sub: usual.sub.replace('refs/heads/main', ref),
    ref,
    workflow_ref: `${repository.fullName}/.github/workflows/${workflow}@${ref}`,
    event_name: event,
    actor_id: actorId,
  };
  return environment === undefined ? claims : { ...claims, environment };
}

/** Whether a command's repository and limits mean this job. Without a repository, they mean every job. */
export function isMeant({ repositoryId, limits = {} }, job) {
  const isOfRepository = repositoryId === undefined || repositoryId === job.repositoryId;
  return isOfRepository && Object.entries(limits).every(([trait, value]) => job.traits[trait] === value);
}

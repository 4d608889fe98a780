export const GITHUB_ISSUER = 'https://token.actions.githubusercontent.com';

export const GITHUB_CLAIMS =
  `actor actor_id aud base_ref check_run_id enterprise enterprise_id environment environment_node_id event_name exp
   head_ref iat iss issuer_scope job_workflow_ref job_workflow_sha jti nbf ref ref_protected ref_type repository
   repository_id repository_owner repository_owner_id repository_visibility run_attempt run_id run_number
   runner_environment sha sub workflow workflow_ref workflow_sha`.split(/\s+/);

const HOSTED_ORIGIN = /https:\/\/token\.actions\.(githubusercontent|[\w-]+\.ghe)\.com/;
const ENTERPRISE_SLUG = /(\/[\w-]*)?/;
const HOSTED_ISSUER = new RegExp(`^${HOSTED_ORIGIN.source}${ENTERPRISE_SLUG.source}$`, 'i');
const SERVER_ISSUER = /^https:\/\/[^/]+\/_services\/token\/?$/i;

/** Tells whether the issuer is GitHub.com, an enterprise on it, GHE.com, or GitHub Enterprise Server. */
export function isGitHubIssuer(issuer: string): boolean {
  return HOSTED_ISSUER.test(issuer) || SERVER_ISSUER.test(issuer);
}

export function isGitHubClaim(name: string): boolean {
  return GITHUB_CLAIMS.includes(name) || name.startsWith('repo_property_');
}

export function jwksUrl(issuer: string): string {
  return `${issuer.replace(/\/$/, '')}/.well-known/jwks`;
}

/** A stranger can start these, and they run with the default branch as their ref. */
export const STRANGERS_EVENTS = [
  'pull_request_target',
  'workflow_run',
  'issue_comment',
  'issues',
  'watch',
  'fork',
  'discussion',
  'discussion_comment',
];

export const GITHUB_EVENTS = [
  ...STRANGERS_EVENTS,
  ...`branch_protection_rule check_run check_suite create delete deployment deployment_status dynamic gollum label
      merge_group milestone page_build public pull_request pull_request_review pull_request_review_comment push
      registry_package release repository_dispatch schedule status workflow_dispatch`.split(/\s+/),
];

export const GITHUB_ISSUER = 'https://token.actions.githubusercontent.com';

export const GITHUB_CLAIMS =
  `actor actor_id aud base_ref check_run_id enterprise enterprise_id environment environment_node_id event_name exp
   head_ref iat iss issuer_scope job_workflow_ref job_workflow_sha jti nbf ref ref_protected ref_type repository
   repository_id repository_owner repository_owner_id repository_visibility run_attempt run_id run_number
   runner_environment sha sub workflow workflow_ref workflow_sha`.split(/\s+/);

/** GitHub.com, an enterprise on it, GHE.com, or GitHub Enterprise Server. */
export function isGitHubIssuer(issuer: string): boolean {
  return /^https:\/\/(token\.actions\.(githubusercontent|[\w-]+\.ghe)\.com(\/[\w-]*)?|[^/]+\/_services\/token\/?)$/i.test(
    issuer,
  );
}

export function isGitHubClaim(name: string): boolean {
  return GITHUB_CLAIMS.includes(name) || name.startsWith('repo_property_');
}

export function jwksUrl(issuer: string): string {
  return `${issuer.replace(/\/$/, '')}/.well-known/jwks`;
}

// All jobs of a trust are one principal to OCI's Audit. A tag in the user agent says which run made a call.

export interface GitHubRun {
  id: string;
  attempt: string;
  repository: string;
}

const RUN = /(?<id>\d{1,20})\.(?<attempt>\d{1,6})/;
const REPOSITORY_NAME = /(?<repository>[\w-]{1,100}\/[\w.-]{1,100})/;
const TAG = new RegExp(`github-run/${RUN.source} \\(${REPOSITORY_NAME.source}\\)`, 'g');

export function formatRunTag({ id, attempt, repository }: GitHubRun): string {
  return `github-run/${id}.${attempt} (${repository})`;
}

/** Returns the last tag in a user agent, since ours follows the user's own text. */
export function findRunTag(userAgent: string): GitHubRun | undefined {
  const { id, attempt, repository } = [...userAgent.matchAll(TAG)].at(-1)?.groups ?? {};
  return id && attempt && repository ? { id, attempt, repository } : undefined;
}

/** Returns undefined off GitHub. */
export function currentRun({
  GITHUB_RUN_ID: id = '',
  GITHUB_RUN_ATTEMPT: attempt = '1',
  GITHUB_REPOSITORY: repository = '',
}: NodeJS.ProcessEnv): GitHubRun | undefined {
  return findRunTag(formatRunTag({ id, attempt, repository }));
}

/** Returns the tag that an earlier login has exported, or ''. */
export function exportedRunTag(env: NodeJS.ProcessEnv): string {
  const run = findRunTag(env.OCI_SDK_APPEND_USER_AGENT ?? '');
  return run ? formatRunTag(run) : '';
}

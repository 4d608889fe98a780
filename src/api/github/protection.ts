// This finds out who can run a job in an environment.
import { asArray, asText, isObject, type JsonObject } from '../../base/json.ts';
import type { GitHubApi } from './client.ts';
import { SettingsApi } from './settings.ts';

export type Protection =
  /** A person or an app must approve each job. */
  | 'approval'
  | 'some-branches'
  | 'only-tags'
  /** It takes "protected branches only", and the repository protects none, which lets every branch deploy. */
  | 'no-protected-branch'
  | 'none'
  | 'missing';

/** A wait timer delays a job but lets it through, and a branch policy is judged by what it lists. */
const NO_APPROVAL = ['wait_timer', 'branch_policy'];
/** A pattern of nothing but stars and slashes, or one for pull requests, lets anyone's branch or tag in. */
const OPEN_PATTERN = /^[*/]+$|^refs\/pull\//;

export async function protectionOf(github: GitHubApi, repository: string, environment: string): Promise<Protection> {
  const all = await new SettingsApi(github).environments(repository);
  const found = all.find(({ name }) => asText(name).toLowerCase() === environment.toLowerCase());
  if (found === undefined) {
    return 'missing';
  }
  if (asArray(found.protection_rules).some((rule) => isObject(rule) && !NO_APPROVAL.includes(asText(rule.type)))) {
    return 'approval';
  }
  const policy = found.deployment_branch_policy;
  if (!isObject(policy)) {
    return 'none';
  }
  if (policy.protected_branches === true) {
    const { json } = await github.request('GET', `repos/${repository}/branches?protected=true&per_page=1`);
    return asArray(json).length > 0 ? 'some-branches' : 'no-protected-branch';
  }
  const path = `repos/${repository}/environments/${encodeURIComponent(asText(found.name))}/deployment-branch-policies`;
  return protectionByPatterns((await github.list(path, 'branch_policies')) ?? []);
}

function protectionByPatterns(patterns: JsonObject[]): Protection {
  if (patterns.some(({ name }) => OPEN_PATTERN.test(asText(name)))) {
    return 'none';
  }
  return patterns.every(({ type }) => type === 'tag') ? 'only-tags' : 'some-branches';
}

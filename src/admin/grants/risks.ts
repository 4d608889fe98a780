// What a grant allows that its author may not expect.
import { hasCode } from '../../base/failure.ts';
import { asArray, asText, isObject } from '../../base/json.ts';
import { quote } from '../../base/text.ts';
import { listEnvironments } from '../settings/scopes.ts';
import { canWrite, type DesiredGrant } from './grant.ts';

const UNCONFIRMED = 'setup could not ask gh whether GitHub protects it';

/** `mayAskGh` is false where gh may be logged in to another GitHub than the repository's. */
export function findGrantRisks(grant: DesiredGrant, mayAskGh: boolean): string[] {
  const { repository, environment, branch, terraformState } = grant;
  if (branch !== undefined) {
    return [];
  }
  const exposed = `any branch or pull request of ${repository}`;
  if (!canWrite(grant)) {
    return terraformState ? [`This grant lets ${exposed} read the Terraform state, with every secret in it.`] : [];
  }
  if (environment === undefined) {
    return [
      `This grant lets ${exposed} change resources. To narrow it, give --branch, or an --environment that GitHub protects.`,
    ];
  }
  const problem = mayAskGh ? protectionProblem(repository, environment) : UNCONFIRMED;
  if (problem === undefined) {
    return [];
  }
  return [
    `Write access rests on the environment ${quote(environment)}, and ${problem}. Unless it is protected, ${exposed} can ` +
      "name it. Give it required reviewers or a branch rule under the repository's Settings, Environments; or give --branch.",
  ];
}

function protectionProblem(repository: string, environment: string): string | undefined {
  try {
    const found = listEnvironments(repository).find(
      ({ name }) => asText(name).toLowerCase() === environment.toLowerCase(),
    );
    if (found === undefined) {
      return 'GitHub has no such environment yet, so the first job to name it creates it unprotected';
    }
    // A wait timer delays a job, but lets it through.
    const rules = asArray(found.protection_rules).filter((rule) => isObject(rule) && rule.type !== 'wait_timer');
    return rules.length > 0 || isObject(found.deployment_branch_policy) ? undefined : 'GitHub does not protect it';
  } catch (error) {
    if (hasCode(error, 'gh-failed')) {
      return UNCONFIRMED;
    }
    throw error;
  }
}

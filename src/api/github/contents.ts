import { asString, asText, isObject } from '../../base/json.ts';
import type { GitHubApi } from './client.ts';

/** GitHub leads from a branch's old name to its new one, under which a run's token no longer matches. */
export async function hasBranch(github: GitHubApi, repository: string, branch: string): Promise<boolean> {
  const found = await github.find(
    `repos/${repository}/branches/${branch.split('/').map(encodeURIComponent).join('/')}`,
  );
  return isObject(found) && found.name === branch;
}

function workflowsPath(repository: string, branch: string, file = ''): string {
  return `repos/${repository}/contents/.github/workflows${file && `/${encodeURIComponent(file)}`}?ref=${encodeURIComponent(branch)}`;
}

/** Returns the files' names, or undefined if there is no such folder or the token may not see it. */
export async function listWorkflows(
  github: GitHubApi,
  repository: string,
  branch: string,
): Promise<string[] | undefined> {
  const listed = await github.find(workflowsPath(repository, branch));
  return Array.isArray(listed) ? listed.filter(isObject).map(({ name }) => asText(name)) : undefined;
}

/** Returns the events that start a workflow, or undefined if its file does not tell. */
export async function readTriggers(
  github: GitHubApi,
  repository: string,
  branch: string,
  file: string,
): Promise<string[] | undefined> {
  const found = await github.find(workflowsPath(repository, branch, file));
  const text = Buffer.from((isObject(found) && asString(found.content)) || '', 'base64').toString();
  const { parseAllDocuments } = await import('yaml');
  try {
    const workflow: unknown = parseAllDocuments(text)[0]?.toJS();
    const triggers = isObject(workflow) ? workflow.on : undefined;
    if (triggers === undefined || triggers === null) {
      return undefined;
    }
    return isObject(triggers) ? Object.keys(triggers) : [triggers].flat().map(asText);
  } catch {
    // GitHub would not run this file either.
    return undefined;
  }
}

// An App's token, or a fine-grained one, needs a right of its own for each kind of setting.
const REPOSITORY = /^(repos\/[^/]+\/[^/]+|repositories\/\d+)\//;

/** Each right has GitHub's name for it, and the first whose path fits counts. */
const RIGHTS: [path: RegExp, right: string][] = [
  [/^environments\/[^/]+\/(secrets|variables)/, 'Environments'],
  [/^environments/, 'Actions'],
  [/^dependabot\/secrets/, 'Dependabot secrets'],
  [/^actions\/(organization-)?secrets/, 'Secrets'],
  [/^actions\/(organization-)?variables/, 'Variables'],
];

/** Returns advice on a request that GitHub has refused. */
export function adviceOn(method: string, path: string): string {
  const [, right] = RIGHTS.find(([pattern]) => pattern.test(path.replace(REPOSITORY, ''))) ?? [];
  const check = 'Check "gh auth status".';
  if (right === undefined) {
    return check;
  }
  return `${check} An App's token, or a fine-grained one, needs the right "${right}: ${method === 'GET' ? 'read' : 'write'}" for this.`;
}

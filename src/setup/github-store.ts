// A repository's variables and secrets, through gh. Variables go by `gh api`, since older versions have no command for them.
import { spawnSync } from 'node:child_process';
import { Failure, messageOf } from '../base/failure.ts';
import { asText, isObject, type JsonObject, parseObject } from '../base/json.ts';
import { findOnPath } from '../base/programs.ts';
import { withoutSecrets } from '../base/secrets.ts';
import { quote } from '../base/text.ts';

const COMMAND_MS = 60_000;

export class GitHubStore {
  private readonly repository: string;

  /** Throws unless gh can write to this very repository, as far as reading can tell. */
  constructor(repository: string, repositoryId: string) {
    this.repository = repository;
    const { id, permissions } = this.get('');
    if (asText(id) !== repositoryId) {
      throw new Failure(
        'gh-failed',
        `The ${repository} that gh reaches is not the one with id ${repositoryId}. Check GH_HOST and the id.`,
      );
    }
    if (isObject(permissions) && permissions.push === false) {
      throw new Failure('gh-failed', `gh's user cannot write to ${repository}. Run "gh auth login" as one who can.`);
    }
    this.get('/actions/secrets/public-key');
    this.get('/actions/variables');
  }

  variable(name: string): unknown {
    return this.find(`/actions/variables/${name}`)?.value;
  }

  hasSecret(name: string): boolean {
    return this.find(`/actions/secrets/${name}`) !== undefined;
  }

  setVariable(name: string, value: string): void {
    const [method, path] = this.variable(name) === undefined ? ['POST', ''] : ['PATCH', `/${name}`];
    gh(
      ['api', '--method', method, `repos/${this.repository}/actions/variables${path}`, '--input', '-'],
      JSON.stringify({ name, value }),
    );
  }

  setSecret(name: string, value: string): void {
    gh(['secret', 'set', name, '--repo', this.repository], value);
  }

  private get(path: string): JsonObject {
    return parseObject(gh(['api', `repos/${this.repository}${path}`])) ?? {};
  }

  private find(path: string): JsonObject | undefined {
    try {
      return this.get(path);
    } catch (error) {
      if (messageOf(error).includes('HTTP 404')) return undefined;
      throw error;
    }
  }
}

function gh(args: string[], input = ''): string {
  const program = findOnPath('gh');
  if (!program)
    throw new Failure('gh-failed', "There is no gh on the PATH. Install GitHub's CLI, or drop --store-in-github.");
  const { GH_TOKEN, GITHUB_TOKEN, GH_ENTERPRISE_TOKEN } = process.env;
  const env = {
    ...withoutSecrets(process.env),
    GH_TOKEN,
    GITHUB_TOKEN,
    GH_ENTERPRISE_TOKEN,
    GH_NO_UPDATE_NOTIFIER: '1',
    GH_FORCE_TTY: '',
    CLICOLOR_FORCE: '',
  };
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    input,
    env,
    encoding: 'utf8',
    timeout: COMMAND_MS,
  });
  if (status === 0) return stdout;
  const remedy = 'Check "gh auth status": its token must be able to write the repository\'s secrets and variables.';
  throw new Failure(
    'gh-failed',
    `"gh ${args.join(' ')}" failed: ${quote(stderr?.trim() || messageOf(error))}. ${remedy}`,
  );
}

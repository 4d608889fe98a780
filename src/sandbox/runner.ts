import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'yaml';
import { asString, type JsonObject } from '../base/json.ts';
import { type Environment, type Finished, start } from './process.ts';
import type { Sandbox } from './sandbox.ts';

export const PROJECT = fileURLToPath(new URL('../..', import.meta.url));

interface Manifest {
  inputs: Record<string, { default?: string }>;
  runs: Record<'using' | 'main' | 'post', string>;
}

/** Reads the action.yml in a folder of the project. The login's is in '.'. */
export function manifestOf(action: string): Manifest {
  return parse(readFileSync(join(PROJECT, action, 'action.yml'), 'utf8')) as Manifest;
}

/** The runner starts an action with its own Node, whichever the job has. A development package has that name. */
export function nodeOf(action: string): string {
  return join(PROJECT, 'node_modules', manifestOf(action).runs.using, 'bin/node');
}

type Values = Record<string, string>;

export interface Step extends Finished {
  action: string;
  /** These are its INPUT_ variables, which the runner gives to its post step too. */
  inputVariables: Environment;
  outputs: Values;
  exported: Values;
  state: Values;
  summary: string;
  errors: string[];
  warnings: string[];
  /** This is stdout as the job's log would show it: a mask applies from the line that adds it. */
  log: string;
}

type SavedStep = Pick<Step, 'state'> & Partial<Pick<Step, 'action' | 'inputVariables'>>;

/** This is a step that is ready to start, and a way to read what it left. */
export interface PreparedStep {
  command: string[];
  env: Environment;
  finish(finished: Finished): Step;
}

const COMMAND_FILES = ['GITHUB_OUTPUT', 'GITHUB_ENV', 'GITHUB_STATE', 'GITHUB_STEP_SUMMARY', 'GITHUB_PATH'];

/** Plays one job on a runner. It starts the built action as the runner does, and carries variables between steps. */
export class Job {
  readonly env: Environment;
  readonly masks = new Set<string>();
  readonly folder: string;
  readonly temp: string;
  readonly home: string;
  readonly workspace: string;
  readonly systemTemp: string;

  constructor(sandbox: Sandbox, repository = 'acme/app', claims: JsonObject = {}) {
    this.folder = mkdtempSync(join(sandbox.folder, 'job-'));
    this.temp = join(this.folder, 'temp');
    this.home = join(this.folder, 'home');
    this.workspace = join(this.folder, 'workspace');
    this.systemTemp = join(this.folder, 'tmp');
    for (const folder of [this.temp, this.home, this.workspace, this.systemTemp]) {
      mkdirSync(folder);
    }
    this.env = {
      PATH: process.env.PATH,
      HOME: this.home,
      USERPROFILE: this.home,
      TMPDIR: this.systemTemp,
      RUNNER_TEMP: this.temp,
      RUNNER_TOOL_CACHE: join(sandbox.folder, 'tool-cache'),
      GITHUB_ACTIONS: 'true',
      GITHUB_REPOSITORY: repository,
      GITHUB_RUN_ID: asString(claims.run_id) ?? '9000000001',
      GITHUB_RUN_ATTEMPT: '1',
      GITHUB_WORKSPACE: this.workspace,
      NODE_EXTRA_CA_CERTS: sandbox.caFile,
      ...sandbox.github.admitJob(repository, claims),
    };
  }

  /** Runs a `run:` step. */
  run(command: string[], env: Environment = {}): Promise<Finished> {
    refuseTwinNames(env);
    return start(command, { ...this.env, ...env }, this.workspace).finished;
  }

  login(inputs: Values, env: Environment = {}): Promise<Step> {
    return this.execute(this.prepareMain(inputs, env));
  }

  /** Runs a `uses:` step of a companion action. */
  uses(action: string, inputs: Values = {}, env: Environment = {}): Promise<Step> {
    return this.execute(this.prepareMain(inputs, env, action));
  }

  post(main: SavedStep, env: Environment = {}): Promise<Step> {
    return this.execute(this.preparePost(main, env));
  }

  prepareMain(inputs: Values, env: Environment = {}, action = '.'): PreparedStep {
    refuseTwinNames(env);
    const manifest = manifestOf(action);
    const unknown = Object.keys(inputs).find((name) => !(name in manifest.inputs));
    if (unknown) {
      throw new Error(`action.yml has no input ${unknown}`);
    }
    const variables = Object.entries(manifest.inputs).map(([name, declared]) => [
      `INPUT_${name.toUpperCase()}`,
      inputs[name] ?? declared.default ?? '',
    ]);
    return this.prepare(action, 'main', { ...Object.fromEntries(variables), ...env });
  }

  preparePost({ state, action = '.', inputVariables }: SavedStep, env: Environment = {}): PreparedStep {
    const variables = Object.entries(state).map(([name, value]) => [`STATE_${name}`, value]);
    return this.prepare(action, 'post', { ...inputVariables, ...Object.fromEntries(variables), ...env });
  }

  private async execute({ command, env, finish }: PreparedStep): Promise<Step> {
    return finish(await start(command, env, this.workspace).finished);
  }

  private prepare(action: string, phase: 'main' | 'post', env: Environment): PreparedStep {
    const folder = mkdtempSync(join(this.folder, 'step-'));
    const files = Object.fromEntries(COMMAND_FILES.map((name) => [name, join(folder, name)]));
    for (const file of Object.values(files)) {
      writeFileSync(file, '');
    }
    const read = (name: string): string => readFileSync(join(folder, name), 'utf8');

    const finish = (finished: Finished): Step => {
      const exported = parseCommandFile(read('GITHUB_ENV'));
      Object.assign(this.env, exported);
      for (const added of read('GITHUB_PATH').match(/.+/g) ?? []) {
        this.env.PATH = `${added}${delimiter}${this.env.PATH}`;
      }
      return {
        ...finished,
        action,
        inputVariables: Object.fromEntries(Object.entries(env).filter(([name]) => name.startsWith('INPUT_'))),
        exported,
        outputs: parseCommandFile(read('GITHUB_OUTPUT')),
        state: parseCommandFile(read('GITHUB_STATE')),
        summary: read('GITHUB_STEP_SUMMARY'),
        errors: commandData(finished.stdout, 'error'),
        warnings: commandData(finished.stdout, 'warning'),
        log: this.applyMasks(finished.stdout),
      };
    };
    const command = [nodeOf(action), join(PROJECT, action, manifestOf(action).runs[phase])];
    return { command, env: { ...this.env, ...files, ...env }, finish };
  }

  private applyMasks(stdout: string): string {
    const shown = stdout.split(/\r?\n/).flatMap((line) => {
      const [secret] = commandData(line, 'add-mask');
      if (secret === undefined) {
        return [[...this.masks].reduce((text, mask) => text.replaceAll(mask, '***'), line)];
      }
      for (const part of [secret, ...secret.split(/[\r\n]/)]) {
        if (part.trim()) {
          this.masks.add(part.trim());
        }
      }
      return [];
    });
    return shown.join('\n');
  }
}

/** GitHub refuses a workflow in which one `env` has two names that differ only by case. */
function refuseTwinNames(env: Environment): void {
  const names = Object.keys(env).map((name) => name.toUpperCase());
  const twin = names.find((name, index) => names.indexOf(name) !== index);
  if (twin !== undefined) {
    throw new Error(`The workflow is not valid: '${twin}' is already defined`);
  }
}

function parseCommandFile(text: string): Values {
  const entries = [...text.matchAll(/^(\S+)<<(\S+)\r?\n(.*?)\r?\n\2\r?$/gms)];
  return Object.fromEntries(entries.map(([, name, , value]) => [name, value]));
}

function commandData(stdout: string, command: string): string[] {
  return [...stdout.matchAll(new RegExp(`^\\s*::${command}(?: [^:\\n]*)?::(.*)$`, 'gm'))].map(([, data = '']) =>
    data.replaceAll('%0D', '\r').replaceAll('%0A', '\n').replaceAll('%25', '%'),
  );
}

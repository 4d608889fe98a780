// Windows runs a .cmd or .bat file only through cmd.exe, which reads its command line by rules of its own.
import { statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { badInput } from '../../base/inputs.ts';

const PROGRAM_ENDINGS = ['.com', '.exe', '.bat', '.cmd'];

export interface Invocation {
  program: string;
  args: string[];
  /** The arguments are quoted already. */
  windowsVerbatimArguments: boolean;
}

/** Says how to start a command so that its arguments arrive as the text that they are. */
export function invocationOf([program = '', ...args]: string[], env: NodeJS.ProcessEnv): Invocation {
  const batchFile = process.platform === 'win32' ? findBatchFile(program, env) : undefined;
  if (batchFile === undefined) {
    return { program, args, windowsVerbatimArguments: false };
  }
  if (args.some((argument) => /[\r\n]/.test(argument))) {
    throw badInput('An argument', 'has a line break, which Windows cannot pass to a batch file. Put it in a file.');
  }
  const line = [batchFile, ...args].map(quoteForCmd).join(' ');
  const cmd = join(env.SystemRoot ?? 'C:\\Windows', 'System32', 'cmd.exe');
  // The switches turn off start-up commands and !variables!, and turn on the extensions that quoteForCmd needs.
  return { program: cmd, args: ['/d', '/v:off', '/e:on', '/s', '/c', `"${line}"`], windowsVerbatimArguments: true };
}

/**
 * A bare name, such as npm, is looked up as a shell would. Returns undefined if that leads to a program, or nowhere.
 */
function findBatchFile(name: string, env: NodeJS.ProcessEnv): string | undefined {
  const endings = hasProgramEnding(name) ? [''] : PROGRAM_ENDINGS;
  const found = foldersToSearch(name, env)
    .flatMap((folder) => endings.map((ending) => resolve(folder, name + ending)))
    .find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());
  return found && /\.(bat|cmd)$/i.test(found) ? found : undefined;
}

function hasProgramEnding(name: string): boolean {
  return PROGRAM_ENDINGS.some((ending) => name.toLowerCase().endsWith(ending));
}

/** Only a name with a path or an ending can mean a file in the working folder. */
function foldersToSearch(name: string, env: NodeJS.ProcessEnv): string[] {
  if (/[\\/]/.test(name)) {
    return ['.'];
  }
  const onPath = (env.PATH ?? '').split(delimiter);
  return hasProgramEnding(name) ? ['.', ...onPath] : onPath;
}

/** In quotes, only two characters are special to cmd.exe. A doubled quote keeps it inside the quotes. */
function quoteForCmd(text: string): string {
  if (/^[\w./:\\@+-]+$/.test(text)) {
    return text;
  }
  const quoted = text.replace(/(\\*)("|$)/g, '$1$1$2$2');
  // There is no escape for "%" here, but an empty slice of a variable after each keeps two from enclosing a name.
  return `"${quoted.replaceAll('%', '%%cd:~,%')}"`;
}

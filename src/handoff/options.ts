import { badInput, type Inputs, readChoice, readFlag, readLine, readText } from '../base/inputs.ts';
import { readPath } from '../base/paths.ts';
import { quote } from '../base/text.ts';

export type ExportMode = 'files' | 'inline' | 'none';

export type HandoffInput = 'refresh' | 'export-env' | 'region' | 'profile' | 'config-file' | 'ocir-login';

/** These options say how a session reaches the steps that follow. */
export interface HandoffOptions {
  exportMode: ExportMode;
  /**
   * This tells whether the user wrote "inline". On Windows it is also the default, which promises nothing about files.
   */
  isInlineAsked: boolean;
  /**
   * This tells whether the user named a region. If not, it is the domain's, which the user may not have had in mind.
   */
  isRegionGiven: boolean;
  profile: string | undefined;
  configFile: string | undefined;
  refresh: boolean;
  /** This lists hosts, or is 'region' for every name of the region's registry. */
  registries: string[] | 'region';
}

const REGISTRY_ADDRESS = /^(https:\/\/)?(?<host>[a-z0-9][a-z0-9.-]*(:\d+)?)(\/.*)?$/;

export function readHandoffOptions(inputs: Inputs<HandoffInput>): HandoffOptions {
  const refresh = readFlag(inputs, 'refresh');
  const exportMode = readExportMode(inputs, { refresh });
  if (refresh && exportMode === 'inline') {
    throw badInput(
      'refresh',
      'cannot work with export-env: inline, since a variable cannot change once it is handed on. ' +
        'Set export-env to files, or turn refresh off.',
    );
  }
  return {
    exportMode,
    isInlineAsked: readLine(inputs, 'export-env')?.toLowerCase() === 'inline',
    isRegionGiven: readLine(inputs, 'region') !== undefined,
    profile: readProfile(inputs),
    configFile: readPath(inputs, 'config-file'),
    refresh,
    registries: readRegistries(inputs),
  };
}

function readExportMode(inputs: Inputs<HandoffInput>, { refresh }: { refresh: boolean }): ExportMode {
  const choice = readChoice(inputs, 'export-env', ['true', 'files', 'inline', 'false']);
  if (choice === 'false') {
    return 'none';
  }
  if (choice !== 'true') {
    return choice;
  }
  // The Go SDK takes a value for a path only if it starts with a slash.
  return process.platform === 'win32' && !refresh ? 'inline' : 'files';
}

function readProfile(inputs: Inputs<HandoffInput>): string | undefined {
  const profile = readLine(inputs, 'profile');
  if (profile !== undefined && !/^\w[\w.-]{0,99}$/.test(profile)) {
    throw badInput('profile', `is ${quote(profile)}. Use up to 100 letters, digits, "_", "." and "-".`);
  }
  return profile;
}

function readRegistries(inputs: Inputs<HandoffInput>): string[] | 'region' {
  const text = (readText(inputs, 'ocir-login') ?? 'false').toLowerCase();
  if (text === 'true') {
    return 'region';
  }
  if (text === 'false') {
    return [];
  }
  // A list may come on lines, with commas, or as YAML or JSON written into the string.
  const items = text.split(/[\s,;[\]"']+/).filter((item) => item !== '' && item !== '-');
  return [...new Set(items.map(parseRegistryHost))];
}

function parseRegistryHost(item: string): string {
  const host = REGISTRY_ADDRESS.exec(item)?.groups?.host ?? '';
  if (!/[.:]/.test(host) || !URL.canParse(`https://${host}`)) {
    throw badInput('ocir-login', `lists ${quote(item)}. Write true, false, or hosts such as iad.ocir.io.`);
  }
  return host;
}

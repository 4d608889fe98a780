// The sets of inputs under which a root module may be applied.
import { basename, dirname, resolve } from 'node:path';
import type { Configuration, TerraformFile } from './configuration.ts';
import { attributeOf, type Expression } from './expression.ts';

/** The files of variables that Terraform loads unasked. */
const AUTOMATIC = /(^terraform|\.auto)\.tfvars(\.json)?$/;

export interface Scenario {
  values: Map<string, Expression>;
  bytes: number;
}

export function declares({ blocks }: Configuration, name: string | undefined): boolean {
  return blocks.has(`variable.${name}`);
}

/** One with the automatic files alone, and one for each other file that sets a variable of the module. */
export function scenariosFor(configuration: Configuration, variableFiles: TerraformFile[]): Scenario[] {
  const isAutomatic = ({ name }: TerraformFile): boolean =>
    AUTOMATIC.test(basename(name)) && resolve(dirname(name)) === resolve(configuration.folder);
  const isFirst = ({ name }: TerraformFile): number => Number(basename(name).startsWith('terraform.tfvars'));
  const automatic = variableFiles
    .filter(isAutomatic)
    .sort((a, b) => isFirst(b) - isFirst(a) || (a.name < b.name ? -1 : 1));
  const scenarioOf = (files: TerraformFile[]): Scenario => ({
    values: new Map(files.flatMap(({ blocks }) => blocks.map(({ labels: [name = ''], body }) => [name, body]))),
    bytes: files.reduce((sum, { bytes }) => sum + bytes, 0),
  });
  const plain = scenarioOf(automatic);
  const others = variableFiles
    .filter((file) => !isAutomatic(file) && file.blocks.some(({ labels }) => declares(configuration, labels[0])))
    .map((file) => scenarioOf([...automatic, file]));

  // Without one of the other files, Terraform would stop and ask for such a variable.
  const needsAFile = (name: string): boolean =>
    declares(configuration, name) &&
    !plain.values.has(name) &&
    !attributeOf(configuration.blocks.get(`variable.${name}`)?.body, 'default');
  return others.some(({ values }) => [...values.keys()].some(needsAFile)) ? others : [plain, ...others];
}

// This finds the sets of inputs under which a root module may be applied.
import { basename, dirname, resolve } from 'node:path';
import type { Configuration, TerraformFile } from './configuration.ts';
import { attributeOf, type Expression } from './expression.ts';

/** Terraform loads these files of variables unasked. */
const AUTOMATIC = /(^terraform|\.auto)\.tfvars(\.json)?$/;

/** A scenario holds the values that files give to variables. */
export type Scenario = Map<string, Expression>;

/** Returns one scenario for the automatic files alone, and one for each other file that sets a module's variable. */
export function scenariosFor({ folder, blocks }: Configuration, variableFiles: TerraformFile[]): Scenario[] {
  const isAutomatic = ({ name }: TerraformFile): boolean =>
    AUTOMATIC.test(basename(name)) && resolve(dirname(name)) === resolve(folder);
  const isFirst = ({ name }: TerraformFile): number => Number(basename(name).startsWith('terraform.tfvars'));
  const automatic = variableFiles
    .filter(isAutomatic)
    .sort((a, b) => isFirst(b) - isFirst(a) || (a.name < b.name ? -1 : 1));
  const scenarioOf = (files: TerraformFile[]): Scenario =>
    new Map(files.flatMap((file) => file.blocks.map(({ labels: [name = ''], body }) => [name, body])));
  const plain = scenarioOf(automatic);
  const others = variableFiles
    .filter((file) => !isAutomatic(file) && file.blocks.some(({ labels }) => blocks.has(`variable.${labels[0]}`)))
    .map((file) => scenarioOf([...automatic, file]));

  // Without one of the other files, Terraform would stop and ask for such a variable.
  const needsAFile = (name: string): boolean => {
    const variable = blocks.get(`variable.${name}`);
    return variable !== undefined && !plain.has(name) && !attributeOf(variable.body, 'default');
  };
  return others.some((scenario) => [...scenario.keys()].some(needsAFile)) ? others : [plain, ...others];
}

// Built as a file of its own, which is loaded only when there is Terraform to read.
import { join } from 'node:path';
import { Language, Parser } from 'web-tree-sitter';

export async function createParser(): Promise<Parser> {
  await Parser.init({ locateFile: (name: string) => join(__dirname, name) });
  return new Parser().setLanguage(await Language.load(join(__dirname, 'tree-sitter-hcl.wasm')));
}

import { badFile, MAX_DOCUMENT_BYTES } from '../../base/text-file.ts';
import { itemsOf, type Located, MAX_DEPTH, tooDeep, WrongSyntax } from './tree.ts';

/** This is a node, with the size that it would have if its aliases were written out. */
interface SizedNode {
  node: Located;
  size: number;
  height: number;
}

export async function parseYaml(text: string, file: string, linesBefore = 0): Promise<Located[]> {
  const { isAlias, isMap, isScalar, isSeq, LineCounter, parseAllDocuments } = await import('./yaml-library.ts');
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line + linesBefore;
  const anchors = new Map<string, SizedNode>();

  function convert(source: unknown, depth: number): SizedNode {
    const line = lineAt((source as { range?: number[] } | null)?.range?.[0]);
    const aliased = isAlias(source) ? anchors.get(source.source) : undefined;
    if (depth + (aliased?.height ?? 0) > MAX_DEPTH) {
      throw tooDeep(file, line);
    }
    const measured = isAlias(source) ? aliased : measure(source, line, depth);
    if (measured === undefined) {
      throw badFile(file, `has an alias at line ${line} that names no finished anchor. Mend it.`);
    }
    if (measured.size > 2 * MAX_DOCUMENT_BYTES) {
      throw badFile(file, `is over the limit on size at line ${line}, with its aliases written out. Check the file.`);
    }
    const { anchor } = (source ?? {}) as { anchor?: string };
    if (anchor) {
      anchors.set(anchor, measured);
    }
    return measured;
  }

  function measure(source: unknown, line: number, depth: number): SizedNode {
    const measured: SizedNode = { node: { file, line, value: null }, size: 1, height: 0 };
    const child = (item: unknown): Located => {
      const { node, size, height } = convert(item, depth + 1);
      measured.size += size;
      measured.height = Math.max(measured.height, height + 1);
      return node;
    };
    if (isSeq(source)) {
      measured.node.value = source.items.map(child);
    } else if (isMap(source)) {
      const entries = source.items.map(({ key, value }): [string, Located] => [String(child(key).value), child(value)]);
      measured.node.value = new Map([...entries.flatMap(mergedEntries), ...entries.filter(([key]) => key !== '<<')]);
    } else if (isScalar(source)) {
      measured.node = scalarAt(measured.node, source);
      measured.size += String(measured.node.value).length;
    }
    return measured;
  }

  // Its search for repeated keys takes quadratic time.
  return parseAllDocuments(withPlainSpaces(text), { lineCounter, uniqueKeys: false, prettyErrors: false }).map(
    ({ errors: [error], contents }) => {
      if (error?.code === 'RESOURCE_EXHAUSTION') {
        throw tooDeep(file, lineAt(error.pos[0]));
      }
      if (error) {
        throw new WrongSyntax(file, `is not YAML at line ${lineAt(error.pos[0])} (${error.code}). Mend that line.`);
      }
      return convert(contents, 0).node;
    },
  );
}

/** The text of a block starts on the next line. */
function scalarAt({ file, line }: Located, { type = '', value }: { type?: string; value: unknown }): Located {
  const plain = typeof value === 'object' && value ? String(value) : (value as string);
  return { file, line: type.startsWith('BLOCK') ? line + 1 : line, value: plain, keepsLines: type === 'BLOCK_LITERAL' };
}

/** In the indent and after a key, what web pages put for a space is a space. */
function withPlainSpaces(text: string): string {
  return text.replace(/^[\p{Zs}-]*([\w-]+:\p{Zs}+)?/gmu, (lead) => lead.replace(/\p{Zs}/gu, ' '));
}

/** Returns what a "<<" key brings in. Of several maps, the first wins. */
function mergedEntries([key, node]: [string, Located]): [string, Located][] {
  if (key !== '<<') {
    return [];
  }
  const maps = Array.isArray(node.value) ? itemsOf(node).toReversed() : [node];
  return maps.flatMap(({ value }) => (value instanceof Map ? [...value] : []));
}

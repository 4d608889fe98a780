// This hands evaluated values to the reader of trees.
import { plainKey } from '../../../iam/trust.ts';
import { placeholder } from '../placeholders.ts';
import { type Located, MAX_DEPTH, tooDeep } from '../tree.ts';
import { sureValueOf, type Text, type Value } from './value.ts';

/** In these lists of a trust, an item that may be absent must neither pin anything nor count as a mistake. */
const TRUST_LISTS = [
  'claimvalidations',
  'claimpropagations',
  'clientclaimvalues',
  'impersonationserviceusers',
  'oauthclients',
];

/** Makes trees that share their branches as the values do. A text for which `isLeftOut` holds becomes null. */
export function treeMaker(isLeftOut: (text: Text) => boolean): (value: Value) => Located {
  const trees = new Map<Value, Located>();

  function convert(value: Value, depth: number): Located {
    if (depth > MAX_DEPTH) {
      throw tooDeep(value.origin.file, value.origin.line);
    }
    const tree = trees.get(value) ?? locate(value, contentOf(value, depth + 1));
    trees.set(value, tree);
    return tree;
  }

  function convertMember(key: string, value: Value, depth: number): Located {
    if (value.kind !== 'list' || !TRUST_LISTS.includes(plainKey(key))) {
      return convert(value, depth);
    }
    const items = value.items.map((item) => convert(sureValueOf(item), depth));
    return locate(value, items);
  }

  function contentOf(value: Value, depth: number): Located['value'] {
    switch (value.kind) {
      case 'scalar':
      case 'partial':
        return isLeftOut(value) ? null : value.value;
      case 'unknown':
        return placeholder(value.name);
      case 'list':
        return value.items.map((item) => convert(item.value, depth));
      case 'map':
        return new Map([...value.entries].map(([key, item]) => [key, convertMember(key, item, depth)]));
    }
  }

  return (value) => convert(value, 0);
}

export function locate({ origin: { file, line, keepsLines = false } }: Value, value: Located['value']): Located {
  return { file, line, keepsLines, value };
}

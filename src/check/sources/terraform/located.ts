// Hands evaluated values to the reader of trees.
import { plainKey } from '../../../iam/trust.ts';
import { placeholder } from '../placeholders.ts';
import { type Located, MAX_DEPTH, tooDeep } from '../tree.ts';
import type { Expression } from './expression.ts';
import { elementsOf, type Item, type PartialText, type Scalar, textOf, unwrap, type Value } from './value.ts';

/** In these lists of a trust, an item that may be absent must neither pin anything nor count as a mistake. */
const TRUST_LISTS = /^(claimvalidations|claimpropagations|clientclaimvalues|impersonationserviceusers|oauthclients)$/;

/** The value as a tree, and then what its unknown parts were made of. */
export function treesOf(root: Value): Located[] {
  const roots = new Set([root]);
  const converted = new Map<Value, Located>();

  function convertItem(item: Item, isTrustList: boolean, depth: number): Located[] {
    const value = unwrap(item);
    if (isTrustList && item.kind === 'optional') {
      return [locate(value.origin, placeholder(''))];
    }
    const isChoice = !isTrustList && value.kind === 'unknown' && value.isOneOfSources && !converted.has(value);
    const located = convert(value, isTrustList, depth);
    return isChoice ? value.sources.flatMap((source) => convertItem(source, false, depth + 1)) : [located];
  }

  function convert(value: Value, isTrustList: boolean, depth: number): Located {
    if (depth > MAX_DEPTH) {
      throw tooDeep(value.origin.file, value.origin.line);
    }
    const located =
      (!isTrustList && converted.get(value)) || locate(value.origin, contentOf(value, isTrustList, depth + 1));
    if (!isTrustList) {
      converted.set(value, located);
    }
    return located;
  }

  function contentOf(value: Value, isTrustList: boolean, depth: number): Located['value'] {
    switch (value.kind) {
      case 'scalar':
        return value.value;
      case 'partial':
        return value.text;
      case 'unknown':
        for (const source of value.sources) {
          roots.add(source);
        }
        return placeholder(value.name);
      case 'list':
        return value.items.flatMap((item) => convertItem(item, isTrustList, depth));
      case 'map':
        for (const element of value.loose) {
          roots.add(element.value);
        }
        return new Map(
          [...value.entries].map(([key, item]) => [key, convert(item, TRUST_LISTS.test(plainKey(key)), depth)]),
        );
    }
  }

  const trees: Located[] = [];
  for (const value of roots) {
    trees.push(convert(value, false, 0));
  }
  return trees;
}

function locate({ file, line, keepsLines }: Expression, value: Located['value']): Located {
  return keepsLines ? { file, line, keepsLines, value } : { file, line, value };
}

/** Every string in a value or in what it was made of, but for descriptions. */
export function textsIn(root: Value): (Scalar | PartialText)[] {
  const seen = new Set([root]);
  for (const value of seen) {
    if (value.kind === 'unknown') {
      for (const source of value.sources) {
        seen.add(source);
      }
    }
    if (value.kind !== 'list' && value.kind !== 'map') {
      continue;
    }
    for (const { key, value: inner } of elementsOf(value)) {
      if (textOf(key) !== 'description') {
        seen.add(inner);
      }
    }
  }
  return [...seen].flatMap((value) =>
    value.kind === 'partial' || (value.kind === 'scalar' && typeof value.value === 'string') ? [value] : [],
  );
}

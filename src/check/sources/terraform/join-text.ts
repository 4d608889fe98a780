// Strings that are put together from pieces, some of which are unknown.
import { hasPlaceholder } from '../../../iam/statement-reader.ts';
import { placeholder } from '../placeholders.ts';
import { opensStatement } from '../text.ts';
import type { Expression } from './expression.ts';
import { type Item, isText, type Text, textOf, unwrap } from './value.ts';

/** A default of '' is there to be replaced, so where a name must stand it is unknown. */
const WANTS_NAME = /([=(,] ?'|\b(compartment|group|id|tenancy \S+ as|in|to) )$/i;

/** The string stands where the statement that it starts with is written, or else at `origin`. */
export function joinText(origin: Expression, pieces: Item[]): Text {
  let text = '';
  let tail = '';
  for (const piece of pieces) {
    const value = unwrap(piece);
    const known = textOf(piece);
    const isMissing = known === undefined || (known === '' && WANTS_NAME.test(tail));
    const added = isMissing ? placeholder(value.kind === 'unknown' ? value.name : '') : known;
    text += added;
    tail = (tail + added.slice(-60)).slice(-60);
  }
  const first = pieces.find((piece) => textOf(piece)?.trim() !== '');
  const start = first && isText(first) && opensStatement(textOf(first) ?? '') ? first.origin : origin;
  const mentions = [...new Set(pieces.filter(isText).flatMap((piece) => piece.mentions ?? []))];
  if (pieces.every(({ kind }) => kind === 'scalar') && !hasPlaceholder(text)) {
    return { kind: 'scalar', origin: start, value: text, mentions };
  }
  const inexact = pieces.filter(({ kind }) => kind !== 'scalar');
  const sources = inexact.flatMap((piece) => (piece.kind === 'partial' ? piece.sources : unwrap(piece)));
  return { kind: 'partial', origin: start, text, mentions, sources: [...new Set(sources)] };
}

/** Other text, of the same origin. */
export function withText(original: Text, text: string): Text {
  const { origin, mentions = [] } = original;
  return original.kind === 'partial' ? { ...original, text } : { kind: 'scalar', origin, value: text, mentions };
}

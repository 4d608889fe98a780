// This puts strings together from pieces, some of which are unknown.
import { hasPlaceholder } from '../../../iam/statement-reader.ts';
import { placeholder } from '../placeholders.ts';
import { opensStatement } from '../text.ts';
import type { Expression } from './expression.ts';
import { isText, type Text, textOf, type Value } from './value.ts';

/** A default of '' is there to be replaced, so where a name must stand it is unknown. */
const WANTS_NAME = /([=(,] ?'|\b(compartment|group|id|tenancy \S+ as|in|to) )$/i;

/** The string stands where the statement that it starts with is written, or else at `origin`. */
export function joinText(origin: Expression, pieces: Value[]): Text {
  let text = '';
  let tail = '';
  for (const piece of pieces) {
    const known = textOf(piece);
    const isMissing = known === undefined || (known === '' && WANTS_NAME.test(tail));
    const added = isMissing ? placeholder(piece.kind === 'unknown' ? piece.name : '') : known;
    text += added;
    tail = (tail + added.slice(-60)).slice(-60);
  }
  const first = pieces.find((piece) => textOf(piece)?.trim() !== '');
  const start = first && opensStatement(textOf(first) ?? '') ? first.origin : origin;
  const mentions = [...new Set(pieces.filter(isText).flatMap((piece) => piece.mentions ?? []))];
  const sources = [...new Set(pieces.flatMap((piece) => (isText(piece) ? (piece.sources ?? []) : piece)))];
  const isSure = pieces.every(({ kind }) => kind === 'scalar') && !hasPlaceholder(text);
  return { kind: isSure ? 'scalar' : 'partial', origin: start, value: text, mentions, sources };
}

export function withText(original: Text, value: string): Text {
  return { ...original, value, mayBeText: false };
}

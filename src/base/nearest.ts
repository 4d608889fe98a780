/** Returns the known word that a slip of the fingers, or a cut-off end, would turn into `typed`. */
export function nearest(typed: string, known: string[]): string | undefined {
  const allowed = typed.length > 5 ? 2 : 1;
  const [closest] = known
    .map((word) => ({ word, slips: editDistance(typed, word) }))
    .filter(({ slips }) => slips <= allowed)
    .sort((a, b) => a.slips - b.slips);
  return closest?.word ?? known.find((word) => typed.length > 2 && word.startsWith(typed));
}

/** Counts the letters that were added, dropped, changed or swapped with their neighbour. It stops at three. */
function editDistance(typed: string, word: string, spent = 0): number {
  let same = 0;
  while (same < typed.length && typed[same] === word[same]) {
    same++;
  }
  if (typed === word || spent === 3) {
    return spent;
  }
  const afterSkipping = (ofTyped: number, ofWord: number): number =>
    editDistance(typed.slice(same + ofTyped), word.slice(same + ofWord), spent + 1);
  const changed = afterSkipping(1, 1);
  const added = afterSkipping(1, 0);
  const dropped = afterSkipping(0, 1);
  const isSwap = typed[same] === word[same + 1] && typed[same + 1] === word[same];
  return Math.min(changed, added, dropped, isSwap ? afterSkipping(2, 2) : Infinity);
}

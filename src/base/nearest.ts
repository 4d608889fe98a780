/** The known word that a slip of the fingers, or a cut-off end, would turn into `typed`. */
export function nearest(typed: string, known: string[]): string | undefined {
  const allowed = typed.length > 5 ? 2 : 1;
  const [closest] = known
    .map((word) => ({ word, slips: editDistance(typed, word) }))
    .filter(({ slips }) => slips <= allowed)
    .sort((a, b) => a.slips - b.slips);
  return closest?.word ?? known.find((word) => typed.length > 2 && word.startsWith(typed));
}

/** Letters added, dropped, changed or swapped with their neighbour. It stops counting at three. */
function editDistance(a: string, b: string, spent = 0): number {
  let same = 0;
  while (same < a.length && a[same] === b[same]) {
    same++;
  }
  const [x, y] = [a.slice(same), b.slice(same)];
  if (x === y || spent === 3) {
    return spent;
  }
  const skips = [[1, 1], [1, 0], [0, 1], ...(x[0] === y[1] && x[1] === y[0] ? [[2, 2]] : [])];
  return Math.min(...skips.map(([i, j]) => editDistance(x.slice(i), y.slice(j), spent + 1)));
}

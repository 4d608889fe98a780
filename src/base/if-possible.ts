/** Runs a step that the caller can do without. If it throws, for whatever reason, the result is undefined. */
export function ifPossible<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}

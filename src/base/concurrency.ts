/** Runs `work` for each item, at most `atOnce` at a time. After a failure, no further item is started. */
export async function forEachAtOnce<Item>(
  items: Item[],
  atOnce: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const queue = items.toReversed();
  const worker = async (): Promise<void> => {
    try {
      for (let item = queue.pop(); item !== undefined; item = queue.pop()) {
        await work(item);
      }
    } finally {
      queue.length = 0;
    }
  };
  await Promise.all(Array.from({ length: atOnce }, worker));
}

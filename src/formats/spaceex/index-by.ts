/** For each key, the items that have it, in order. */
export function indexBy<Item>(items: readonly Item[], keysOf: (item: Item) => Iterable<string>): Map<string, Item[]> {
  const found = new Map<string, Item[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) if (!found.get(key)?.push(item)) found.set(key, [item]);
  }
  return found;
}

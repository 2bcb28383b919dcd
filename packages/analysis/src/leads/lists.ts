export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Item[][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (groups.has(key)) groups.get(key)!.push(item);
    else groups.set(key, [item]);
  }
  return [...groups.values()];
}

/** The last of them, if several are as high. */
export function highest<Item>(items: Item[], valueOf: (item: Item) => number): Item {
  return items.reduce((best, next) => (valueOf(next) >= valueOf(best) ? next : best));
}

/** The highest value of any, and 0 if there are none. */
export function most<Item>(items: Item[], valueOf: (item: Item) => number): number {
  return items.reduce((best, item) => Math.max(best, valueOf(item)), 0);
}

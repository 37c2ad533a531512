/** Groups in the order of their first items. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return groups;
}

export function countDistinct<Item>(items: Item[], keyOf: (item: Item) => unknown): number {
  return new Set(items.map(keyOf)).size;
}

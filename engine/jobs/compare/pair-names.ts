const spellings: ((name: string) => string)[] = [
  (name) => name,
  (name) => name.toLowerCase(),
  // `Order Details`, `OrderDetails` and `order_details` are one name.
  (name) => name.toLowerCase().replace(/[^\p{L}\p{M}\d]/gu, '') || name,
];

/** For each name on the left, the position of its like on the right, or -1. The closest spellings pair first. */
export function pairNames(left: readonly string[], right: readonly string[]): number[] {
  const pairs = left.map(() => -1);
  const taken = new Set<number>();
  for (const spell of spellings) {
    const free = new Map<string, number[]>();
    right.forEach(
      (name, at) => taken.has(at) || free.get(spell(name))?.push(at) || free.set(spell(name), [at]),
    );
    left.forEach((name, at) => {
      const other = pairs[at] === -1 ? free.get(spell(name))?.shift() : undefined;
      if (other === undefined) return;
      pairs[at] = other;
      taken.add(other);
    });
  }
  return pairs;
}

/** The position of the name that the user means, or -1. */
export function positionOf(name: string, names: readonly string[]): number {
  return pairNames([name], names)[0]!;
}

/**
 * Remembers each result for as long as its argument lives. The result is kept on the argument itself: a WeakMap
 * would keep every finished syntax tree alive until the next full collection.
 */
export function memoize<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const slot = Symbol();
  return (key) => {
    const holder = key as Record<symbol, V>;
    return slot in holder ? holder[slot]! : (holder[slot] = compute(key));
  };
}

/** Computes a value when it is first asked for. */
export function lazy<V>(compute: () => V): () => V {
  let result: { value: V } | undefined;
  return () => (result ??= { value: compute() }).value;
}

export function cached<K, V>(store: Map<K, V>, key: K, compute: () => V): V {
  if (!store.has(key)) store.set(key, compute());
  return store.get(key) as V;
}

/** Remembers each result by its key, for as long as the function lives. */
export function remember<K, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>();
  return (key) => cached(results, key, () => compute(key));
}

export function append<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) append(groups, keyOf(value), value);
  return groups;
}

/** How many leading items pass a test that, along the list, turns from true to false once. */
export function countLeading<T>(items: readonly T[], passes: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Orders text the same way in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** The first result that a search gives, trying the items in order. */
export function firstOf<T, R>(items: Iterable<T>, search: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const result = search(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

/** Splits a list into runs, each item joining the run before it where it may. */
export function runsOf<T>(items: readonly T[], mayJoin: (run: T[], next: T) => boolean): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && mayJoin(run, item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

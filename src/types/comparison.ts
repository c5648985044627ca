import { cached } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import type { Shape, Shapes } from './shapes.js';

/** A type before and after some edits, and the pair that it is a part of. */
export interface Pair {
  before: ts.Type;
  after: ts.Type;
  whole?: Pair;
}

/** A generic function can give a new type at each level for ever; this many levels show all that goes into it. */
const MOST_REPEATS = 5;
const MOST_PAIRS = 50_000;

/** Compares types across two programs by their structure, so their length and their names in print do not matter. */
export class Comparison {
  readonly #seen = new Map<ts.Type, Set<ts.Type>>();

  constructor(
    private readonly before: Shapes,
    private readonly after: Shapes,
  ) {}

  /** The innermost pairs that differ; undefined if that is not known, or the shapes differ at the top. */
  differences(before: Shape, after: Shape): Pair[] | undefined {
    if (!areAlike(before, after)) return undefined;
    const pairs: Pair[] = before.parts.map((part, index) => ({ before: part, after: after.parts[index]! }));
    const found: Pair[] = [];
    for (const pair of pairs) {
      if (pairs.length > MOST_PAIRS + before.parts.length * 100) return undefined;
      if (repeatsOf(pair) > MOST_REPEATS) continue;
      if (areAlike(this.before.of(pair.before), this.after.of(pair.after)))
        for (const part of this.#newPartsOf(pair)) pairs.push(part);
      else found.push(pair);
    }
    return found;
  }

  #newPartsOf(whole: Pair): Pair[] {
    const partners = cached(this.#seen, whole.before, () => new Set<ts.Type>());
    if (partners.has(whole.after)) return [];
    partners.add(whole.after);
    const after = this.after.partsOf(whole.after);
    return this.before
      .partsOf(whole.before)
      .map((before, index) => ({ before, after: after[index]!, whole }));
  }
}

function areAlike(before: Shape, after: Shape): boolean {
  return before.label === after.label && before.parts.length === after.parts.length;
}

/** How many of the types around this one are instances of the same anonymous type. */
function repeatsOf({ before, whole }: Pair): number {
  const isInstance =
    before.flags & ts.TypeFlags.Object && (before as ts.ObjectType).objectFlags & ts.ObjectFlags.Instantiated;
  let count = 0;
  for (let outer = whole; isInstance && outer; outer = outer.whole)
    if (outer.before.symbol === before.symbol) count++;
  return count;
}

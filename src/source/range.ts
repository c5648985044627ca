import { countLeading } from '../base/collections.js';

/** Offsets into a text; `end` is exclusive. */
export interface Range {
  start: number;
  end: number;
}

export function covers(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The members of a sorted, disjoint list that share a character with the range. */
export function overlapping<T extends Range>(sorted: readonly T[], range: Range): T[] {
  return sorted.slice(
    countLeading(sorted, (item) => item.end <= range.start),
    countLeading(sorted, (item) => item.start < range.end),
  );
}

/** Sorts ranges, and joins those that overlap, touch, or have a gap that `bridges` accepts. */
export function union(ranges: readonly Range[], bridges?: (gap: Range) => boolean): Range[] {
  const joined: Range[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && (start <= last.end || bridges?.({ start: last.end, end: start }))) {
      last.end = Math.max(last.end, end);
    } else joined.push({ start, end });
  }
  return joined;
}

/** What is left of a range around a sorted, disjoint list of holes. */
export function subtract(range: Range, holes: readonly Range[]): Range[] {
  const left: Range[] = [];
  let start = range.start;
  for (const hole of overlapping(holes, range)) {
    if (hole.start > start) left.push({ start, end: hole.start });
    start = hole.end;
  }
  if (start < range.end) left.push({ start, end: range.end });
  return left;
}

/** The member of a sorted, disjoint list that holds the character at an offset. */
export function holding<T extends Range>(sorted: readonly T[], offset: number): T | undefined {
  return overlapping(sorted, { start: offset, end: offset + 1 })[0];
}

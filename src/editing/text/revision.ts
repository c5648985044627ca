import type { Source } from '../../source/parse.js';
import { overlapping, type Range } from '../../source/range.js';
import { type Edit, inOrder } from './edit.js';
import { originIn, segmentsIn, segmentsOf, type Segment } from './segments.js';

/** A source before and after some edits, and where its text went. */
export class Revision {
  readonly edits: readonly Edit[];
  readonly #segments: Segment[];
  /** The old text that survives, in its old order. */
  readonly #copies: (Range & { shift: number })[];

  constructor(
    readonly before: Source,
    readonly after: Source,
    edits: readonly Edit[],
  ) {
    this.edits = inOrder(edits);
    this.#segments = segmentsOf(edits);
    this.#copies = inOrder(
      this.#segments.flatMap(({ piece, start }) =>
        typeof piece === 'string' ? [] : [{ ...piece, shift: start - piece.start }],
      ),
    );
  }

  /** Where the surviving parts of an old range are now. */
  imagesOf(range: Range): Range[] {
    return overlapping(this.#copies, range).map(({ start, end, shift }) => ({
      start: Math.max(start, range.start) + shift,
      end: Math.min(end, range.end) + shift,
    }));
  }

  /** Where an old character is now, if it survives. */
  newOffset(offset: number): number | undefined {
    return this.imagesOf({ start: offset, end: offset + 1 })[0]?.start;
  }

  /** Where the copied parts of a new range were. */
  originsOf(range: Range): Range[] {
    return segmentsIn(this.#segments, range).flatMap(({ piece }) => (typeof piece === 'string' ? [] : piece));
  }

  /** Where a new character was, or where the edit that wrote it starts. */
  oldOffset(offset: number): number {
    return originIn(this.#segments, offset);
  }

  /** The edits that overlap an old range, or touch its ends. */
  editsAt(range: Range): Edit[] {
    return touching(this.edits, range);
  }
}

/** The members of a sorted, disjoint list that overlap a range or touch its ends. */
export function touching<T extends Range>(sorted: readonly T[], range: Range): T[] {
  return overlapping(sorted, { start: range.start - 1, end: range.end + 1 });
}

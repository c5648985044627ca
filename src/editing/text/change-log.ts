import { countLeading } from '../../base/collections.js';
import type { Range } from '../../source/range.js';
import type { Edit } from './edit.js';
import { composeEdits, segmentsIn, segmentsOf } from './segments.js';

/** Maps offsets in the result of some edits back to the text before them. */
export function backwardMap(edits: readonly Edit[]): (offset: number) => number {
  const segments = segmentsOf(edits);
  return (offset) => segmentsIn(segments, { start: offset, end: offset + 1 })[0]!.origin;
}

/** Relates the current text to the original, across any number of rounds of edits. */
export class ChangeLog {
  /** The ranges of the current text that are new, each with where the text that it replaced ended. Sorted, and apart. */
  changes: (Range & { oldEnd: number })[] = [];
  /** All the rounds as one, over the original. */
  #edits: Edit[] = [];
  readonly #maps: ((offset: number) => number)[] = [];

  record(edits: readonly Edit[]): void {
    this.#maps.push(backwardMap(edits));
    this.#edits = composeEdits(this.#edits, edits);
    let shift = 0;
    this.changes = this.#edits.map((edit) => ({
      start: edit.start + shift,
      end: edit.end + (shift += growthOf(edit)),
      oldEnd: edit.end,
    }));
  }

  originalOffset(offset: number): number {
    return this.#maps.reduceRight((mapped, map) => map(mapped), offset);
  }

  /** The same range in the original; undefined if either end lies inside new text. */
  originalRange(range: Range): Range | undefined {
    const [start, end] = [range.start, range.end].map((offset) => {
      const change = this.changes[countLeading(this.changes, (each) => each.start < offset) - 1];
      return !change ? offset : offset < change.end ? undefined : change.oldEnd + offset - change.end;
    });
    return start === undefined || end === undefined ? undefined : { start, end };
  }
}

/** How much longer an edit makes the text. */
function growthOf({ start, end, pieces }: Edit): number {
  const lengths = pieces.map((piece) => (typeof piece === 'string' ? piece.length : piece.end - piece.start));
  return lengths.reduce((sum, length) => sum + length, start - end);
}

import { countLeading } from '../../base/collections.js';
import type { Range } from '../../source/range.js';
import type { Edit } from './edit.js';
import { composeEdits, segmentsIn, segmentsOf } from './segments.js';

/** A range of the original text, and the range of the current text that took its place. */
export interface Change extends Range {
  newStart: number;
  newEnd: number;
}

/** Maps offsets in the result of some edits back to the text before them. */
export function backwardMap(edits: readonly Edit[]): (offset: number) => number {
  const segments = segmentsOf(edits);
  return (offset) => segmentsIn(segments, { start: offset, end: offset + 1 })[0]!.origin;
}

/** Relates the current text to the original, across any number of rounds of edits. */
export class ChangeLog {
  /** Sorted, and never touching each other. */
  changes: Change[] = [];
  /** All the rounds as one, over the original. */
  #edits: Edit[] = [];
  readonly #maps: ((offset: number) => number)[] = [];

  record(edits: readonly Edit[]): void {
    this.#maps.push(backwardMap(edits));
    this.#edits = composeEdits(this.#edits, edits);
    let shift = 0;
    this.changes = this.#edits.map((edit) => {
      const { start, end } = edit;
      return { start, end, newStart: start + shift, newEnd: end + (shift += growthOf(edit)) };
    });
  }

  originalOffset(offset: number): number {
    return this.#maps.reduceRight((mapped, map) => map(mapped), offset);
  }

  /** The same range in the original; undefined if either end lies inside new text. */
  originalRange({ start, end }: Range): Range | undefined {
    const [from, to] = [start, end].map((offset) => {
      const change = this.changes[countLeading(this.changes, ({ newStart }) => newStart < offset) - 1];
      return !change ? offset : offset < change.newEnd ? undefined : change.end + offset - change.newEnd;
    });
    return from === undefined || to === undefined ? undefined : { start: from, end: to };
  }
}

/** How much longer an edit makes the text. */
function growthOf({ start, end, pieces }: Edit): number {
  const lengths = pieces.map((piece) => (typeof piece === 'string' ? piece.length : piece.end - piece.start));
  return lengths.reduce((sum, length) => sum + length, start - end);
}

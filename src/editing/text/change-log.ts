import { covers, type Range } from '../../source/range.js';
import type { Edit } from './edit.js';
import { touching } from './revision.js';
import { composeEdits, originIn, segmentsOf, type Segment } from './segments.js';

/** Relates the current text to the original, across any number of rounds of edits. */
export class ChangeLog {
  /** All the rounds as one, over the original. */
  #edits: Edit[] = [];
  /** The stretches of the current text that no round has touched. */
  #kept = segmentsOf([]);
  readonly #rounds: Segment[][] = [];

  record(edits: readonly Edit[]): void {
    this.#rounds.push(segmentsOf(edits));
    this.#edits = composeEdits(this.#edits, edits);
    this.#kept = segmentsOf(this.#edits).filter(({ isInPlace }) => isInPlace);
  }

  originalOffset(offset: number): number {
    return this.#rounds.reduceRight((later, round) => originIn(round, later), offset);
  }

  isUntouched(range: Range): boolean {
    return touching(this.#kept, range).some((kept) => covers(kept, range));
  }

  /** The same range in the original; undefined if either end lies inside new text. */
  originalRange(range: Range): Range | undefined {
    const [start, end] = [range.start, range.end].map((offset) => {
      const [kept] = touching(this.#kept, { start: offset, end: offset });
      return kept && kept.origin + offset - kept.start;
    });
    return start === undefined || end === undefined ? undefined : { start, end };
  }
}

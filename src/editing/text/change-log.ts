import { countLeading } from '../../base/collections.js';
import type { Range } from '../../source/range.js';
import { type Edit, inOrder, render } from './edit.js';
import { segmentsIn, segmentsOf } from './segments.js';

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
  readonly #maps: ((offset: number) => number)[] = [];

  record(text: string, edits: readonly Edit[]): void {
    this.#maps.push(backwardMap(edits));
    // Earlier changes and new edits both become spans of the current text; spans that meet become one change.
    const spans = inOrder([
      ...this.changes.map((change) => ({
        start: change.newStart,
        end: change.newEnd,
        grew: change.newEnd - change.newStart - (change.end - change.start),
        grows: 0,
      })),
      ...edits.map((edit) => ({
        start: edit.start,
        end: edit.end,
        grew: 0,
        grows: render(text, edit.pieces).length - (edit.end - edit.start),
      })),
    ]);
    this.changes = [];
    let [grew, grows, reach] = [0, 0, -1];
    for (const span of spans) {
      if (span.start > reach)
        this.changes.push({ start: span.start - grew, newStart: span.start + grows, end: 0, newEnd: 0 });
      [grew, grows, reach] = [grew + span.grew, grows + span.grows, Math.max(reach, span.end)];
      Object.assign(this.changes.at(-1)!, { end: reach - grew, newEnd: reach + grows });
    }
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

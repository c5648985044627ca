import { overlapping, type Range } from '../../source/range.js';
import { type Edit, inOrder, type Piece, replace } from './edit.js';

/** A stretch of the text that edits give, and where it came from. */
export interface Segment extends Range {
  piece: Piece;
  /** Where the piece was copied from, or where the edit that wrote it starts. */
  origin: number;
  /** Whether no edit touched it. */
  isInPlace: boolean;
}

/** The whole result of some edits, in order. The last segment has no end, as the text's length is not given. */
export function segmentsOf(edits: readonly Edit[]): Segment[] {
  const segments: Segment[] = [];
  let [written, done] = [0, 0];
  const add = (piece: Piece, isInPlace: boolean): void => {
    const [origin, length] =
      typeof piece === 'string' ? [done, piece.length] : [piece.start, piece.end - piece.start];
    if (length > 0) segments.push({ start: written, end: (written += length), piece, origin, isInPlace });
  };
  for (const { start, end, pieces } of inOrder(edits)) {
    add({ start: done, end: start }, true);
    done = start;
    for (const piece of pieces) add(piece, false);
    done = end;
  }
  add({ start: done, end: Infinity }, true);
  return segments;
}

/** The segments in a range of the result, cut to fit it. */
export function segmentsIn(segments: readonly Segment[], range: Range): Segment[] {
  return overlapping(segments, range).map((whole) => {
    const [start, end] = [Math.max(whole.start, range.start), Math.min(whole.end, range.end)];
    const [from, to] = [start - whole.start, end - whole.start];
    if (typeof whole.piece === 'string') return { ...whole, start, end, piece: whole.piece.slice(from, to) };
    const origin = whole.origin + from;
    return { ...whole, start, end, origin, piece: { start: origin, end: whole.origin + to } };
  });
}

/** Where a character of the result was, or where the edit that wrote it starts. */
export function originIn(segments: readonly Segment[], offset: number): number {
  return segmentsIn(segments, { start: offset, end: offset + 1 })[0]!.origin;
}

/** Edits of the old text that do the work of `first`, and then of `second`, which edits the result of `first`. */
export function composeEdits(first: readonly Edit[], second: readonly Edit[]): Edit[] {
  const between = segmentsOf(first);
  const edits: Edit[] = [];
  let open = replace(0, 0);
  for (const outer of segmentsOf(second)) {
    const parts = typeof outer.piece === 'string' ? [outer] : segmentsIn(between, outer.piece);
    for (const { piece, isInPlace } of parts) {
      if (typeof piece === 'string' || !isInPlace || !outer.isInPlace) open.pieces.push(piece);
      else {
        edits.push({ ...open, end: piece.start });
        open = replace(piece.end, piece.end);
      }
    }
  }
  return edits.filter(({ start, end, pieces }) => start < end || pieces.length > 0);
}

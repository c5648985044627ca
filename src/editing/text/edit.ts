import type { Range } from '../../source/range.js';

/** New text, or a range of the old text to carry over. Ranges let the engine follow code that moves. */
export type Piece = string | Range;

export interface Edit extends Range {
  pieces: Piece[];
}

export function replace(start: number, end: number, ...pieces: Piece[]): Edit {
  return { start, end, pieces };
}

export function insert(offset: number, ...pieces: Piece[]): Edit {
  return { start: offset, end: offset, pieces };
}

export function render(text: string, pieces: readonly Piece[]): string {
  return pieces
    .map((piece) => (typeof piece === 'string' ? piece : text.slice(piece.start, piece.end)))
    .join('');
}

export function joinPieces(items: readonly Piece[][], separator: string): Piece[] {
  return items.flatMap((item, index) => (index ? [separator, ...item] : item));
}

export function inOrder<T extends Range>(edits: readonly T[]): T[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** The edits must not overlap. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let done = 0;
  for (const { start, end, pieces } of inOrder(edits)) {
    result += text.slice(done, start) + render(text, pieces);
    done = end;
  }
  return result + text.slice(done);
}

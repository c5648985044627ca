import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import type { Range } from '../../source/range.js';
import { literalAt } from '../comments/comments.js';
import { type Edit, type Piece, replace } from '../text/edit.js';
import { endsLine, linesOf, spacesAt } from './whitespace.js';

/** Swaps one indentation for another on the lines that start inside a range. Strings and templates stay. */
export function reindent(source: Source, range: Range, from: string, to: string): Edit[] {
  if (from === to) return [];
  const lines = linesOf(source);
  return lines.starts
    .slice(lines.indexAt(range.start) + 1, lines.indexAt(range.end - 1) + 1)
    .filter(
      (start) =>
        spacesAt(source, start).startsWith(from) && !endsLine(source, start) && !isInString(source, start),
    )
    .map((start) => replace(start, start + from.length, to));
}

function isInString(source: Source, lineStart: number): boolean {
  const literal = literalAt(source, lineStart - 1);
  return !!literal && !ts.isJsxText(literal);
}

/** A range carried to a line with other indentation. */
export function reindented(source: Source, range: Range, from: string, to: string): Piece[] {
  const pieces: Piece[] = [];
  let start = range.start;
  for (const edit of reindent(source, range, from, to)) {
    pieces.push({ start, end: edit.start }, ...edit.pieces);
    start = edit.end;
  }
  return [...pieces, { start, end: range.end }];
}

import { memoize } from '../../base/collections.js';
import { Lines } from '../../source/lines.js';
import type { Source } from '../../source/parse.js';
import type { Range } from '../../source/range.js';

export const linesOf = memoize((source: Source): Lines => new Lines(source.text));

export function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

export function spacesAt(source: Source, offset: number): string {
  return matchAt(/[ \t]*/y, source.text, offset);
}

export function whitespaceAt(source: Source, offset: number): string {
  return matchAt(/\s*/y, source.text, offset);
}

export function indentAt(source: Source, offset: number): string {
  return spacesAt(source, linesOf(source).startAt(offset));
}

export function columnAt(source: Source, offset: number): number {
  return offset - linesOf(source).startAt(offset);
}

export function startsLine(source: Source, offset: number): boolean {
  return indentAt(source, offset).length >= columnAt(source, offset);
}

export function endsLine(source: Source, offset: number): boolean {
  return /^[\r\n]?$/.test(source.text.charAt(offset + spacesAt(source, offset).length));
}

export function isOneLine(source: Source, { start, end }: Range): boolean {
  const lines = linesOf(source);
  return lines.indexAt(start) === lines.indexAt(end);
}

/** The offset just past the line's ending. */
export function nextLineStart(source: Source, offset: number): number {
  const lines = linesOf(source);
  return lines.starts[lines.indexAt(offset) + 1] ?? source.text.length;
}

/** The ending of the line at an offset, or of the one before it, since a file may mix them. */
export function lineBreakAt(source: Source, offset: number): string {
  const endingBefore = (at: number): string | undefined =>
    /\r?\n$|\r$/.exec(source.text.slice(Math.max(0, at - 2), at))?.[0];
  return endingBefore(nextLineStart(source, offset)) ?? endingBefore(linesOf(source).startAt(offset)) ?? '\n';
}

/** A line break and the indentation of the line at an offset. */
export function newLineAt(source: Source, offset: number): string {
  return lineBreakAt(source, offset) + indentAt(source, offset);
}

/** Where the next token starts. */
export function tokenAt({ tree }: Source, offset: number): number {
  for (;;) {
    const trivia = matchAt(/\s+|\/\/.*|\/\*[^]*?\*\//y, tree.text, offset);
    if (!trivia) return offset;
    offset += trivia.length;
  }
}

/** A space, if a word written at the offset would run into the one before it. */
export function separatorAt({ text }: Source, offset: number): string {
  return /[\p{ID_Continue}$/]/u.test(text.charAt(offset - 1)) && text.slice(offset - 2, offset) !== '*/'
    ? ' '
    : '';
}

import { type Range, union } from '../range.js';

/** Turns the ranges into spaces. Length and line breaks stay, so offsets hold in both texts. */
export function blankOut(text: string, ranges: readonly Range[]): string {
  const blank = ({ start, end }: Range): string =>
    text.slice(start, end).replace(/[^\r\n]+/g, (run) => ' '.repeat(run.length));
  const blanks = union(ranges).map((range) => [range.start, blank(range)] as const);
  return stamp(text, blanks);
}

/** Writes short texts over a mask, at sorted offsets. */
export function stamp(masked: string, stamps: readonly (readonly [offset: number, text: string])[]): string {
  let stamped = '';
  let done = 0;
  for (const [offset, text] of stamps) {
    stamped += masked.slice(done, offset) + text;
    done = offset + text.length;
  }
  return stamped + masked.slice(done);
}

/** The runs of visible text that a mask keeps from the parser. */
export function hiddenRanges(text: string, masked: string): Range[] {
  const hidden: Range[] = [];
  if (text === masked) return hidden;
  for (let offset = 0; offset < text.length; offset++) {
    if (text[offset] === masked[offset] || text.charCodeAt(offset) <= 32) continue;
    const last = hidden.at(-1);
    if (last?.end === offset) last.end++;
    else hidden.push({ start: offset, end: offset + 1 });
  }
  return hidden;
}

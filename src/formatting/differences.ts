import { textOf } from '../editing/comments/comments.js';
import type { Source } from '../source/parse.js';
import type { Range } from '../source/range.js';
import { outlineOf, type Slice } from './outline.js';

/** What stands between two words, and what the formatter puts there. */
export interface Mismatch extends Range {
  old: string;
  formatted: string;
}

export interface SliceDifferences extends Slice {
  differences: Mismatch[];
}

/** A formatter changes what stands between words, and hardly ever a word. */
const WORD = /([\p{ID_Start}_$][\p{ID_Continue}$]*)/u;

/** How each slice of a file differs from its formatted text. Undefined if the two do not have the same statements. */
export function differencesBetween(source: Source, formatted: Source): SliceDifferences[] | undefined {
  const [slices, others] = [outlineOf(source), outlineOf(formatted)];
  if (slices.length !== others.length) return undefined;
  return slices.map((slice, index) => ({
    ...slice,
    differences: compare(slice.start, textOf(source, slice), textOf(formatted, others[index]!)),
  }));
}

function compare(start: number, old: string, formatted: string): Mismatch[] {
  if (old === formatted) return [];
  const [parts, others] = [old.split(WORD), formatted.split(WORD)];
  if (parts.length !== others.length) return [{ start, end: start + old.length, old, formatted }];
  let end = start;
  return parts
    .map((part, index) => ({ start: end, end: (end += part.length), old: part, formatted: others[index]! }))
    .filter((difference) => difference.old !== difference.formatted);
}

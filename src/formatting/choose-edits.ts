import { rangeOf } from '../analysis/syntax/nodes.js';
import { groupBy } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import { literalAt } from '../editing/comments/comments.js';
import { type Edit, replace } from '../editing/text/edit.js';
import type { Source } from '../source/parse.js';
import { overlapping, type Range, union } from '../source/range.js';
import type { Mismatch, SliceDifferences } from './differences.js';

/** How a place in the rewritten file relates to the original. */
export interface History {
  originalOffset: (offset: number) => number;
  /** Whether a rewrite wrote the character there, or moved it there. */
  isRewritten: (offset: number) => boolean;
}

/**
 * The formatter's changes to the rewritten file that the rewrite is the cause of, in groups that stand or fall
 * together. Whatever it would have changed in the original too is the project's own way, or another version's.
 */
export function chooseEdits(
  rewritten: Source,
  now: readonly SliceDifferences[],
  before: readonly SliceDifferences[],
  { originalOffset, isRewritten }: History,
): Edit[][] {
  const unformatted = unformattedParts(before);
  const oldDifferences = new Map(
    before.flatMap(({ differences }) => differences).map((old) => [old.start, old]),
  );
  const wasUnformatted = (slice: Range): boolean => {
    const { start, end } = withWidth(slice);
    const [first, last] = [originalOffset(start), originalOffset(end - 1)];
    return (
      overlapping(unformatted, { start: Math.min(first, last), end: Math.max(first, last) + 1 }).length > 0
    );
  };
  const isNew = (difference: Mismatch): boolean => {
    const old = oldDifferences.get(originalOffset(difference.start));
    return (
      !old || isRewritten(Math.max(difference.start - 1, 0)) || !isSameButForIndentation(old, difference)
    );
  };
  const groups: Edit[][] = [];
  const refused: Range[] = [];
  for (const slices of groupBy(now, (slice) => slice.owner ?? slice).values()) {
    const differences = slices.flatMap((slice) => slice.differences);
    const edits = differences.filter(isNew).map(smallestEdit);
    if (edits.length === 0) continue;
    const isRefused =
      slices.some(wasUnformatted) ||
      // The line breaks of a statement only make sense together.
      differences.some((difference) => changesLineBreaks(difference) && !isNew(difference)) ||
      edits.some((edit) => isInTemplate(rewritten, edit));
    if (!isRefused) groups.push(edits);
    else if (slices[0]!.owner) refused.push(rangeOf(slices[0]!.owner));
  }
  // The statements inside one that keeps its layout have to keep their indentation.
  const kept = union(refused);
  return groups.filter(([edit]) => overlapping(kept, withWidth(edit!)).length === 0);
}

function changesLineBreaks({ old, formatted }: Mismatch): boolean {
  return old.includes('\n') !== formatted.includes('\n');
}

export function differs({ differences }: SliceDifferences): boolean {
  return differences.length > 0;
}

/**
 * The code to keep the formatter away from: a statement that stands at another indentation or differs in more than
 * white space, and any space between statements that differs.
 */
function unformattedParts(slices: readonly SliceDifferences[]): Range[] {
  const owners = new Set(
    slices
      .filter(({ differences }, index) => !differences.every(isOnlySpace) || isMisplaced(slices[index - 1]))
      .map(({ owner }) => owner),
  );
  return union(
    slices.filter((slice) => (slice.owner ? owners.has(slice.owner) : differs(slice))).map(withWidth),
  );
}

/** Whether the space before a statement leaves it in another column than the formatter would. */
function isMisplaced(before: SliceDifferences | undefined): boolean {
  const last = before && !before.owner ? before.differences.at(-1) : undefined;
  const lastLine = (text: string): string => text.slice(text.lastIndexOf('\n') + 1);
  return !!last && last.end === before!.end && lastLine(last.old) !== lastLine(last.formatted);
}

function isOnlySpace({ old, formatted }: Mismatch): boolean {
  return old.replace(/\s+/g, '') === formatted.replace(/\s+/g, '');
}

function isSameButForIndentation(a: Mismatch, b: Mismatch): boolean {
  const flat = (text: string): string => text.replace(/\n[ \t]+/g, '\n');
  return flat(a.old) === flat(b.old) && flat(a.formatted) === flat(b.formatted);
}

/** An empty range overlaps nothing, so it takes in the character before it. */
function withWidth({ start, end }: Range): Range {
  return start < end ? { start, end } : { start: Math.max(start - 1, 0), end: Math.max(end, 1) };
}

function smallestEdit({ start, end, old, formatted }: Mismatch): Edit {
  const most = Math.min(old.length, formatted.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === formatted[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === formatted.at(-1 - tail)) tail++;
  return replace(start + head, end - tail, formatted.slice(head, formatted.length - tail));
}

/** Prettier indents the CSS, GraphQL or HTML in a template, which changes the string. */
function isInTemplate(source: Source, { start }: Edit): boolean {
  const literal = literalAt(source, start);
  return !!literal && ts.isTemplateLiteralToken(literal) && literal.getStart() < start;
}

import { diffArrays } from 'diff/lib/diff/array.js';
import { runsOf } from '../base/collections.js';
import type { Change } from '../editing/text/change-log.js';
import { BOM, type DecodedText } from '../source/disk/decoded-text.js';
import { Lines, splitLines } from '../source/lines.js';
import { gitQuoted } from './text.js';

const CONTEXT = 3;
/** A block that takes more edits than this is shown as replaced whole, which keeps the time linear. */
const MAX_EDIT_LENGTH = 300;

/** Old lines from `start` up to `end`, counted from 0, and the lines that replace them. */
interface Swap {
  start: number;
  end: number;
  added: string[];
}

/** A git-style patch. The known changes say where to look, so only their lines are compared. */
export function unifiedDiff(path: string, before: string, after: string, changes: readonly Change[]): string {
  const [from, to] = [gitQuoted(`a/${path}`), gitQuoted(`b/${path}`)];
  const lines = new Lines(before, /\n(?=[^])/);
  const swaps = wholeLines(before, lines, changes).flatMap(({ start, end, newStart, newEnd }) =>
    swapsBetween(before.slice(start, end), after.slice(newStart, newEnd), lines.indexAt(start)),
  );
  return `diff --git ${from} ${to}\n${nameLines(`a/${path}`, `b/${path}`)}${hunksOf(before, lines, swaps)}`;
}

/** The patch between two versions of a file, where it is not known what changed. */
export function wholeFileDiff(path: string, ...versions: [DecodedText, DecodedText]): string {
  const [before, after] = versions.map(({ text, bom }) => (bom ? BOM + text : text)) as [string, string];
  return unifiedDiff(path, before, after, [
    { start: 0, end: before.length, newStart: 0, newEnd: after.length },
  ]);
}

/** The `---` and `+++` lines. A tab ends a name that has a space. */
export function nameLines(from: string, to: string): string {
  const spelled = (name: string): string => gitQuoted(name) + (name.includes(' ') ? '\t' : '');
  return `--- ${spelled(from)}\n+++ ${spelled(to)}\n`;
}

/** Widens changes to whole lines, and joins those that then meet. */
function wholeLines(before: string, lines: Lines, changes: readonly Change[]): Change[] {
  const blocks: Change[] = [];
  for (const change of changes) {
    const start = lines.startAt(change.start);
    const end = lines.starts[lines.indexAt(change.end) + 1] ?? before.length;
    const newEnd = change.newEnd + end - change.end;
    const last = blocks.at(-1);
    if (last && start <= last.end) Object.assign(last, { end, newEnd });
    else blocks.push({ start, end, newStart: change.newStart - (change.start - start), newEnd });
  }
  return blocks;
}

function swapsBetween(oldText: string, newText: string, firstLine: number): Swap[] {
  const [old, fresh] = [splitLines(oldText), splitLines(newText)];
  const parts = diffArrays(old, fresh, { maxEditLength: MAX_EDIT_LENGTH });
  if (!parts) return [{ start: firstLine, end: firstLine + old.length, added: fresh }];
  let line = firstLine;
  return parts.flatMap(({ added, removed, value }) => {
    const start = line;
    if (!added) line += value.length;
    return added || removed ? [{ start, end: line, added: added ? value : [] }] : [];
  });
}

function hunksOf(before: string, { starts }: Lines, swaps: readonly Swap[]): string {
  const oldLines = (start: number, end: number): string[] =>
    splitLines(before.slice(starts[start] ?? before.length, starts[end] ?? before.length));
  let shift = 0;
  // Swaps whose context lines meet share a hunk.
  return runsOf(swaps, (group, { start }) => start - group.at(-1)!.end <= 2 * CONTEXT)
    .map((group) => {
      const first = Math.max(0, group[0]!.start - CONTEXT);
      const rows = group.flatMap(({ start, end, added }, index) => [
        ...signed(' ', oldLines(group[index - 1]?.end ?? first, start)),
        ...signed('-', oldLines(start, end)),
        ...signed('+', added),
        ...signed(' ', index === group.length - 1 ? oldLines(end, end + CONTEXT) : []),
      ]);
      const countWithout = (sign: string): number => rows.filter((row) => !row.startsWith(sign)).length;
      const [oldCount, newCount] = [countWithout('+'), countWithout('-')];
      const header = `@@ -${first + Math.sign(oldCount)},${oldCount} +${first + shift + Math.sign(newCount)},${newCount} @@\n`;
      shift += newCount - oldCount;
      return header + rows.join('');
    })
    .join('');
}

function signed(sign: string, lines: readonly string[]): string[] {
  return lines.map((line) => sign + (line.endsWith('\n') ? line : `${line}\n\\ No newline at end of file\n`));
}

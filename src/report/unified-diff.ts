import { diffArrays } from 'diff';
import type { Change } from '../engine/change-log.js';
import { Lines, splitLines } from '../source/lines.js';
import { union } from '../source/range.js';
import { gitQuoted } from './text.js';

const CONTEXT = 3;
/** A block that takes more edits than this is shown as replaced whole, which keeps the time linear. */
const MAX_EDIT_LENGTH = 300;

interface Row {
  sign: ' ' | '-' | '+';
  text: string;
}

/** A git-style patch. The known changes say where to look, so only their lines are compared. */
export function unifiedDiff(path: string, before: string, after: string, changes: readonly Change[]): string {
  const [from, to] = [gitQuoted(`a/${path}`), gitQuoted(`b/${path}`)];
  const nameEnd = path.includes(' ') ? '\t' : '';
  return `diff --git ${from} ${to}\n--- ${from}${nameEnd}\n+++ ${to}${nameEnd}\n${hunksOf(rowsOf(before, after, changes))}`;
}

function rowsOf(before: string, after: string, changes: readonly Change[]): Row[] {
  const rows = (sign: Row['sign'], lines: string[]): Row[] => lines.map((text) => ({ sign, text }));
  const parts: Row[][] = [];
  let done = 0;
  for (const { start, end, newStart, newEnd } of wholeLines(before, changes)) {
    const [old, fresh] = [splitLines(before.slice(start, end)), splitLines(after.slice(newStart, newEnd))];
    const compared = diffArrays(old, fresh, { maxEditLength: MAX_EDIT_LENGTH });
    parts.push(
      rows(' ', splitLines(before.slice(done, start))),
      compared?.flatMap(({ added, removed, value }) => rows(added ? '+' : removed ? '-' : ' ', value)) ?? [
        ...rows('-', old),
        ...rows('+', fresh),
      ],
    );
    done = end;
  }
  return [...parts.flat(), ...rows(' ', splitLines(before.slice(done)))];
}

/** Widens changes to whole lines, and joins those that then meet. */
function wholeLines(before: string, changes: readonly Change[]): Change[] {
  const lines = new Lines(before, /\n/g);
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

function hunksOf(rows: readonly Row[]): string {
  const spans = union(
    rows.flatMap(({ sign }, index) =>
      sign === ' ' ? [] : [{ start: Math.max(0, index - CONTEXT), end: index + CONTEXT + 1 }],
    ),
  );
  let shift = 0;
  let added = 0;
  return spans
    .map(({ start, end }) => {
      const hunk = rows.slice(start, end);
      const [oldCount, newCount] = ['+', '-'].map(
        (other) => hunk.filter(({ sign }) => sign !== other).length,
      ) as [number, number];
      const oldStart = start - added;
      const header = `@@ -${oldStart + Math.sign(oldCount)},${oldCount} +${oldStart + shift + Math.sign(newCount)},${newCount} @@\n`;
      added += hunk.length - oldCount;
      shift += newCount - oldCount;
      return (
        header +
        hunk
          .map(
            ({ sign, text }) =>
              sign + (text.endsWith('\n') ? text : `${text}\n\\ No newline at end of file\n`),
          )
          .join('')
      );
    })
    .join('');
}

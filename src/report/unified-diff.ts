import { structuredPatch } from 'diff';
import { BOM, type DecodedText } from '../source/disk/decoded-text.js';
import { splitLines } from '../source/lines.js';
import { gitQuoted } from './text.js';

/** A file that takes more edits than this is shown as replaced whole, which keeps the time linear. */
const MAX_EDIT_LENGTH = 4000;

/** A git-style patch between two versions of a file. */
export function unifiedDiff(path: string, ...versions: [DecodedText, DecodedText]): string {
  // git sees a byte-order mark as the start of the first line.
  const [before, after] = versions.map(({ text, bom, encoding }) =>
    bom && encoding === 'utf8' ? BOM + text : text,
  ) as [string, string];
  const patch = structuredPatch('', '', before, after, '', '', {
    context: 3,
    maxEditLength: MAX_EDIT_LENGTH,
  });
  const hunks = patch?.hunks ?? [
    { oldStart: 1, newStart: 1, lines: [...signed('-', before), ...signed('+', after)] },
  ];
  const body = hunks.map(({ oldStart, newStart, lines }) => {
    const span = (start: number, sign: string): string => {
      const count = lines.filter((line) => line.startsWith(' ') || line.startsWith(sign)).length;
      return `${sign}${count > 0 ? start : start - 1},${count}`;
    };
    return `@@ ${span(oldStart, '-')} ${span(newStart, '+')} @@\n${lines.join('\n')}\n`;
  });
  const [from, to] = [`a/${path}`, `b/${path}`];
  return `diff --git ${gitQuoted(from)} ${gitQuoted(to)}\n${nameLines(from, to)}${body.join('')}`;
}

/** The `---` and `+++` lines. A tab ends a name that has a space. */
export function nameLines(from: string, to: string): string {
  const spelled = (name: string): string => gitQuoted(name) + (name.includes(' ') ? '\t' : '');
  return `--- ${spelled(from)}\n+++ ${spelled(to)}\n`;
}

function signed(sign: string, text: string): string[] {
  return splitLines(text).map(
    (line) => sign + (line.endsWith('\n') ? line.slice(0, -1) : `${line}\n\\ No newline at end of file`),
  );
}

import { formatPatch, OMIT_HEADERS, structuredPatch } from 'diff';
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
  const body = patch ? formatPatch(patch, OMIT_HEADERS) : replacedWhole(before, after);
  const [from, to] = [`a/${path}`, `b/${path}`];
  return `diff --git ${gitQuoted(from)} ${gitQuoted(to)}\n${nameLines(from, to)}${body}`;
}

/** The `---` and `+++` lines. A tab ends a name that has a space. */
export function nameLines(from: string, to: string): string {
  const spelled = (name: string): string => gitQuoted(name) + (name.includes(' ') ? '\t' : '');
  return `--- ${spelled(from)}\n+++ ${spelled(to)}\n`;
}

function replacedWhole(before: string, after: string): string {
  const signed = (sign: string, text: string): string =>
    text.replace(/[^\n]*\n|[^\n]+/g, `${sign}$&`).replace(/[^\n]$/, '$&\n\\ No newline at end of file\n');
  return `@@ -1,${splitLines(before).length} +1,${splitLines(after).length} @@\n${signed('-', before)}${signed('+', after)}`;
}

import { diffArrays } from 'diff/lib/diff/array.js';
import { lineBreakAt } from '../editing/layout/whitespace.js';
import { type Edit, replace } from '../editing/text/edit.js';
import { splitLines } from '../source/lines.js';
import type { Source } from '../source/parse.js';
import type { Range } from '../source/range.js';

const MAX_EDIT_LENGTH = 5000;

/** The edits that turn a block into a plugin's output. Its printer changes line endings; the file's own stay. */
export function lineEdits(source: Source, block: Range, output: string): Edit[] {
  const before = splitLines(source.text.slice(block.start, block.end));
  const after = splitLines(output);
  const comparator = (a: string, b: string): boolean => a.replace('\r\n', '\n') === b.replace('\r\n', '\n');
  const parts = diffArrays(before, after, { comparator, maxEditLength: MAX_EDIT_LENGTH }) ?? [
    { removed: true, added: false, count: before.length, value: before },
    { removed: false, added: true, count: after.length, value: after },
  ];
  const edits: Edit[] = [];
  let [offset, line] = [block.start, 0];
  for (const { added, removed, count, value } of parts) {
    const end = added ? offset : offset + before.slice(line, (line += count)).join('').length;
    if (added || removed) {
      if (edits.at(-1)?.end !== offset) edits.push(replace(offset, offset));
      const edit = edits.at(-1)!;
      edit.end = end;
      if (added) edit.pieces.push(value.join('').replace(/\r?\n/g, lineBreakAt(source, edit.start)));
    }
    offset = end;
  }
  return edits;
}

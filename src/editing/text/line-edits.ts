import { diffArrays } from 'diff';
import { splitLines } from '../../source/lines.js';
import type { Source } from '../../source/parse.js';
import type { Range } from '../../source/range.js';
import { textOf } from '../comments/comments.js';
import { lineBreakAt } from '../layout/whitespace.js';
import { replace, type Edit } from './edit.js';

const MAX_EDIT_LENGTH = 5000;

/**
 * The edits of whole lines that turn a block into another text. The file's own line endings stay. Lines with one `gistOf`
 * are taken for the same line, and get an edit of their own if they differ.
 */
export function lineEdits(source: Source, block: Range, output: string, gistOf = withPlainEnding): Edit[] {
  const [before, after] = [splitLines(textOf(source, block)), splitLines(output)];
  const edits: Edit[] = [];
  let offset = block.start;
  const swap = (removed: number, added: number): void => {
    const [old, fresh] = [before.splice(0, removed).join(''), after.splice(0, added).join('')];
    if (withPlainEnding(old) !== withPlainEnding(fresh))
      edits.push(replace(offset, offset + old.length, fresh.replace(/\r?\n/g, lineBreakAt(source, offset))));
    offset += old.length;
  };
  const parts = diffArrays(before.map(gistOf), after.map(gistOf), { maxEditLength: MAX_EDIT_LENGTH }) ?? [];
  let [removed, added] = [0, 0];
  for (const part of parts) {
    if (part.removed) removed += part.count;
    else if (part.added) added += part.count;
    else {
      swap(removed, added);
      [removed, added] = [0, 0];
      for (let line = 0; line < part.count; line++) swap(1, 1);
    }
  }
  swap(before.length, after.length);
  return edits;
}

function withPlainEnding(text: string): string {
  return text.replaceAll('\r\n', '\n');
}

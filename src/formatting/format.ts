import { nodesAt, rangeOf } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { directivesOf } from '../editing/directives/directives.js';
import { nextLineStart, tokenAt } from '../editing/layout/whitespace.js';
import { ChangeLog } from '../editing/text/change-log.js';
import { applyEdits, render, type Edit } from '../editing/text/edit.js';
import { lineEdits } from '../editing/text/line-edits.js';
import { runStart, splitLines } from '../source/lines.js';
import { indexOf } from '../source/node-index.js';
import type { Source } from '../source/parse.js';
import { overlapping, union, type Range } from '../source/range.js';
import type { FormatOptions } from './options.js';
import { runPrettier } from './prettier.js';

/**
 * The edits that format what a migration changed. Whatever the formatter would have changed in the original too is the
 * project's own way, or another version's, and stays. It throws if Prettier cannot read the file.
 */
export async function formattingEdits(
  original: Source,
  rewritten: Source,
  log: ChangeLog,
  reading: FormatOptions,
): Promise<Edit[]> {
  const { text } = rewritten;
  const format = (code: string): Promise<string> => runPrettier(rewritten, code, reading);
  const once = await format(text);
  if (once === text) return [];
  const unformatted = differences(original, await format(original.text));
  // Options that are partly guessed have to prove themselves on the original.
  if (reading.unread.length > 0 && unformatted.length > 0) return [];
  const wasUnformatted = (edit: Edit): boolean => {
    const [start, last] = [edit.start, edit.end - 1]
      .map((offset) => log.originalOffset(Math.max(0, offset)))
      .sort((a, b) => a - b);
    return unformatted.some((old) => old.start <= last! && start! < Math.max(old.end, old.start + 1));
  };
  if (differences(rewritten, once).every(wasUnformatted)) return [];

  // Prettier does not always agree with its own first result, and a check runs it again.
  const formatted = await format(once);
  const all = differences(rewritten, formatted);
  // The line breaks of a statement only make sense together, so one that keeps some keeps them all.
  const refused = all.filter((edit) => wasUnformatted(edit) && !log.isUntouched(edit));
  const kept = union([
    ...refused.map((edit) => statementAround(rewritten, edit)),
    ...fixedIn(rewritten, all),
  ]);
  const edits = all.filter((edit) => !wasUnformatted(edit) && overlapping(kept, edit).length === 0);
  // Only a part of the edits could make another program, such as by dropping one of two parentheses.
  const isSameProgram =
    edits.length === all.length || [once, formatted].includes(await format(applyEdits(text, edits)));
  return isSameProgram ? edits : [];
}

function differences(source: Source, formatted: string): Edit[] {
  const whole = { start: 0, end: source.text.length };
  return lineEdits(source, whole, formatted, (line) => line.replace(/[\s;,'"]/g, ''));
}

function statementAround(source: Source, { start, end }: Range): Range {
  const isAround = (node: ts.Node): boolean =>
    ts.isStatement(node) && !ts.isBlock(node) && node.end >= runStart(source.text, end);
  const statement = nodesAt(source.tree, tokenAt(source, start)).findLast(isAround);
  return statement ? rangeOf(statement) : { start, end };
}

/** The code that must keep its layout: a template's lines, and what a directive would lose or tells Biome to leave. */
function fixedIn(source: Source, edits: readonly Edit[]): Range[] {
  const templates = indexOf(source.tree)
    .literals.filter(ts.isTemplateLiteralToken)
    .map((node) => ({ start: nextLineStart(source, node.getStart()), end: node.end }))
    .filter(({ start, end }) => start < end);
  const subjects = directivesOf(source)
    .filter(({ comment: { tool, governs }, subject }) =>
      governs.includes('line')
        ? overlapping(edits, subject).some(({ pieces }) => splitLines(render(source.text, pieces)).length > 1)
        : tool === 'biome' && governs === 'node',
    )
    .map(({ subject }) => subject);
  return [...templates, ...subjects];
}

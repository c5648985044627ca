import { nodesAt, rangeOf, siblingsOf } from '../../analysis/syntax/nodes.js';
import { ts } from '../../base/compiler.cjs';
import { runStart } from '../../source/lines.js';
import type { Source } from '../../source/parse.js';
import { type Range, union } from '../../source/range.js';
import {
  carryComments,
  commentsBeforeCode,
  commentsIn,
  isLineComment,
  textOf,
} from '../comments/comments.js';
import { type Edit, replace } from '../text/edit.js';
import { continuesLine, hasOpenStatement, visibleEnd } from './semicolons.js';
import {
  endsLine,
  isOneLine,
  linesOf,
  newLineAt,
  nextLineStart,
  separatorAt,
  spacesAt,
  startsLine,
  tokenAt,
  whitespaceAt,
} from './whitespace.js';

/** Removes code with the line it stood on, if nothing else does, and keeps the comments inside it. */
export function removeCode(source: Source, range: Range): Edit {
  const { start, end } = range;
  const comments = commentsIn(source, range);
  if (comments.length === 0) return erase(source, range);
  const pieces = commentsBeforeCode(source, comments, newLineAt(source, start));
  const needsBreak = isLineComment(source, comments.at(-1)!) && !endsLine(source, end);
  if (needsBreak) return replace(start, end + spacesAt(source, end).length, ...pieces);
  return replace(start, end, ...pieces.slice(0, -1));
}

function erase(source: Source, { start, end }: Range): Edit {
  if (!endsLine(source, end)) return replace(start, end + spacesAt(source, end).length);
  if (!startsLine(source, start)) return replace(runStart(source.text, start, /[ \t]/), end);
  return removeLines(source, linesOf(source).startAt(start), nextLineStart(source, end));
}

/** Takes blank lines along where two runs of them would meet, or one would newly open or close a block. */
function removeLines(source: Source, start: number, end: number): Edit {
  const { text } = source;
  const lines = linesOf(source);
  const [codeEnd, codeStart] = [runStart(text, start), end + whitespaceAt(source, end).length];
  const above = { start: codeEnd === 0 ? 0 : nextLineStart(source, codeEnd), end: start };
  const below = { start: end, end: codeStart === text.length ? codeStart : lines.startAt(codeStart) };
  const height = (gap: Range): number => lines.indexAt(gap.end) - lines.indexAt(gap.start);
  const opensBlock = codeEnd === 0 || /[{>]/.test(text[codeEnd - 1]!);
  const closesBlock = /^(?:\}|<\/|$)/.test(text.slice(codeStart, codeStart + 2));
  const keepsAbove = opensBlock || (!closesBlock && height(above) >= height(below));
  return keepsAbove ? replace(start, below.end) : replace(above.start, end);
}

/** Removes whole comments, with the lines that they leave empty. */
export function removeComments(source: Source, comments: readonly Range[]): Edit[] {
  const ranges = comments.map((comment) => withJsxBraces(source, comment));
  const isBlank = (gap: Range): boolean => !textOf(source, gap).trim();
  const onOneLine = union(ranges, (gap) => isBlank(gap) && isOneLine(source, gap));
  const fillsLines = ({ start, end }: Range): boolean => startsLine(source, start) && endsLine(source, end);
  const runs = [
    ...union(onOneLine.filter(fillsLines), isBlank),
    ...onOneLine.filter((run) => !fillsLines(run)),
  ];
  return runs.map((run) => {
    const edit = erase(source, run);
    return endsLine(source, run.end) ? edit : { ...edit, pieces: [separatorAt(source, run.start)] };
  });
}

function withJsxBraces({ tree }: Source, comment: Range): Range {
  const node = nodesAt(tree, comment.start).at(-1) ?? tree;
  const isAlone = ts.isJsxExpression(node) && node.getWidth() === comment.end - comment.start + '{}'.length;
  return isAlone ? rangeOf(node) : comment;
}

/** With `takeComments`, the comments in, above and beside each statement go too; the caller must place them. */
export function removeStatements(
  source: Source,
  statements: readonly ts.Statement[],
  { takeComments } = { takeComments: false },
): Edit[] {
  const ranges = statements.map((statement) => {
    const range = { start: statement.getStart(), end: visibleEnd(source, statement) };
    return takeComments ? withAttachedComments(source, statement, range) : range;
  });
  // Where code before it has no semicolon, a statement may be all that keeps the next from joining that code.
  const separators = new Set(
    statements.flatMap((statement, index) => {
      const keepsItsOwn = visibleEnd(source, statement) < statement.end;
      return !keepsItsOwn && hasOpenStatement(siblingsOf(statement)?.list ?? []) ? [ranges[index]!.end] : [];
    }),
  );
  return union(ranges, ({ start, end }) => !source.text.slice(start, end).trim()).map((range) => {
    if (!separators.has(range.end) || !continuesLine(source, range.end))
      return (takeComments ? erase : removeCode)(source, range);
    const end = range.end + whitespaceAt(source, range.end).length;
    return replace(range.start, end, ...(takeComments ? [] : carryComments(source, range)), ';');
  });
}

function withAttachedComments(source: Source, statement: ts.Statement, { start, end }: Range): Range {
  const above = commentsIn(source, { start: statement.pos, end: start }).find((comment) =>
    startsLine(source, comment.start),
  );
  const [beside] = commentsIn(source, { start: end, end: tokenAt(source, end) });
  const isBeside = beside?.start === end + spacesAt(source, end).length && endsLine(source, beside.end);
  return { start: above?.start ?? start, end: isBeside ? beside.end : end };
}

/** Removes members of a comma-separated list. At least one member must stay. */
export function removeMembers(
  source: Source,
  list: readonly ts.Node[],
  removed: ReadonlySet<ts.Node>,
): Edit[] {
  const lastKept = list.findLastIndex((member) => !removed.has(member));
  const edits = list.slice(0, lastKept).flatMap((member, index) => {
    const range = { start: member.getStart(), end: list[index + 1]!.getStart() };
    return removed.has(member)
      ? replace(range.start, range.end, ...carryComments(source, range, newLineAt(source, range.end)))
      : [];
  });
  if (lastKept === list.length - 1) return edits;
  return [...edits, ...removeTail(source, list[lastKept]!.end, rangeOf(list.at(-1)!).end)];
}

/** Comments among the last members move behind the punctuation that ends the list. */
function removeTail(source: Source, start: number, end: number): Edit[] {
  const comments = commentsIn(source, { start, end });
  if (comments.length === 0) return [replace(start, end)];
  const punctuation = /[,;]/.test(source.text.charAt(end)) ? source.text[end]! : '';
  const after = end + punctuation.length;
  const leads = comments.flatMap((comment, index) => [
    index > 0 || startsLine(source, comment.start) ? newLineAt(source, start) : ' ',
    comment,
  ]);
  const needsBreak = isLineComment(source, comments.at(-1)!) && !endsLine(source, after);
  return [replace(start, after, punctuation, ...leads, needsBreak ? newLineAt(source, end) : '')];
}

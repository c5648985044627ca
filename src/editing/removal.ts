import type { ts } from 'ts-morph';
import { rangeOf, siblingsOf } from '../analysis/syntax.js';
import type { Source } from '../source/parse.js';
import { type Range, union } from '../source/range.js';
import { carryComments, commentsBeforeCode, commentsIn, isLineComment } from './comments.js';
import { type Edit, replace } from './edit.js';
import {
  endsLine,
  linesOf,
  newLineAt,
  nextLineStart,
  spacesAt,
  startsLine,
  tokenAt,
  whitespaceStart,
} from './layout.js';
import { continuesLine, hasOpenStatement, visibleEnd } from './semicolons.js';

/** Removes code with the line it stood on, if nothing else does, and keeps the comments inside it. */
export function removeCode(source: Source, range: Range): Edit {
  const { start, end } = range;
  const comments = commentsIn(source, range);
  if (comments.length === 0) return erase(source, range);
  const pieces = commentsBeforeCode(source, comments, newLineAt(source, start));
  const needsBreak = isLineComment(source, comments.at(-1)!) && !endsLine(source, end);
  return replace(start, end, ...(needsBreak ? pieces : pieces.slice(0, -1)));
}

function erase(source: Source, { start, end }: Range): Edit {
  if (!endsLine(source, end)) return replace(start, end + spacesAt(source, end).length);
  if (!startsLine(source, start)) return replace(whitespaceStart(source, start, /[ \t]/), end);
  return removeLines(source, linesOf(source).startAt(start), nextLineStart(source, end));
}

/** Takes a blank line along where two would otherwise meet, or one would newly open or close a block. */
function removeLines(source: Source, start: number, end: number): Edit {
  const { text } = source;
  const previous = start === 0 ? undefined : linesOf(source).startAt(start - 1);
  const isBlank = (lineStart: number): boolean => lineStart < text.length && endsLine(source, lineStart);
  const opensBlock =
    previous === undefined || /[{>]\s*$/.test(text.slice(Math.max(previous, start - 80), start));
  if (isBlank(end) && (opensBlock || isBlank(previous))) return replace(start, nextLineStart(source, end));
  return replace(start, end);
}

/** A caller that turns `keepComments` off must find the comments another place. */
export function removeStatements(
  source: Source,
  statements: readonly ts.Statement[],
  { keepComments } = { keepComments: true },
): Edit[] {
  const ranges = statements.map((statement) => ({
    start: statement.getStart(),
    end: visibleEnd(source, statement),
  }));
  // Where code before it has no semicolon, a statement may be all that keeps the next line from joining that code.
  const separators = new Set(
    statements
      .filter((statement) => hasOpenStatement(siblingsOf(statement)?.list ?? []))
      .map(({ end }) => end),
  );
  return union(ranges, ({ start, end }) => !source.text.slice(start, end).trim()).map((range) => {
    const joinsNext = continuesLine(source, range.end) || !startsLine(source, range.start);
    const isLast = source.tree.text[tokenAt(source, range.end)] === '}';
    if (!separators.has(range.end) || !joinsNext || isLast)
      return (keepComments ? removeCode : erase)(source, range);
    return replace(range.start, range.end, ...(keepComments ? carryComments(source, range) : []), ';');
  });
}

/** Removes members of a comma-separated list. At least one member must stay. */
export function removeMembers(
  source: Source,
  list: readonly ts.Node[],
  removed: ReadonlySet<ts.Node>,
): Edit[] {
  const lastKept = list.findLastIndex((member) => !removed.has(member));
  const withComma = (member: ts.Node): Range => ({
    start: member.getStart(),
    end: tokenAt(source, member.end) + 1,
  });
  const edits = list.slice(0, lastKept).flatMap((member, index) => {
    if (!removed.has(member)) return [];
    const range = { start: member.getStart(), end: list[index + 1]!.getStart() };
    if (commentsIn(source, range).length === 0) return [replace(range.start, range.end)];
    const edit = removeCode(source, withComma(member));
    // The space after `var` or `{` stays, whatever follows.
    return [
      index === 0 && edit.start < range.start && !startsLine(source, range.start)
        ? { ...edit, start: range.start }
        : edit,
    ];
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
  const leads = comments.flatMap((comment) => [
    startsLine(source, comment.start) ? newLineAt(source, comment.start) : ' ',
    comment,
  ]);
  const needsBreak = isLineComment(source, comments.at(-1)!) && !endsLine(source, after);
  return [replace(start, after, punctuation, ...leads, needsBreak ? newLineAt(source, end) : '')];
}

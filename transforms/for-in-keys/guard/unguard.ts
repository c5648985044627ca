import { rangeOf } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { carryComments, commentsIn } from '../../../src/editing/comments/comments.js';
import { reindent } from '../../../src/editing/layout/indent.js';
import { removeCode, removeStatements } from '../../../src/editing/layout/removal.js';
import { styleOf } from '../../../src/editing/layout/style.js';
import { indentAt, newLineAt, startsLine, whitespaceAt } from '../../../src/editing/layout/whitespace.js';
import { type Edit, replace } from '../../../src/editing/text/edit.js';
import type { Source } from '../../../src/source/parse.js';
import type { GuardedLoop } from './guard.js';
import { removeFromCondition } from './operand.js';

/** The edits that take the own check out of a loop's body. */
export function removeGuard(source: Source, { loop, guard, wraps, operand }: GuardedLoop): Edit[] {
  if (operand) return removeFromCondition(source, guard, operand);
  if (!wraps) {
    if (guard !== loop.statement) return removeStatements(source, [guard]);
    return [replace(guard.getStart(), guard.end, ...carryComments(source, rangeOf(guard)), '{}')];
  }
  const body = guard.thenStatement;
  return ts.isBlock(body) && guard !== loop.statement
    ? spliceBlock(source, loop, guard, body)
    : promoteBranch(source, loop, guard);
}

/** `for (…) { if (own) { body } }`: the inner braces go, and the body moves out one level. */
function spliceBlock(
  source: Source,
  loop: ts.ForInStatement,
  guard: ts.IfStatement,
  block: ts.Block,
): Edit[] {
  const start = guard.getStart();
  const head = removeCode(source, { start, end: block.getStart() + 1 });
  const tail = removeCode(source, { start: block.end - 1, end: block.end });
  if (head.end > tail.start) return [removeCode(source, rangeOf(guard))];
  const first = block.statements
    .map((statement) => statement.getStart())
    .find((offset) => startsLine(source, offset));
  if (first === undefined) return [head, tail];
  const from = indentAt(source, first);
  const to = startsLine(source, start)
    ? indentAt(source, start)
    : indentAt(source, loop.getStart()) + styleOf(source).indent;
  const lines = reindent(
    source,
    { start: head.end - 1, end: tail.start },
    from,
    from.startsWith(to) ? to : from,
  );
  return [head, ...lines.filter(({ end }) => end <= tail.start), tail];
}

/** The guard's branch takes the guard's place. */
function promoteBranch(source: Source, loop: ts.ForInStatement, guard: ts.IfStatement): Edit[] {
  const branch = rangeOf(guard.thenStatement);
  const head = { start: guard.getStart(), end: branch.start };
  const shiftTo = (indent: string): Edit[] =>
    reindent(
      source,
      branch,
      indentAt(source, startsLine(source, branch.start) ? branch.start : head.start),
      indent,
    );
  if (commentsIn(source, { start: guard.pos, end: head.end }).length === 0) {
    if (ts.isBlock(guard.thenStatement) && !startsLine(source, branch.start)) {
      const gap = startsLine(source, head.start) ? ' ' : whitespaceAt(source, guard.pos);
      return [replace(guard.pos, head.end, gap), ...shiftTo(indentAt(source, loop.getStart()))];
    }
    if (!startsLine(source, head.start) && startsLine(source, branch.start)) {
      return [replace(guard.pos, head.end, newLineAt(source, branch.start))];
    }
  }
  const comments = carryComments(source, head, newLineAt(source, head.start));
  return [replace(head.start, head.end, ...comments), ...shiftTo(indentAt(source, head.start))];
}

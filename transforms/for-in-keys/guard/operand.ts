import { globalNameOf } from '../../../src/analysis/scope/origins.js';
import { isBinary, isNot, rangeOf } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { carryComments, commentsIn } from '../../../src/editing/comments/comments.js';
import { withoutParentheses } from '../../../src/editing/layout/operands.js';
import { LINE_WIDTH } from '../../../src/editing/layout/style.js';
import {
  columnAt,
  isOneLine,
  newLineAt,
  separatorAt,
  startsLine,
  tokenAt,
  whitespaceAt,
} from '../../../src/editing/layout/whitespace.js';
import { type Edit, replace } from '../../../src/editing/text/edit.js';
import { isAssignment } from '../../../src/source/node-index.js';
import type { Source } from '../../../src/source/parse.js';

export function removeFromCondition(source: Source, guard: ts.IfStatement, operand: ts.Expression): Edit[] {
  const pair = operand.parent as ts.BinaryExpression;
  const isFirst = pair.left === operand;
  const rest = asCondition(isFirst ? pair.right : pair.left);
  const open = guard.expression.pos;
  const close = tokenAt(source, guard.expression.end);
  const padding = whitespaceAt(source, open) === ' ' ? ' ' : '';
  const fitsOneLine =
    isOneLine(source, rangeOf(rest)) && columnAt(source, open) + rest.getWidth() + ') {'.length <= LINE_WIDTH;
  const hasComments = commentsIn(source, { start: open, end: close }).length > 0;
  if (
    pair === guard.expression &&
    !hasComments &&
    (fitsOneLine || isOneLine(source, { start: open, end: close }))
  ) {
    return [replace(open, rest.getStart(), padding), replace(rest.end, close, padding)];
  }
  return removeOperand(source, operand);
}

/** Linters refuse a cast to boolean that is a whole condition, and an assignment there without its parentheses. */
function asCondition(operand: ts.Expression): ts.Expression {
  const bare = withoutParentheses(operand);
  if (isNot(bare) && isNot(bare.operand)) return asCondition(bare.operand.operand);
  const isCast =
    ts.isCallExpression(bare) && bare.arguments.length === 1 && globalNameOf(bare.expression) === 'Boolean';
  if (isCast && !ts.isSpreadElement(bare.arguments[0]!)) return asCondition(bare.arguments[0]!);
  return isAssignment(bare) ? operand : bare;
}

function removeOperand(source: Source, operand: ts.Expression): Edit[] {
  const pair = operand.parent as ts.BinaryExpression;
  const rest = pair.left === operand ? pair.right : pair.left;
  const negation = pair.parent.parent;
  if (isNot(rest) && isNot(negation) && isLeftAloneInParentheses(source, pair, rest.operand))
    return [replace(negation.getStart(), rest.operand.getStart()), replace(rest.end, negation.end)];
  if (isLeftAloneInParentheses(source, pair, rest)) {
    const around = rangeOf(pair.parent);
    return [
      replace(around.start, rest.getStart(), separatorAt(source, around.start)),
      replace(rest.end, around.end),
    ];
  }
  const next = pair.left === operand ? pair.right : nextOperand(pair);
  if (!next) {
    const comments = carryComments(source, { start: pair.left.end, end: operand.end });
    return [replace(pair.left.end, operand.end, comments.length ? ' ' : '', ...comments)];
  }
  const dropped = { start: operand.getStart(), end: next.getStart() };
  const newLine = newLineAt(source, dropped.end);
  const [comment] = commentsIn(source, dropped);
  const keepsItsLine = comment && startsLine(source, comment.start) && !startsLine(source, dropped.start);
  return [
    replace(
      dropped.start,
      dropped.end,
      keepsItsLine ? newLine : '',
      ...carryComments(source, dropped, newLine),
    ),
  ];
}

/** `!(own && o[k])` becomes `!o[k]`. */
function isLeftAloneInParentheses(
  source: Source,
  { parent }: ts.BinaryExpression,
  rest: ts.Expression,
): boolean {
  return (
    ts.isParenthesizedExpression(parent) &&
    ts.isLeftHandSideExpression(rest) &&
    commentsIn(source, rangeOf(parent)).length === 0
  );
}

/** `c` in `a && b && c`, given `a && b`. */
function nextOperand(pair: ts.BinaryExpression): ts.Expression | undefined {
  const { parent } = pair;
  return isBinary(parent, pair.operatorToken.kind) && parent.left === pair ? parent.right : undefined;
}

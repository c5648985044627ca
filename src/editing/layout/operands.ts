import { isBinary, isLogical, rangeOf } from '../../analysis/syntax/nodes.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignment } from '../../source/node-index.js';
import { sourceOf } from '../../source/parse.js';
import { overlapping } from '../../source/range.js';
import { commentsIn } from '../comments/comments.js';
import type { Piece } from '../text/edit.js';

const { SyntaxKind } = ts;

export type Fallback = '??' | '||';

/** Drops parentheses that an argument or an initialiser does not need, unless they hold a comment or a cast. */
export function withoutParentheses(node: ts.Expression): ts.Expression {
  if (!ts.isParenthesizedExpression(node) || isBinary(node.expression, SyntaxKind.CommaToken)) return node;
  const source = sourceOf(node);
  const edges = [
    { start: node.pos, end: node.expression.getStart() },
    { start: node.expression.end, end: node.end },
  ];
  const holdsMore = edges.some(
    (edge) => commentsIn(source, edge).length + overlapping(source.hidden, edge).length > 0,
  );
  return holdsMore ? node : withoutParentheses(node.expression);
}

/** Whether an expression needs parentheses next to `??` or `||`. */
export function bindsLooserThan(operator: Fallback, node: ts.Expression): boolean {
  if (isLogical(node))
    return (operator === '??') !== (node.operatorToken.kind === SyntaxKind.QuestionQuestionToken);
  if (isBinary(node, SyntaxKind.CommaToken) || isAssignment(node)) return true;
  return (
    ts.isConditionalExpression(node) ||
    ts.isArrowFunction(node) ||
    ts.isYieldExpression(node) ||
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** What to write before and after an expression to give it an empty object as its fallback. */
export function fallbackAround(
  node: ts.Expression,
  operator: Fallback | undefined,
): [before: string, after: string] {
  if (!operator) return ['', ''];
  return bindsLooserThan(operator, node) ? ['(', `) ${operator} {}`] : ['', ` ${operator} {}`];
}

export function withFallback(node: ts.Expression, operator: Fallback | undefined): Piece[] {
  const [before, after] = fallbackAround(node, operator);
  return [before, rangeOf(node), after];
}

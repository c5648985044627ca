import { isEquality } from '../../src/analysis/syntax/conditions.js';
import { isAccess, rangeOf, withWrappers } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import { commentsIn } from '../../src/editing/comments/comments.js';
import { continuesLine } from '../../src/editing/layout/semicolons.js';
import { separatorAt } from '../../src/editing/layout/whitespace.js';
import { replace } from '../../src/editing/text/edit.js';
import type { Source } from '../../src/source/parse.js';
import { type Context, isUnchecked, type Rewrite } from '../transform.js';
import { chainPieces } from './printing/pieces.js';
import { readConditional } from './reading/initializers.js';
import type { Reading } from './reading/reading.js';
import { nullishObstacle } from './rules/plan.js';

/** Here a value is only kept, passed on or compared. */
const TAKES_ANY_VALUE = new Set([
  ts.SyntaxKind.ReturnStatement,
  ts.SyntaxKind.ArrowFunction,
  ts.SyntaxKind.PropertyAssignment,
  ts.SyntaxKind.PropertyDeclaration,
  ts.SyntaxKind.ArrayLiteralExpression,
  ts.SyntaxKind.JsxExpression,
  ts.SyntaxKind.TemplateSpan,
]);

/** Whether a default is only `undefined` for a missing object, as in `user ? user.name : undefined`. That is never a pattern. */
export function isOptionalRead({ value, optionalSteps, obstacle }: Reading): boolean {
  const testsValueToo =
    obstacle === 'falsy-default' || obstacle === 'falsy-source' || obstacle === 'presence-check';
  return !value && optionalSteps.length > 0 && !testsValueToo;
}

/** `user?.name`, where that is exact. Otherwise the code is fine as it is, and is no site. */
export function rewriteOptionalRead(
  source: Source,
  node: ts.ConditionalExpression,
  context: Context,
): Rewrite | undefined {
  const reading = readConditional(node);
  if (!reading || !isOptionalRead(reading) || reading.obstacle || reading.isChainPartial) return undefined;
  if (nullishObstacle(reading) || !isUsedAsValue(node) || commentsIn(source, rangeOf(node)).length > 0)
    return undefined;
  // Only the compiler can tell that `user` is never `false`, which has no `name`.
  if (isUnchecked(source, context)) return undefined;
  const { parent } = node;
  const isOperand =
    ts.isParenthesizedExpression(parent) &&
    ts.isBinaryExpression(parent.parent) &&
    !/\w/.test(source.text.charAt(parent.end));
  // A comment before the parentheses may be a JSDoc cast, which needs them.
  const place =
    isOperand && commentsIn(source, { start: parent.pos, end: parent.end }).length === 0 ? parent : node;
  const pieces = [separatorAt(source, place.getStart()), ...chainPieces(reading.read, reading.optionalSteps)];
  if (continuesLine(source, node.end) && !ts.isParenthesizedExpression(parent)) pieces.push(';');
  return {
    status: 'rewritten',
    sites: [{ node, message: 'Use an optional chain.' }],
    edits: [replace(place.getStart(), place.end, ...pieces)],
    uses: ['nullish'],
  };
}

/**
 * Elsewhere a chain may differ or fail a linter. Called or deleted, `(a?.b)` still belongs to `a`, and ESLint's
 * no-unsafe-optional-chaining refuses `[...a?.b]`.
 */
function isUsedAsValue(node: ts.Node): boolean {
  const value = withWrappers(node);
  const { parent } = value;
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name);
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== value;
  if (ts.isConditionalExpression(parent)) return isUsedAsValue(parent);
  if (!ts.isBinaryExpression(parent)) return TAKES_ANY_VALUE.has(parent.kind);
  const operator = ts.tokenToString(parent.operatorToken.kind)!;
  if (operator === '=') return ts.isIdentifier(parent.left) || isAccess(parent.left);
  return isEquality(parent) || (/^(?:\|\||\?\?)$/.test(operator) && isUsedAsValue(parent));
}

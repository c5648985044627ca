import { callOf, isAccess, rangeOf, withWrappers } from '../../src/analysis/syntax/nodes.js';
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

const NO_PLACE_FOR_A_CHAIN = new Set([
  ts.SyntaxKind.TaggedTemplateExpression,
  ts.SyntaxKind.DeleteExpression,
  ts.SyntaxKind.ExpressionStatement,
  ts.SyntaxKind.SpreadElement,
  ts.SyntaxKind.ForOfStatement,
]);

/** Whether a default is only `undefined` for a missing object, as in `user ? user.name : undefined`. That is never a pattern. */
export function isOptionalRead({ value, optionalSteps, obstacle }: Reading): boolean {
  const testsValueToo =
    obstacle === 'falsy-default' || obstacle === 'falsy-source' || obstacle === 'presence-check';
  return !value && optionalSteps.length > 0 && !testsValueToo;
}

/** `user?.name`, where that is exact and the target allows it. Otherwise the code is fine as it is, and is no site. */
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
  if (!context.supports('nullish') || isUnchecked(source, context)) return undefined;
  const { parent } = node;
  const isOperand =
    ts.isParenthesizedExpression(parent) &&
    ts.isBinaryExpression(parent.parent) &&
    !/\w/.test(source.text.charAt(parent.end));
  const place = isOperand && commentsIn(source, rangeOf(parent)).length === 0 ? parent : node;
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
 * Called or deleted, `(a?.b)` still belongs to `a`, and the result of a conditional does not. Where undefined would
 * throw, as in `[...a?.b]`, ESLint's no-unsafe-optional-chaining refuses the chain.
 */
function isUsedAsValue(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name);
  return !callOf(node) && !isAccess(parent) && !NO_PLACE_FOR_A_CHAIN.has(parent.kind);
}

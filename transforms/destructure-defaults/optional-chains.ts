import { callOf, rangeOf, withWrappers } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import { commentsIn } from '../../src/editing/comments/comments.js';
import { continuesLine } from '../../src/editing/layout/semicolons.js';
import { separatorAt } from '../../src/editing/layout/whitespace.js';
import { replace } from '../../src/editing/text/edit.js';
import type { Source } from '../../src/source/parse.js';
import type { Context, Rewrite } from '../transform.js';
import { chainPieces } from './printing/pieces.js';
import { readConditional } from './reading/initializers.js';
import type { Reading } from './reading/reading.js';
import { nullishObstacle } from './rules/plan.js';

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
  if (!context.supports('nullish')) return undefined;
  const pieces = [separatorAt(source, node.getStart()), ...chainPieces(reading.read, reading.optionalSteps)];
  if (continuesLine(source, node.end) && !ts.isParenthesizedExpression(node.parent)) pieces.push(';');
  return {
    status: 'rewritten',
    sites: [{ node, message: 'Use an optional chain.' }],
    edits: [replace(node.getStart(), node.end, ...pieces)],
    uses: ['nullish'],
  };
}

/** Called or deleted, `(a?.b)` still belongs to `a`, and the result of a conditional does not. */
function isUsedAsValue(node: ts.Node): boolean {
  const { parent } = withWrappers(node);
  return (
    !callOf(node) &&
    !ts.isTaggedTemplateExpression(parent) &&
    !ts.isDeleteExpression(parent) &&
    !ts.isExpressionStatement(parent)
  );
}

import { type Requirement, requirementsOf } from '../../../src/analysis/syntax/conditions.js';
import { isBinary, skipParentheses } from '../../../src/analysis/syntax/nodes.js';
import { isReference } from '../../../src/analysis/syntax/references.js';
import { memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Context } from '../../transform.js';
import { readChoice } from './choice.js';
import { decide, type Reading, type Value, valueOf } from './reading.js';

const { SyntaxKind } = ts;

/** Reads an expression as "this value, or else that default". `||` and `&&` count only where they are allowed. */
export function readInitializer(initializer: ts.Expression, context: Context): Reading | undefined {
  const node = skipParentheses(initializer);
  if (ts.isConditionalExpression(node)) return readConditional(node);
  if (isBinary(node, SyntaxKind.BarBarToken))
    return context.allows('falsy-default') ? readOrChain(node) : undefined;
  return isBinary(node, SyntaxKind.AmpersandAmpersandToken) && context.allows('falsy-source')
    ? readAndChain(node)
    : undefined;
}

/** Several rewrites ask about each conditional. */
export const readConditional = memoize(
  ({ condition, whenTrue, whenFalse }: ts.ConditionalExpression): Reading | undefined =>
    readDefault(requirementsOf(condition, true), whenTrue, valueOf(whenFalse)) ??
    readDefault(requirementsOf(condition, false), whenFalse, valueOf(whenTrue)),
);

/** `chosen` is the result when all the requirements are met, and `otherwise` when one is not. */
function readDefault(
  requirements: readonly Requirement[],
  chosen: ts.Expression,
  otherwise: Value | undefined,
): Reading | undefined {
  const choice = readChoice(requirements, chosen);
  return choice && decide(choice, otherwise);
}

/** `o.n || 5` and `o && o.n || 5` */
function readOrChain(node: ts.BinaryExpression): Reading | undefined {
  let first = node;
  while (isBinary(first.left, SyntaxKind.BarBarToken)) first = first.left;
  const tests = requirementsOf(first.left, true);
  const value = first === node ? valueOf(node.right) : { ...valueOf(first.right), end: node.end, node };
  return isPlainChain(first.left) ? readDefault(tests, tests.at(-1)!.test, value) : undefined;
}

/** `o && o.n` */
function readAndChain(node: ts.BinaryExpression): Reading | undefined {
  const reading = isPlainChain(node)
    ? readDefault(requirementsOf(node.left, true), node.right, undefined)
    : undefined;
  if (reading?.obstacle === 'nested-guard') return undefined;
  return reading && { ...reading, obstacle: reading.obstacle ?? 'falsy-source' };
}

function isPlainChain(expression: ts.Expression): boolean {
  const node = skipParentheses(expression);
  return isBinary(node, SyntaxKind.AmpersandAmpersandToken)
    ? isPlainChain(node.left) && isPlainChain(node.right)
    : isReference(node);
}

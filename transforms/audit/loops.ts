import { type Access, isAccess, statementsOf, withoutFallback } from '../../src/analysis/syntax/nodes.js';
import { isSameExpression } from '../../src/analysis/syntax/references.js';
import { ts } from '../../src/base/compiler.cjs';
import { indexAround, within } from '../../src/source/node-index.js';
import { guardOf, keyOf } from '../for-in-keys/guard/guard.js';
import type { Context } from '../transform.js';
import { hasNoPrototype, valuesOf } from './values.js';

/** A `for...in` with no own check, over an object that may inherit enumerable keys. */
export function isUnguarded(loop: ts.ForInStatement, context: Context): boolean {
  const key = keyOf(loop);
  if (!key || statementsOf(loop.statement).length === 0 || guardOf(loop, context)) return false;
  if (isOwnTable(loop.expression)) return false;
  // Any call that asks "has" or "own" about the key shows that the author thought of it.
  return !within(indexAround(loop).calls, loop.statement).some(
    (call) =>
      ts.isCallExpression(call) &&
      /has|own/i.test(call.expression.getText()) &&
      call.arguments.some((argument) => isSameExpression(argument, key)),
  );
}

/**
 * A literal inherits no enumerable key. Nor, nearly always, does a table that the program keeps in a property,
 * such as `this.layers`. What is left is what callers pass in, instances and arrays.
 */
function isOwnTable(source: ts.Expression): boolean {
  const object = withoutFallback(source);
  const values = valuesOf(object).map(withoutFallback);
  if (values.some((value) => ts.isArrayLiteralExpression(value) || ts.isNewExpression(value))) return false;
  const isTable = (value: ts.Expression): boolean =>
    ts.isObjectLiteralExpression(value) || hasNoPrototype(value) || (isAccess(value) && !isArgument(value));
  return isTable(object) || (values.length > 0 && values.every(isTable));
}

function isArgument({ expression }: Access): boolean {
  return ts.isIdentifier(expression) && expression.text === 'arguments';
}

import { ts } from '../../src/compiler.cjs';
import { indexAround, within } from '../../src/analysis/node-index.js';
import { isReference, isSameExpression } from '../../src/analysis/references.js';
import { statementsOf } from '../../src/analysis/syntax.js';
import { guardOf, keyOf } from '../for-in-keys/guard.js';
import type { Context } from '../transform.js';
import { hasNoPrototype, valuesOf } from './values.js';

/** A `for...in` with no own check, over an object that may inherit enumerable keys. */
export function isUnguarded(loop: ts.ForInStatement, context: Context): boolean {
  const key = keyOf(loop);
  if (!key || statementsOf(loop.statement).length === 0 || guardOf(loop, context)) return false;
  const values = isReference(loop.expression) ? valuesOf(loop.expression) : [loop.expression];
  const inheritsNothing = (value: ts.Expression): boolean =>
    ts.isObjectLiteralExpression(value) || hasNoPrototype(value);
  if (values.length > 0 && values.every(inheritsNothing)) return false;
  // Any call that asks "has" or "own" about the key shows that the author thought of it.
  return !within(indexAround(loop).calls, loop.statement).some(
    (call) =>
      ts.isCallExpression(call) &&
      /has|own/i.test(call.expression.getText()) &&
      call.arguments.some((argument) => isSameExpression(argument, key)),
  );
}

import { argumentsFor } from '../../../src/analysis/effects/functions.js';
import { type Mutation, removalsIn } from '../../../src/analysis/effects/mutations.js';
import { unchangedParameter } from '../../../src/analysis/scope/bindings.js';
import { accessedName, contains, functionOf } from '../../../src/analysis/syntax/nodes.js';
import { isPartOf, isSameExpression } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { GuardedLoop } from '../guard/guard.js';
import { mayBeSameInFile, sharePlace, whereaboutsOf } from '../objects/identity.js';
import { changeDuring, isCurrentKey } from './changes.js';
import { turnOf } from './turn.js';

/** Code in this file that may take a key from the object before the loop has come to it. */
export function removalDuring(site: GuardedLoop): ts.Node | undefined {
  const { loop, object } = site;
  const { creations, isUnknown } = whereaboutsOf(object);
  // Most files call `pop` or `splice` on something, and few loops are over an array. So such a call only counts
  // if the file connects its array with the loop's object.
  const mayBeTheArray = (array: ts.Expression): boolean =>
    sharePlace(array, object) ||
    ((isUnknown || !creations.every(ts.isObjectLiteralExpression)) && mayBeSameInFile(array, object));
  return changeDuring(site, {
    mutations: removalsIn(loop.getSourceFile()),
    object,
    spares: (removal) =>
      (!isDeletion(removal) && !mayBeTheArray(removal.object)) ||
      isPartOf(removal.object, object) ||
      isPartOf(object, removal.object) ||
      isInAnotherCall(removal, site),
  });
}

/** As opposed to a method that shortens or reorders an array. */
function isDeletion({ node, key }: Mutation): boolean {
  return (
    ts.isDeleteExpression(node) ||
    (ts.isCallExpression(node) && !!key && accessedName(node.expression) !== 'removeItem')
  );
}

/**
 * In `function clean(o) { for (…of o) clean(o[k]); delete o.x; }`, the `delete` runs after the loop. It could only
 * disturb the loop from a second call with the same `o`. A call with a part of `o`, or from the top level, is not one.
 */
function isInAnotherCall(removal: Mutation, site: GuardedLoop): boolean {
  const { loop, object } = site;
  const owner = functionOf(loop);
  const parameter = unchangedParameter(object);
  if (parameter?.parent !== owner) return false;
  if (functionOf(removal.node) !== owner || !isSameExpression(removal.object, object)) return false;
  if (contains(loop, removal.node) && !isCurrentKey(removal, site)) return false;
  const runsAlone = (argument: ts.Expression): boolean =>
    ts.isSourceFile(functionOf(argument)) && turnOf(site).pauses.length === 0;
  return (
    argumentsFor(parameter)?.every((argument) => isPartOf(argument, object) || runsAlone(argument)) ?? false
  );
}

import { type Invocation, mayRunUserCode } from '../../../src/analysis/effects/effects.js';
import {
  type Mutation,
  mutationsWithin,
  propertyWritesIn,
  removalsIn,
} from '../../../src/analysis/effects/mutations.js';
import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { isAccess, isLoop, unwrap } from '../../../src/analysis/syntax/nodes.js';
import { isPartOf } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { GuardedLoop } from '../guard/guard.js';
import { calleeOf } from '../objects/callees.js';
import { mayBeSameInFile, mayBeSameObject, whereaboutsOf } from '../objects/identity.js';
import { changeDuring, isCurrentKey } from './changes.js';
import { turnOf } from './turn.js';

/** Whether a value may change between the start of the loop and a read of it, the last of which is given. */
export function valuesMayChange(site: GuardedLoop, lastRead: ts.Node): boolean {
  const { loop, object } = site;
  if (isOpenToUnseenCode(site)) return true;
  const hits = ({ object: changed }: Mutation): boolean =>
    !isPartOf(changed, object) && !isPartOf(object, changed) && mayBeSameObject(changed, object);
  // `to[key] = from[key]` is harmless even if the two are one object.
  const comesTooLate = (change: Mutation): boolean =>
    isCurrentKey(change, site) &&
    lastRead.end <= change.node.parent.end &&
    ts.findAncestor(change.node, isLoop) === loop &&
    !mayBeSameInFile(change.object, object);
  return [propertyWritesIn, removalsIn]
    .map((listIn) => listIn(loop.getSourceFile()))
    .some(
      (mutations) =>
        mutationsWithin(mutations, loop.statement).some((change) => hits(change) && !comesTooLate(change)) ||
        !!changeDuring(site, { mutations, object, hits }),
    );
}

function isOpenToUnseenCode(site: GuardedLoop): boolean {
  const { object } = site;
  const { calls, pauses, runsUnseenCode } = turnOf(site);
  const { hasEscaped, isFromOutside } = whereaboutsOf(object);
  if (pauses.length > 0 && (hasEscaped || isFromOutside)) return true;
  // Other code can reach a property or a module's variable without being handed it. A call on a value, such as
  // `o[k].draw()`, is assumed to change only that value.
  const declaration = ts.isIdentifier(object) ? bindingOf(object).declarations[0] : undefined;
  const isParameter = !!declaration && ts.isParameter(declaration.parent);
  const isShared = hasEscaped || (isFromOutside && !isParameter);
  const mayFindIt = (call: Invocation): boolean => isShared && !isPartOf(calleeOf(call), object);
  return (
    runsUnseenCode && calls.filter(mayRunUserCode).some((call) => mayFindIt(call) || handsOver(call, object))
  );
}

/** Whether a call is given the object, or something that holds it. */
function handsOver(call: Invocation, object: ts.Expression): boolean {
  if (ts.isTaggedTemplateExpression(call)) return false;
  const callee = unwrap(call.expression);
  const given = [...(isAccess(callee) ? [callee.expression] : []), ...(call.arguments ?? [])];
  return given.some(
    (value) => isPartOf(object, value) || (!isPartOf(value, object) && mayBeSameInFile(value, object)),
  );
}

import {
  type Mutation,
  mutationsWithin,
  propertyWritesIn,
  removalsIn,
} from '../../../src/analysis/effects/mutations.js';
import { alwaysEvaluatedIn } from '../../../src/analysis/nullness/reads.js';
import { accessedName, evaluatedIn, isAccess, isLoop, unwrap } from '../../../src/analysis/syntax/nodes.js';
import { isPartOf } from '../../../src/analysis/syntax/references.js';
import { memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { indexOf } from '../../../src/source/node-index.js';
import { type GuardedLoop, guardedStatements } from '../guard/guard.js';
import { mayBeSameInFile, mayBeSameObject, whereaboutsOf } from '../objects/identity.js';
import { changeDuring, isCurrentKey } from './changes.js';
import { turnOf } from './turn.js';

/** Whether a value may change between the start of the loop and a read of it, the last of which is given. */
export function valuesMayChange(site: GuardedLoop, lastRead: ts.Node): boolean {
  const { loop, object } = site;
  if (isOpenToUnseenCode(site) || receiversIn(loop.getSourceFile()).has(object.getText())) return true;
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

/** The objects whose methods a file calls anywhere. One such as an array's `fill` may do anything to its object. */
const receiversIn = memoize((tree: ts.SourceFile): Set<string> => {
  const callees = indexOf(tree)
    .calls.filter(ts.isCallExpression)
    .map(({ expression }) => unwrap(expression));
  const methods = callees.filter(isAccess).filter((callee) => accessedName(callee) !== 'hasOwnProperty');
  return new Set(methods.map(({ expression }) => unwrap(expression).getText()));
});

/** Code that the file does not show may replace a value of any object that is not this file's alone. */
function isOpenToUnseenCode(site: GuardedLoop): boolean {
  const { pauses, runsUnseenCode } = turnOf(site);
  const { hasEscaped, isFromOutside, isUnknown } = whereaboutsOf(site.object);
  return (runsUnseenCode || pauses.length > 0) && (hasEscaped || isFromOutside || isUnknown);
}

/** Whether the loop comes to this read for every own key, outside any `try`. A getter would show the difference. */
export function isReadEachTurn(site: GuardedLoop, read: ts.Node): boolean {
  const { loop } = site;
  const body = guardedStatements(site) ?? [];
  const skipsARead = (node: ts.Node): boolean => {
    if (!ts.isBreakOrContinueStatement(node)) return ts.isReturnStatement(node) || ts.isThrowStatement(node);
    const isBreak = ts.isBreakStatement(node);
    const target = ts.findAncestor(
      node,
      (outer) => isLoop(outer) || (isBreak && ts.isSwitchStatement(outer)),
    );
    return !!node.label || (target === loop && (isBreak || node.pos < read.pos));
  };
  return (
    body.flatMap(alwaysEvaluatedIn).includes(read) &&
    !body.flatMap(evaluatedIn).some(skipsARead) &&
    !ts.findAncestor(loop, ts.isTryStatement)
  );
}

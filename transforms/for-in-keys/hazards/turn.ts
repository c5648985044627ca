import type { Invocation } from '../../../src/analysis/effects/effects.js';
import { functionOf, isDeferred, isLoop, siblingsOf } from '../../../src/analysis/syntax/nodes.js';
import { memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { indexAround, within } from '../../../src/source/node-index.js';
import type { GuardedLoop } from '../guard/guard.js';
import { type Callees, calleesOf, startersOf } from '../objects/callees.js';

/** What can run between one test of a loop's guard and the next. */
export interface Turn extends Callees {
  /** The body's own calls. */
  calls: Invocation[];
  /** The body's own `await`s and `yield`s. */
  pauses: ts.Node[];
}

export const turnOf = memoize(({ loop, check }: GuardedLoop): Turn => {
  const index = indexAround(loop);
  const staysInLoop = (node: ts.Node): boolean => node !== check && !isOnTheWayOut(node, loop);
  const calls = within(index.calls, loop.statement).filter(staysInLoop);
  const pauses = within(index.pauses, loop.statement).filter(
    (pause) => functionOf(pause) === functionOf(loop) && staysInLoop(pause),
  );
  return { ...calleesOf(calls, loop.statement), calls, pauses };
});

/** Whether code outside the body, which the body does not call by name, can still run during a turn. */
export function mayBeStartedMeanwhile(owner: ts.Node, site: GuardedLoop): boolean {
  const { runsUnseenCode, pauses } = turnOf(site);
  if (!runsUnseenCode && pauses.length === 0) return false;
  const { unseenCode, topLevel } = startersOf(owner);
  return unseenCode || (topLevel && pauses.length > 0 && !ts.isSourceFile(functionOf(site.loop)));
}

/** Whether the loop surely ends after a node of its body, so that what the node changes cannot reach the guard. */
export function isOnTheWayOut(node: ts.Node, loop: ts.ForInStatement): boolean {
  const around: ts.Node[] = [];
  for (let outer = node; outer !== loop; outer = outer.parent) {
    // Only the loop's own function can leave it.
    if (isDeferred(outer)) around.length = 0;
    around.push(outer);
  }
  const statement = around.find((outer) => ts.isStatement(outer));
  if (!statement || around.some(ts.isTryStatement)) return false;
  const place = siblingsOf(statement);
  const next = place?.list[place.index + 1];
  const runsStraightOn = ts.isExpressionStatement(statement) || ts.isVariableStatement(statement);
  return leaves(statement, loop) || (runsStraightOn && !!next && leaves(next, loop));
}

export function leaves(statement: ts.Node, loop: ts.ForInStatement): boolean {
  if (!ts.isBreakStatement(statement))
    return ts.isReturnStatement(statement) || ts.isThrowStatement(statement);
  return (
    !statement.label &&
    ts.findAncestor(statement, (outer) => isLoop(outer) || ts.isSwitchStatement(outer)) === loop
  );
}

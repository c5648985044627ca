import type { Invocation } from '../../../src/analysis/effects/effects.js';
import { functionOf } from '../../../src/analysis/syntax/nodes.js';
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
  const calls = within(index.calls, loop.statement).filter((call) => call !== check);
  const pauses = within(index.pauses, loop.statement).filter(
    (pause) => functionOf(pause) === functionOf(loop),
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

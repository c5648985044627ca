import type { Invocation } from '../../../src/analysis/effects/effects.js';
import {
  callersOf,
  functionNameOf,
  isConstructor,
  isFunction,
} from '../../../src/analysis/effects/functions.js';
import { functionOf } from '../../../src/analysis/syntax/nodes.js';
import { memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { indexAround, within } from '../../../src/source/node-index.js';
import type { GuardedLoop } from '../guard/guard.js';
import { type Callees, calleesOf } from '../objects/callees.js';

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
  // The top level only goes on while a function waits.
  const mayRun = (starter: ts.Node): boolean =>
    !ts.isSourceFile(starter) || (pauses.length > 0 && !ts.isSourceFile(functionOf(site.loop)));
  return startersOf(owner).some(mayRun);
}

/** Any code may call a function, except `init`. That sets a new object up, unless this file calls it at other times too. */
const startersOf = memoize((owner: ts.Node): ts.Node[] => {
  const isSetUp = isFunction(owner) && /^_*init(?:iali[sz]e)?$/.test(functionNameOf(owner));
  if (!isSetUp || callersOf(owner).isHandedOn) return [owner];
  return callersOf(owner)
    .calls.map(({ node }) => functionOf(node))
    .filter((caller) => !isConstructor(caller));
});

import { isFunction } from '../../../src/analysis/effects/functions.js';
import { type Mutation, mutationsWithin } from '../../../src/analysis/effects/mutations.js';
import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { canPause, functionOf } from '../../../src/analysis/syntax/nodes.js';
import { isSameExpression } from '../../../src/analysis/syntax/references.js';
import { append, firstOf, memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { within } from '../../../src/source/node-index.js';
import type { GuardedLoop } from '../guard/guard.js';
import { creatorOf, mayBeSameObject, whereaboutsOf } from '../objects/identity.js';
import { type Place, UNKNOWN } from '../objects/places.js';
import { mayBeStartedMeanwhile, turnOf } from './turn.js';

/** A search for changes to one object. */
export interface ChangeSearch {
  /** In source order. */
  mutations: Mutation[];
  object: ts.Expression;
  /** Whether a change that the loop makes itself, in its body or in what that calls, may be to the object. */
  hits?: (mutation: Mutation) => boolean;
  /** Changes that never matter, wherever they stand. */
  spares?: (mutation: Mutation) => boolean;
}

const ESCAPED = 'escaped';

/** The changes by each place of their object, so that those that `mayBeSameInFile` are found in linear time. */
const byPlace = memoize((mutations: Mutation[]): Map<Place, Mutation[]> => {
  const lists = new Map<Place, Mutation[]>();
  for (const mutation of mutations) {
    const { places, isUnknown, hasEscaped } = whereaboutsOf(mutation.object);
    for (const place of places) append(lists, place, mutation);
    if (isUnknown) append(lists, UNKNOWN, mutation);
    if (hasEscaped) append(lists, ESCAPED, mutation);
  }
  return lists;
});

/** One of the changes that may be made to the object between two turns of the loop. */
export function changeDuring(
  site: GuardedLoop,
  { mutations, object, hits = (change) => mayBeSameObject(change.object, object), spares }: ChangeSearch,
): ts.Node | undefined {
  const { loop } = site;
  const { functions, runsUnseenCode, pauses } = turnOf(site);
  const isMadeInBody = (mutation: Mutation): boolean => !isCurrentKey(mutation, site) && !spares?.(mutation);
  const matters = (mutation: Mutation): boolean =>
    !isToNewObject(mutation, object, site) && !spares?.(mutation);
  const own =
    mutationsWithin(mutations, loop.statement).find((each) => isMadeInBody(each) && hits(each)) ??
    firstOf(functions, (fn) => mutationsWithin(mutations, fn).find((each) => matters(each) && hits(each)));
  if (own || (!runsUnseenCode && pauses.length === 0)) return own?.node;
  // Other files may now call any function of this one. Only those that can find the object by themselves count:
  // one that is handed the object changes it for its caller, and other files are assumed not to do that.
  const { places, isUnknown, hasEscaped } = whereaboutsOf(object);
  const mayRun = (mutation: Mutation): boolean =>
    matters(mutation) && mayBeStartedMeanwhile(functionOf(mutation.node), site);
  const meetingPlaces = [...places, ...(hasEscaped ? [UNKNOWN] : []), ...(isUnknown ? [ESCAPED] : [])];
  return firstOf(meetingPlaces, (place) => byPlace(mutations).get(place)?.find(mayRun))?.node;
}

/**
 * Whether a function changes an object that it has made itself. A call that starts during the loop makes a new one, which
 * cannot be the loop's. If either side can `await` or `yield`, the call may have started earlier and made the loop's object.
 */
function isToNewObject(
  { node, object: changed }: Mutation,
  object: ts.Expression,
  site: GuardedLoop,
): boolean {
  const owner = functionOf(node);
  if (!isFunction(owner) || creatorOf(changed) !== owner) return false;
  const isLoopsOwn = creatorOf(object) === owner && functionOf(site.loop) === owner;
  return isLoopsOwn || (turnOf(site).pauses.length === 0 && !canPause(owner));
}

export function isCurrentKey({ key: changed }: Mutation, { loop, key }: GuardedLoop): boolean {
  const isComputed =
    !!changed && !(ts.isPropertyAccessExpression(changed.parent) && changed.parent.name === changed);
  return (
    isComputed && isSameExpression(changed, key) && within(bindingOf(key).writes, loop.statement).length === 0
  );
}

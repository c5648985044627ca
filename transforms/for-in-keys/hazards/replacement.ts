import { foreignWriters, variablesIn, writeDuringPause } from '../../../src/analysis/effects/effects.js';
import {
  callersOf,
  type FunctionNode,
  isConstructor,
  isFunction,
  membersNamed,
  resultsOf,
} from '../../../src/analysis/effects/functions.js';
import { type Mutation, propertyChangesIn, removalsIn } from '../../../src/analysis/effects/mutations.js';
import { type Binding, bindingOf } from '../../../src/analysis/scope/bindings.js';
import {
  type Access,
  accessedName,
  contains,
  descendants,
  functionOf,
  isAccess,
  isThisOrSuper,
  withoutFallback,
} from '../../../src/analysis/syntax/nodes.js';
import { isReference, pathOf } from '../../../src/analysis/syntax/references.js';
import { firstOf, memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { within } from '../../../src/source/node-index.js';
import type { GuardedLoop } from '../guard/guard.js';
import { sharePlace } from '../objects/identity.js';
import { changeDuring, type ChangeSearch } from './changes.js';
import { mayBeStartedMeanwhile, turnOf } from './turn.js';

/** Code that may make the expression that names the object mean another one during the loop. */
export function replacementDuring(site: GuardedLoop): ts.Node | undefined {
  const references = new Set([site.object]);
  for (const reference of references) {
    if (!isReference(reference)) return reference;
    const steps = pathOf(reference).filter(isAccess);
    const change =
      firstOf(variablesIn(reference), (name) => assignmentDuring(bindingOf(name), site)) ??
      firstOf(steps, (step) => overwriteDuring(step, site));
    if (change) return change;
    for (const step of steps) {
      if (ts.isElementAccessExpression(step))
        for (const inKey of descendants(step.argumentExpression).filter(isAccess)) references.add(inKey);
      const behindGetters = membersNamed(step, 'getters', accessedName(step)).flatMap(resultsOf);
      for (const result of behindGetters) references.add(withoutFallback(result));
    }
  }
  return undefined;
}

function assignmentDuring(variable: Binding, site: GuardedLoop): ts.Node | undefined {
  const { loop } = site;
  const { functions, pauses } = turnOf(site);
  const [inBody] = within(variable.writes, loop);
  if (inBody) return inBody;
  const isReached = (writer: ts.Node): boolean =>
    functions.some((fn) => contains(fn, writer)) || mayBeStartedMeanwhile(writer, site);
  const writer = foreignWriters(variable).find(isReached);
  if (writer) return variable.writes.find((write) => functionOf(write) === writer);
  return pauses.length > 0 ? writeDuringPause(variable, loop) : undefined;
}

function overwriteDuring(step: Access, site: GuardedLoop): ts.Node | undefined {
  const { all, byName } = propertyChangesIn(step.getSourceFile());
  const name = accessedName(step);
  const holder = step.expression;
  const search = (mutations: Mutation[] | undefined, spares: ChangeSearch['spares']): ts.Node | undefined =>
    mutations && changeDuring(site, { mutations, object: holder, spares });
  // `a[i] = …` could overwrite any property of any object. So with a computed key, the objects must share a place.
  const isElsewhere = (change: Mutation): boolean =>
    setsItselfUp(change, site) || !sharePlace(change.object, holder);
  if (name === undefined || /^\d/.test(name))
    return search(all, isElsewhere) ?? search(removalsIn(step.getSourceFile()), isElsewhere);
  return (
    search(byName.get(name), (change) => setsItselfUp(change, site)) ??
    search(byName.get(undefined), isElsewhere)
  );
}

/** A constructor's `this` is a new object, unless the loop stands in it or a method runs it again. */
function setsItselfUp({ node, object }: Mutation, { loop }: GuardedLoop): boolean {
  const owner = functionOf(node);
  if (!isThisOrSuper(object) || !isFunction(owner) || !isConstructor(owner) || contains(loop, node))
    return false;
  return !isRunAgain(owner);
}

const isRunAgain = memoize((constructor: FunctionNode): boolean =>
  callersOf(constructor).calls.some(
    ({ node }) => ts.isCallExpression(node) && !isConstructor(functionOf(node)),
  ),
);

import { type Binding, bindingOf } from '../../src/analysis/scope/bindings.js';
import { rootOf } from '../../src/analysis/syntax/references.js';
import { groupBy } from '../../src/base/collections.js';
import { ts } from '../../src/base/compiler.cjs';
import { isSpared } from '../../src/editing/comments/spared.js';
import { declarationsFreedBy } from '../../src/editing/unused/freed.js';
import { sourceOf } from '../../src/source/parse.js';
import type { Context, Hold, Outcome } from '../transform.js';
import { migrateCall, needsFallback, type Use } from './call.js';

/** `Object.hasOwn(o ?? {}, k)` reads worse than the helper, so it is only written to be rid of the helper's name. */
export function migrateByName(uses: Use[], context: Context): Outcome[] {
  const groups = groupBy(uses, ({ call }) => nameOf(call) ?? call);
  return [...groups.values()].flatMap((group) => migrateUses(group, context));
}

/** The variable that a helper is called through, such as `_` or `has`. */
function nameOf(call: ts.CallExpression): Binding | undefined {
  const root = rootOf(call.expression);
  return ts.isIdentifier(root) ? bindingOf(root) : undefined;
}

function migrateUses(uses: Use[], context: Context): Outcome[] {
  const all = uses.map((use) => ({ use, outcome: migrateCall(use, context), isPlain: !needsFallback(use) }));
  const goes = (isRemoved: (outcome: Outcome) => boolean): boolean =>
    losesLastUse(all.filter(({ outcome }) => isRemoved(outcome)).map(({ use }) => use.call));
  const isReady = (outcome: Outcome): boolean => outcome.status !== 'held';
  // The plain calls have a pass of their own first, as the engine may yet refuse one.
  const isLastPass =
    !context.supports('hasOwn') || !all.some(({ outcome, isPlain }) => isPlain && isReady(outcome));
  const outcomes = all.map(({ outcome }) => outcome);
  const goesNow = goes(isReady);
  if (goesNow && context.allows('helper-stays')) return outcomes;
  if (goesNow && isLastPass) return allOrNone(outcomes);
  const goesWithFlags = goes((outcome) => isReady(outcome) || (outcome as Hold).liftedBy.length > 0);
  const allCodes = outcomes.flatMap((outcome) => (outcome.status === 'held' ? outcome.liftedBy : []));
  return all.map(({ use, outcome, isPlain }) => {
    if (isPlain) return outcome;
    // The name only goes once every call does, so each needs the codes of all.
    if (goesWithFlags && outcome.status === 'held') return { ...outcome, liftedBy: [...new Set(allCodes)] };
    return migrateCall(use, context, { reason: 'helper-stays' });
  });
}

function losesLastUse(calls: ts.CallExpression[]): boolean {
  if (!calls[0]) return false;
  const [source, name] = [sourceOf(calls[0]), nameOf(calls[0])];
  const callees = calls.map(({ expression }) => expression).filter(({ end }) => !isSpared(source, end));
  return !name || declarationsFreedBy(source, callees).has(name.declarations[0]!.parent);
}

function allOrNone(outcomes: Outcome[]): Outcome[] {
  const rewrites = outcomes.filter((outcome) => outcome.status === 'rewritten');
  if (rewrites.length < outcomes.length) return outcomes;
  return [
    {
      status: 'rewritten',
      sites: rewrites.flatMap(({ sites }) => sites),
      edits: rewrites.flatMap(({ edits }) => edits),
      uses: rewrites.flatMap(({ uses = [] }) => uses),
      removes: rewrites.flatMap(({ removes = [] }) => removes),
    },
  ];
}

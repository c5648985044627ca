import { mayNotBeObject } from '../../src/analysis/flowtype/objections.js';
import { legacyCheckOf, overrideOfCheck } from '../../src/analysis/own-checks/own-checks.js';
import { ts } from '../../src/base/compiler.cjs';
import { type Edit } from '../../src/editing/text/edit.js';
import { indexOf } from '../../src/source/node-index.js';
import { type Source } from '../../src/source/parse.js';
import { type Context, hold, type Obstacle, type Outcome } from '../transform.js';
import { rebuildAround, swapCallee, toHasOwn } from './call.js';
import { keySearches } from './key-search.js';
import { callsProjectFunction, holdLookAlike } from './look-alikes.js';
import { methodReplacement } from './method.js';
import { trackingOf } from './reactivity.js';

export default function hasOwn({ tree }: Source, context: Context): Outcome[] {
  const calls = indexOf(tree).calls.filter(ts.isCallExpression);
  return [
    ...calls.flatMap((call) => migrateCall(call, context) ?? []),
    ...keySearches(tree, context).map((search) => toHasOwn(search, context)),
  ];
}

function migrateCall(call: ts.CallExpression, context: Context): Outcome | undefined {
  const check = legacyCheckOf(call, context.loadModule);
  if (check === undefined) return holdLookAlike(call, context);
  // The calls of a project's own wrapper stay, and its body is rewritten.
  if (check === 'arity' && callsProjectFunction(call, context)) return undefined;
  if (typeof check === 'string') return hold(call, check);
  const found = overrideOfCheck(check);
  const override: Obstacle | undefined = found && { reason: 'override', ...found };
  if (check.form === 'method') {
    if (callsProjectFunction(call, context)) return hold(call, 'override');
    return toHasOwn(methodReplacement(call, check, override, context), context);
  }
  if (mayNotBeObject(check.object)) return hold(call, 'flow-type');
  const edits = (): Edit[] =>
    check.form === 'direct' ? swapCallee(call) : rebuildAround(call, { ...check, call });
  // `o.hasOwnProperty.call(o, k)` runs the object's own method, like the method form.
  const obstacles = [override, check.isOwnMethod ? trackingOf(check.object, check.key, context) : undefined];
  return toHasOwn(
    {
      node: call,
      obstacles,
      edits,
      removes: [call.expression, ...call.arguments.filter(({ end }) => end <= check.object.pos)],
    },
    context,
  );
}

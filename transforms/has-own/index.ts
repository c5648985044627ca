import { mayNotBeObject } from '../../src/analysis/flowtype/objections.js';
import { replacementOfBuiltIn } from '../../src/analysis/own-checks/overrides.js';
import {
  isUncurriedMethod,
  legacyCheckOf,
  overrideOfCheck,
} from '../../src/analysis/own-checks/own-checks.js';
import { bindingOf } from '../../src/analysis/scope/bindings.js';
import { callOf, withWrappers } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import { separatorAt } from '../../src/editing/layout/whitespace.js';
import { type Edit, replace } from '../../src/editing/text/edit.js';
import { indexOf } from '../../src/source/node-index.js';
import { type Source, sourceOf } from '../../src/source/parse.js';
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
  if (check === undefined)
    return isUncurriedMethod(call) ? replaceUncurried(call, context) : holdLookAlike(call, context);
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

/** `call.bind(hasOwnProperty)` is `Object.hasOwn` itself. While it has calls, they are the sites, and take it along. */
function replaceUncurried(node: ts.CallExpression, context: Context): Outcome | undefined {
  const { parent } = withWrappers(node);
  const name = ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? parent.name : undefined;
  if ((name ? bindingOf(name).references : [node]).some(callOf)) return undefined;
  // The new type takes fewer arguments than the old, and callers in other files are not checked.
  if (context.types || replacementOfBuiltIn(node.getSourceFile())) return hold(node, 'method-as-value');
  const start = node.getStart();
  const edits = (): Edit[] => [replace(start, node.end, separatorAt(sourceOf(node), start), 'Object.hasOwn')];
  return toHasOwn({ node, edits, removes: [node] }, context);
}

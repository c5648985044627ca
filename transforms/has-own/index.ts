import { mayNotBeObject } from '../../src/analysis/flowtype/objections.js';
import { replacementOfBuiltIn } from '../../src/analysis/own-checks/overrides.js';
import {
  isUncurriedMethod,
  legacyCheckOf,
  overrideOfCheck,
} from '../../src/analysis/own-checks/own-checks.js';
import { bindingOf, isConstant } from '../../src/analysis/scope/bindings.js';
import { isExportedBinding } from '../../src/analysis/scope/visibility.js';
import { accessedName, callOf, withWrappers } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import { separatorAt } from '../../src/editing/layout/whitespace.js';
import { type Edit, replace } from '../../src/editing/text/edit.js';
import { indexOf } from '../../src/source/node-index.js';
import { type Source, sourceOf } from '../../src/source/parse.js';
import { type Context, hold, type Obstacle, type Outcome } from '../transform.js';
import { type LegacyCheck, rebuildAround, swapCallee, toHasOwn } from './call.js';
import { keySearches } from './key-search.js';
import { callsProjectFunction, holdLookAlike } from './look-alikes.js';
import { methodReplacement } from './method.js';
import { trackingOf } from './reactivity.js';

export default function hasOwn({ tree }: Source, context: Context): Outcome[] {
  const calls = indexOf(tree).calls.filter(ts.isCallExpression);
  const replacements = [...uncurriedLeftovers(calls, context), ...keySearches(tree, context)];
  return [
    ...calls.flatMap((call) => migrateCall(call, context) ?? []),
    ...replacements.map((replacement) => toHasOwn(replacement, context)),
  ];
}

/** `call.bind(hasOwnProperty)` is `Object.hasOwn` itself, which matters once no call is left to take the alias along. */
function uncurriedLeftovers(calls: readonly ts.CallExpression[], context: Context): LegacyCheck[] {
  return calls
    .filter((call) => accessedName(call.expression) === 'bind' && isUncurriedMethod(call))
    .flatMap((node) => {
      const { parent } = withWrappers(node);
      const binding =
        ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name) ? bindingOf(parent.name) : undefined;
      if (callOf(node) || (binding && isConstant(binding) && binding.references.some(callOf))) return [];
      const source = sourceOf(node);
      const start = node.getStart();
      const edits = (): Edit[] => [replace(start, node.end, separatorAt(source, start), 'Object.hasOwn')];
      // Its callers in other files are not checked here, and the new type takes fewer arguments than the old.
      const isTypedExport = !!context.types && (!binding || isExportedBinding(binding));
      const obstacles: LegacyCheck['obstacles'] = [
        isTypedExport ? { reason: 'type-error' } : undefined,
        replacementOfBuiltIn(source.tree) ? { reason: 'override', isFinal: true } : undefined,
      ];
      return [{ node, obstacles, edits, removes: [node] }];
    });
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

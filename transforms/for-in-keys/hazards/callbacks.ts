import type { Invocation } from '../../../src/analysis/effects/effects.js';
import { argumentsFor, callersOf, isFunction } from '../../../src/analysis/effects/functions.js';
import { assignedValue, bindingOf, seenThroughConstant } from '../../../src/analysis/scope/bindings.js';
import {
  accessedName,
  accessKeyedBy,
  alternativesOf,
  declaredName,
  isAccess,
  isThisOrSuper,
  lastNameOf,
  unwrap,
} from '../../../src/analysis/syntax/nodes.js';
import { firstOf, memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { identifiersNamed, indexAround, within } from '../../../src/source/node-index.js';
import type { GuardedLoop } from '../guard/guard.js';
import { calleeOf } from '../objects/callees.js';
import { MAX_PLACES } from '../objects/places.js';
import { turnOf } from './turn.js';

/** The names under which an object of options holds a callback. */
const CALLBACK_NAME =
  /^on[A-Z]|^(?:cb|fn|func|each|enter|leave)$|^(?:callback|handler|listener|visit|iterat|predicate|notify)|(?:Callback|Fn)$/;
/** The names of objects whose every function is a callback. */
const CALLBACKS_NAME =
  /^(?:opts?|options|config|settings|hooks|handlers|callbacks|visitor|listener|observer)$/;
const CALLS_ITS_ARGUMENT = /^(?:each|forEach|forOwn|find(?:Index)?|map|flatMap|filter|some|every|reduce)$/;

/** Where the loop hands control to its caller, by a callback or a `yield`, over an object that the caller gave it. */
export function handOverToCaller(site: GuardedLoop): ts.Node | undefined {
  if (!isThisOrSuper(seenThroughConstant(site.object)) && !comesFromCaller(site.object)) return undefined;
  const { calls, functions, pauses } = turnOf(site);
  return pauses.find(ts.isYieldExpression) ?? calls.find(callsBack) ?? firstOf(functions, callbackIn);
}

const callbackIn = memoize((fn: ts.Node): ts.Node | undefined =>
  within(indexAround(fn).calls, fn).find(callsBack),
);

function callsBack(call: Invocation): boolean {
  if (!ts.isCallExpression(call)) return false;
  const callee = calleeOf(call);
  const method = accessedName(callee);
  const holder = isAccess(callee) ? unwrap(callee.expression) : callee;
  if (method === undefined || CALLBACK_NAME.test(method) || CALLBACKS_NAME.test(lastNameOf(holder)))
    return comesFromCaller(callee);
  if (!CALLS_ITS_ARGUMENT.test(method) || call.arguments.some(ts.isFunctionLike)) return false;
  return call.arguments.filter(ts.isIdentifier).some(comesFromCaller);
}

/** Whether a value may be a parameter that unseen code fills, or be taken or made from one. */
function comesFromCaller(start: ts.Expression): boolean {
  const reached = new Set<ts.Node>([start]);
  for (const node of reached) {
    if (reached.size > MAX_PLACES || isFilledByCaller(node)) return true;
    for (const source of ingredientsOf(node).slice(0, MAX_PLACES)) if (source) reached.add(source);
  }
  return false;
}

function isFilledByCaller(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === 'arguments';
  if (!ts.isParameter(node) || !isFunction(node.parent)) return false;
  const { isPublic, isHandedOn } = callersOf(node.parent);
  return isPublic || isHandedOn || !!node.dotDotDotToken || !argumentsFor(node);
}

/** The values that one is taken or computed from. Unlike its places, they need not be the same object. */
function ingredientsOf(node: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isParameter(node)) return isFunction(node.parent) ? (argumentsFor(node) ?? []) : [];
  if (ts.isBindingElement(node)) {
    const owner = node.parent.parent;
    const source = ts.isVariableDeclaration(owner) ? owner.initializer : undefined;
    return source ? fieldOrHolder(source, declaredName(node.propertyName ?? node.name)) : [owner];
  }
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    return [ts.isForOfStatement(loop) ? loop.expression : node.initializer];
  }
  const value = unwrap(node as ts.Expression);
  if (value !== node) return [value];
  if (ts.isIdentifier(value)) {
    const { declarations, writes } = bindingOf(value);
    return [...declarations.map(({ parent }) => parent), ...writes.slice(0, MAX_PLACES).map(assignedValue)];
  }
  if (ts.isCallExpression(value)) return [value.expression, ...value.arguments];
  return isAccess(value) ? fieldOrHolder(value.expression, accessedName(value)) : alternativesOf(value);
}

/** A field is the caller's if its holder is, or if the file stores the caller's value in it. `this` is no such holder. */
function fieldOrHolder(holder: ts.Expression, name: string | undefined): ts.Node[] {
  if (name === undefined) return [holder];
  const stored = storedInField(identifiersNamed(holder.getSourceFile(), name));
  return isThisOrSuper(seenThroughConstant(holder)) ? stored : [holder, ...stored.slice(0, MAX_PLACES)];
}

const storedInField = memoize((mentions: ts.Identifier[]): ts.Node[] =>
  mentions.flatMap((name): ts.Node | [] => {
    if (ts.isParameterPropertyDeclaration(name.parent, name.parent.parent)) return name.parent;
    if (ts.isShorthandPropertyAssignment(name.parent)) return name;
    if (ts.isPropertyAssignment(name.parent) && name.parent.name === name) return name.parent.initializer;
    const access = accessKeyedBy(name);
    return (access && assignedValue(access)) ?? [];
  }),
);

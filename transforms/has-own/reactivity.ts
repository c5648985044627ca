import { isAssignableElsewhere } from '../../src/analysis/effects/effects.js';
import { bindingOf, constantValue } from '../../src/analysis/scope/bindings.js';
import { globalNameOf, originOf } from '../../src/analysis/scope/origins.js';
import { accessedName, functionOf, lastNameOf, unwrap } from '../../src/analysis/syntax/nodes.js';
import { isSameExpression, rootOf } from '../../src/analysis/syntax/references.js';
import { loopOfKey } from '../../src/analysis/syntax/strings.js';
import { ts } from '../../src/base/compiler.cjs';
import type { Context, Obstacle } from '../transform.js';

const FACTORY = /^(?:(?:shallow)?(?:reactive|readonly|ref)|computed|toRefs?|customRef)$/i;
const MACRO = /^(?:defineProps|defineModel|withDefaults)$/;
const MAKES_PLAIN = /^(?:JSON\.parse|Object\.fromEntries|structuredClone)$/;
const PLAIN_GLOBAL = /^(?:|document|navigator|process\.env|(?:local|session)Storage)$/;

/** Vue 3 renders again when the answer of `object.hasOwnProperty(key)` changes, and never sees `Object.hasOwn`. */
export function trackingOf(
  object: ts.Expression,
  key: ts.Expression,
  context: Context,
): Obstacle | undefined {
  const version = context.vueVersion();
  if (version === 2 || isInLoopOver(object, key)) return undefined;
  const maker = makerOf(object);
  // The top level of `<script setup>` runs once, and tracks nothing.
  if (maker === 'macro' && ts.isSourceFile(functionOf(object))) return undefined;
  if (maker) return { reason: 'reactive-receiver', isFinal: true };
  return version === 3 && !isShownPlain(object) ? { reason: 'reactive-receiver' } : undefined;
}

/** A `for...in` has subscribed to all the keys already. */
function isInLoopOver(object: ts.Expression, key: ts.Expression): boolean {
  const loop = loopOfKey(key);
  return !!loop && functionOf(loop) === functionOf(key) && isSameExpression(loop.expression, object);
}

/** What made the variable that an object is read from, if Vue did. */
function makerOf(object: ts.Expression): 'factory' | 'macro' | undefined {
  const root = rootOf(object);
  const value = ts.isIdentifier(root) ? constantValue(root) : undefined;
  if (!value || !ts.isCallExpression(value)) return undefined;
  if (MACRO.test(globalNameOf(value.expression) ?? '')) return 'macro';
  // Frameworks and a project's own modules export Vue's functions again, so the name alone counts.
  const names = [lastNameOf(value.expression), originOf(value.expression)?.path.at(-1) ?? ''];
  return names.some((name) => FACTORY.test(name)) ? 'factory' : undefined;
}

/** Vue wraps an object and leaves it as it is, so a constant that holds a new object never holds the wrapper. */
function isShownPlain(expression: ts.Expression): boolean {
  const name = unwrap(expression);
  const value = ts.isIdentifier(name) && !isAssignableElsewhere(bindingOf(name)) && constantValue(name);
  return isPlainValue(value || name);
}

function isPlainValue(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node)) return true;
  if (ts.isCallExpression(node)) return MAKES_PLAIN.test(globalNameOf(node.expression) ?? '');
  const name = globalNameOf(node);
  return accessedName(node) === 'prototype' || (name !== undefined && PLAIN_GLOBAL.test(name));
}

import { definitionOf } from '../../src/analysis/imports/definitions.js';
import { flavourOf } from '../../src/analysis/own-checks/helpers.js';
import { ALIAS_NAME, isNamedLikeMethod, isTheMethod } from '../../src/analysis/own-checks/method-aliases.js';
import { isBuiltInMethod, METHOD } from '../../src/analysis/own-checks/overrides.js';
import { globalNameOf, originOf } from '../../src/analysis/scope/origins.js';
import { isAccess, lastNameOf, pairOf, receiverOf, unwrap } from '../../src/analysis/syntax/nodes.js';
import { rootOf } from '../../src/analysis/syntax/references.js';
import { stringValueOf } from '../../src/analysis/syntax/strings.js';
import { ts } from '../../src/base/compiler.cjs';
import { sourceOf } from '../../src/source/parse.js';
import { type Context, hold, type Hold } from '../transform.js';
import { holdInPolyfill } from './call.js';

/** A call that is no own check in any known form, and yet seems to make one. */
export function holdLookAlike(call: ts.CallExpression, context: Context): Hold | undefined {
  if (handsOnTheMethod(call, context)) return holdInPolyfill(call) ?? hold(call, 'method-as-value');
  const callee = unwrap(call.expression);
  if (isBuiltInMethod(callee)) return hold(call, 'arity');
  const isUntraced = isNamedByConstant(callee) || isUntracedHelper(call, context);
  return isUntraced ? hold(call, 'unresolved-alias') : undefined;
}

/** `o[has](k)` and `proto[has].call(o, k)`, after `var has = 'hasOwnProperty'`. */
function isNamedByConstant(callee: ts.Expression): boolean {
  const method = unwrap(receiverOf(callee, 'call') ?? callee);
  return ts.isElementAccessExpression(method) && stringValueOf(method.argumentExpression) === METHOD;
}

/** `o.hasOwnProperty.bind(o)` and `keys.filter(own, o)` */
function handsOnTheMethod(call: ts.CallExpression, { loadModule }: Context): boolean {
  const bound = receiverOf(call.expression, 'bind');
  const isMethod = (value: ts.Expression): boolean =>
    isBuiltInMethod(value) ||
    !!receiverOf(value, METHOD) ||
    (isNamedLikeMethod(unwrap(value)) && isTheMethod(value, loadModule) === 'yes');
  return [...(bound ? [bound] : []), ...call.arguments].some(isMethod) && !onlyLooksAt(call.expression);
}

/** Tests compare the method, and libraries print its source to learn what a native function looks like. */
function onlyLooksAt(callee: ts.Expression): boolean {
  const root = rootOf(callee);
  const start = ts.isCallExpression(root) ? root.expression : root;
  return /^(?:expect|assert)$/.test(lastNameOf(start)) || !!globalNameOf(callee)?.endsWith('.toString.call');
}

/** `hasOwn(o, k)`, where nothing shows what `hasOwn` is. */
function isUntracedHelper(call: ts.CallExpression, { loadModule }: Context): boolean {
  const callee = unwrap(call.expression);
  if (!pairOf(call.arguments) || !ALIAS_NAME.test(lastNameOf(callee))) return false;
  // A method of the file's own objects is reported where it is defined.
  if (isAccess(callee) && originOf(callee)?.module === undefined) return false;
  const found = definitionOf(callee, loadModule);
  if (!found?.origin) return !found;
  return found.origin.path.join('.') !== 'Object.hasOwn' && !flavourOf(found.origin);
}

/** Whether `utils.hasOwnProperty(…)` calls a function that the imported module defines. */
export function callsProjectFunction(call: ts.CallExpression, { loadModule }: Context): boolean {
  const specifier = originOf(call.expression)?.module;
  if (specifier === undefined || !loadModule(specifier, sourceOf(call))?.mentions(METHOD)) return false;
  const found = definitionOf(call.expression, loadModule);
  return !!found && ts.isFunctionLike(found.node);
}

import { ts } from '../../base/compiler.cjs';
import type { ModuleLoader } from '../imports/modules.js';
import { seenThroughConstant } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import { isInsideWith, scopeDeclaring } from '../scope/scopes.js';
import { accessedName, isAccess, isEmptyObject, pairOf, receiverOf, unwrap } from '../syntax/nodes.js';
import { isReference, isSameExpression } from '../syntax/references.js';
import { isNamedLikeMethod, isTheMethod } from './method-aliases.js';
import { isBuiltInMethod, METHOD, overrideIn, replacementOfBuiltIn } from './overrides.js';
import { proxyIn } from './proxies.js';

/** A call that asks whether `object` has `key` as its own. */
export interface OwnCheck {
  /** `direct` has the object and the key as its only arguments; `indirect` is `.apply(o, [k])`. */
  form: 'method' | 'direct' | 'indirect';
  object: ts.Expression;
  key: ts.Expression;
  /** Whether the method is read from an object that may have one of its own. */
  mayCallOwnMethod?: boolean;
  /** Set for `o.hasOwnProperty.call(o, k)`. */
  isOwnMethod?: boolean;
}

/** Why a call that looks like an own check may be something else. */
export type Doubt = 'arity' | 'super' | 'unresolved-alias' | 'shadowed-object';

/**
 * Reads any form of `hasOwnProperty`. Undefined means that the call has nothing to do with it. With a loader, it
 * follows aliases into other files.
 */
export function legacyCheckOf(call: ts.CallExpression, load?: ModuleLoader): OwnCheck | Doubt | undefined {
  return methodCheck(call) ?? borrowedCheck(call, load) ?? uncurriedCheck(call);
}

/** What in the file may answer a check in the built-in's place. A Proxy is the weakest sign, so the user can allow that. */
export function overrideOfCheck({
  mayCallOwnMethod,
  object,
}: OwnCheck): { cause: ts.Node; isFinal: boolean } | undefined {
  const tree = object.getSourceFile();
  const override = mayCallOwnMethod ? overrideIn(tree) : replacementOfBuiltIn(tree);
  const cause = override ?? (mayCallOwnMethod ? proxyIn(tree) : undefined);
  return cause && { cause, isFinal: !!override };
}

function methodCheck(call: ts.CallExpression): OwnCheck | Doubt | undefined {
  const object = receiverOf(call.expression, METHOD);
  if (!object) return undefined;
  const [key] = call.arguments;
  if (!key || call.arguments.length > 1 || ts.isSpreadElement(key)) return 'arity';
  if (object.kind === ts.SyntaxKind.SuperKeyword) return 'super';
  return { form: 'method', object, key, mayCallOwnMethod: true };
}

function borrowedCheck(call: ts.CallExpression, load?: ModuleLoader): OwnCheck | Doubt | undefined {
  const callee = unwrap(call.expression);
  const form = accessedName(callee);
  if (!isAccess(callee) || (form !== 'call' && form !== 'apply')) return undefined;
  const reflected = globalNameOf(callee) === 'Reflect.apply' && appliedPair(call.arguments.slice(1));
  const method = unwrap(reflected ? call.arguments[0]! : callee.expression);
  const pair = reflected || (form === 'call' ? pairOf(call.arguments) : appliedPair(call.arguments));
  const holder = receiverOf(method, METHOD);
  const isBorrowedFromItself = !!holder && !!pair && isReference(holder) && isSameExpression(holder, pair[0]);
  // Other files are opened only for a call that has the shape of a check, and its name or its use.
  const mayOpen = pair && (isNamedLikeMethod(method) || !ts.isExpressionStatement(call.parent));
  const answer = isBorrowedFromItself ? 'yes' : isTheMethod(method, mayOpen ? load : undefined);
  if (answer !== 'yes') return answer === 'maybe' ? doubtAbout(method) : undefined;
  const mayCallOwnMethod = isBorrowedFromItself || isHeldByVariable(method);
  const check = checkOn(form === 'call' ? 'direct' : 'indirect', pair);
  return typeof check === 'object'
    ? { ...check, isOwnMethod: isBorrowedFromItself, mayCallOwnMethod }
    : check;
}

/** An empty literal that was stored in a variable may have been given its own method since. */
function isHeldByVariable(method: ts.Expression): boolean {
  const holder = receiverOf(seenThroughConstant(method), METHOD);
  return !!holder && !isEmptyObject(holder) && globalNameOf(holder) === '{}';
}

function appliedPair([object, list, extra]: readonly ts.Expression[]): ReturnType<typeof pairOf> {
  const keys = list && unwrap(list);
  return object && keys && !extra && ts.isArrayLiteralExpression(keys)
    ? pairOf([object, ...keys.elements])
    : undefined;
}

function doubtAbout(method: ts.Expression): Doubt {
  return isInsideWith(method) || scopeDeclaring('Object', method) ? 'shadowed-object' : 'unresolved-alias';
}

function uncurriedCheck(call: ts.CallExpression): OwnCheck | Doubt | undefined {
  return isUncurriedMethod(call.expression) ? checkOn('direct', pairOf(call.arguments)) : undefined;
}

function checkOn(form: OwnCheck['form'], pair: ReturnType<typeof pairOf>): OwnCheck | Doubt {
  return pair ? { form, object: pair[0], key: pair[1] } : 'arity';
}

/** `Function.prototype.call.bind(hasOwnProperty)`, or a constant that holds it. */
export function isUncurriedMethod(expression: ts.Expression): boolean {
  const binding = seenThroughConstant(expression);
  if (!ts.isCallExpression(binding) || binding.arguments.length !== 1) return false;
  const bindsCall = /^(?:Function(?:\.prototype|\.call)?|[\w.{}]+\.hasOwnProperty)\.call\.bind$/;
  return bindsCall.test(globalNameOf(binding.expression) ?? '') && isBuiltInMethod(binding.arguments[0]!);
}

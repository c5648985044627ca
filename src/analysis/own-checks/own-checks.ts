import { ts } from '../../base/compiler.cjs';
import type { ModuleLoader } from '../imports/modules.js';
import { seenThroughConstant } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import { isInsideWith, scopeDeclaring } from '../scope/scopes.js';
import {
  accessedName,
  contains,
  isAccess,
  isEmptyObject,
  pairOf,
  receiverOf,
  unwrap,
} from '../syntax/nodes.js';
import { isReference, isSameExpression } from '../syntax/references.js';
import { isTheMethod } from './method-aliases.js';
import { isBuiltInMethod, METHOD, overrideFor, proxyFor, replacementOfBuiltIn } from './overrides.js';

/** A call that asks whether `object` has `key` as its own. */
export interface OwnCheck {
  /** `direct` has the object and the key as its only arguments; `indirect` has them anywhere else. */
  form: 'method' | 'direct' | 'indirect';
  object: ts.Expression;
  key: ts.Expression;
  /** The object whose own method is called, where that is not surely the built-in. */
  holder?: ts.Expression;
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
  return methodCheck(call) ?? borrowedCheck(call, load) ?? uncurriedCheck(call) ?? reflectiveCheck(call);
}

/** What in the file may answer a check in the built-in's place. A Proxy is the weakest sign, so the user can allow that. */
export function overrideOfCheck({
  holder,
  object,
}: OwnCheck): { cause: ts.Node; isFinal: boolean } | undefined {
  const override = replacementOfBuiltIn(object.getSourceFile()) ?? (holder && overrideFor(holder));
  const cause = override ?? (holder && proxyFor(holder));
  return cause && { cause, isFinal: !!override };
}

function methodCheck(call: ts.CallExpression): OwnCheck | Doubt | undefined {
  const object = receiverOf(call.expression, METHOD);
  if (!object) return undefined;
  const [key] = call.arguments;
  if (!key || call.arguments.length > 1 || ts.isSpreadElement(key)) return 'arity';
  if (object.kind === ts.SyntaxKind.SuperKeyword) return 'super';
  return { form: 'method', object, key, holder: object };
}

function borrowedCheck(call: ts.CallExpression, load?: ModuleLoader): OwnCheck | Doubt | undefined {
  const callee = unwrap(call.expression);
  const form = accessedName(callee);
  if (!isAccess(callee) || (form !== 'call' && form !== 'apply')) return undefined;
  const method = unwrap(callee.expression);
  const pair = form === 'call' ? pairOf(call.arguments) : appliedPair(call.arguments);
  const holder = receiverOf(method, METHOD);
  const isBorrowedFromItself = !!holder && !!pair && isReference(holder) && isSameExpression(holder, pair[0]);
  // Other files are opened only for a call that has the shape of a check.
  const answer = isBorrowedFromItself ? 'yes' : isTheMethod(method, pair && load);
  if (answer !== 'yes') return answer === 'maybe' ? doubtAbout(method) : undefined;
  const mayBeOwn = isBorrowedFromItself || isHeldByVariable(method);
  const check = checkOn(form === 'call' ? 'direct' : 'indirect', pair);
  return typeof check === 'object'
    ? { ...check, isOwnMethod: isBorrowedFromItself, holder: mayBeOwn ? (holder ?? method) : undefined }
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

/** `method.bind(o)(k)`, `Reflect.apply(method, o, [k])` and `call.call(method, o, k)` */
function reflectiveCheck(call: ts.CallExpression): OwnCheck | Doubt | undefined {
  const callee = unwrap(call.expression);
  if (ts.isCallExpression(callee)) {
    const bound = receiverOf(callee.expression, 'bind');
    const isBound = !!bound && callee.arguments.length === 1 && isBuiltInMethod(bound);
    return isBound ? checkOn('indirect', pairOf([...callee.arguments, ...call.arguments])) : undefined;
  }
  const [method, ...rest] = call.arguments;
  if (
    !method ||
    rest.length !== 2 ||
    !/^(?:apply|call)$/.test(accessedName(callee) ?? '') ||
    !isBuiltInMethod(method)
  )
    return undefined;
  const name = globalNameOf(callee) ?? '';
  if (name === 'Reflect.apply') return checkOn('indirect', appliedPair(rest));
  return /^Function(?:\.prototype)?\.call\.call$/.test(name) ? checkOn('indirect', pairOf(rest)) : undefined;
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

/** The parts of a check that name the method or its alias, as opposed to the object and the key. */
export function partsNaming(call: ts.CallExpression, { object }: OwnCheck): ts.Expression[] {
  const callee = unwrap(call.expression);
  if (ts.isCallExpression(callee) && contains(callee, object)) return [callee.expression];
  return [callee, ...call.arguments.filter(({ end }) => end <= object.pos)];
}

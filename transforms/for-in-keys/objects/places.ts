// The places that an object can be kept in, and which of them feed which. Whatever is not listed here is UNKNOWN.
import {
  argumentsFor,
  callersOf,
  type FunctionNode,
  isConstructor,
  isFunction,
  membersNamed,
  ownerOfThis,
  propertyOf,
  resultsOf,
} from '../../../src/analysis/effects/functions.js';
import {
  assignedValue,
  type Binding,
  bindingOf,
  isConstant,
  isWriteTarget,
} from '../../../src/analysis/scope/bindings.js';
import { globalNameOf, requiredModule } from '../../../src/analysis/scope/origins.js';
import {
  accessedName,
  accessKeyedBy,
  alternativesOf,
  declaredName,
  isAccess,
  isBinary,
  isLiteral,
  isLogical,
  isThisOrSuper,
  lastNameOf,
  receiverOf,
  unwrap,
  withWrappers,
} from '../../../src/analysis/syntax/nodes.js';
import { memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { identifiersNamed, isAssignment, isIncrement } from '../../../src/source/node-index.js';

const { SyntaxKind } = ts;

/** Any object at all: an element of a collection, a callback's parameter, the result of a call. */
export const UNKNOWN = 'unknown';
/** An object that another file chose. */
export const OUTSIDE = 'outside';
/** Any object that has one of this file's methods. */
export const INSTANCE = 'instance';
/** What `getElementsByTagName` and its kin give. */
export const LIVE_RESULT = 'live';

/** A variable, `.name` (that property of any object), a result, the code that creates an object, or one of the above. */
export type Place = Binding | string | { resultOf: FunctionNode } | ts.Node;

/** A value that can come from more places than this is UNKNOWN, which keeps the analysis linear. */
export const MAX_PLACES = 64;

const resultOf = memoize((fn: FunctionNode): Place => ({ resultOf: fn }));

const RETURNS_ITS_ARGUMENT =
  /^Object(?:\.(?:assign|freeze|seal|preventExtensions|definePropert(?:y|ies)|setPrototypeOf))?$/;
const CREATING_FUNCTION =
  /^(?:Object\.(?:keys|values|entries|fromEntries|getOwnPropertyNames)|Array(?:\.from|\.of)?|JSON\.parse|structuredClone|(?:Array\.prototype|\[\])\.slice\.(?:call|apply))$/;
const CREATING_METHOD = /^(?:split|slice|concat|map|flatMap|filter|match)$/;
/** Names that libraries agree on: these give back their first argument, and those a new object. */
const FILLING_HELPER = /^(?:extend|assign|merge|mixin|defaults)$/;
const COPYING_HELPER = /^(?:clone(?:Deep)?|omit(?:By)?|pickBy|mapValues)$/;

export function placesOf(expression: ts.Expression): Place[] {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return placesOfName(node);
  if (node.kind === SyntaxKind.ThisKeyword) return placesOfThis(node);
  if (isAccess(node)) return [placeOfProperty(accessedName(node))];
  if (ts.isCallExpression(node)) return placesOfResult(node);
  const alternatives = isAssignment(node) ? [node.left, node.right] : alternativesOf(node);
  if (alternatives.length > 0) return alternatives.flatMap(placesOf);
  if (isBinary(node, SyntaxKind.CommaToken)) return placesOf(node.right);
  if (ts.isObjectLiteralExpression(node))
    return node.properties.some(mayBeMethod) ? [node, INSTANCE] : [node];
  if (ts.isArrayLiteralExpression(node) || isFunction(node)) return [node];
  if (ts.isNewExpression(node) || ts.isClassExpression(node)) return [node, INSTANCE];
  return isPrimitive(node) ? [] : [UNKNOWN];
}

function placesOfName(name: ts.Identifier): Place[] {
  if (name.text === 'undefined') return [];
  return name.text === 'arguments' ? [ownerOfThis(name)] : [bindingOf(name)];
}

function placeOfProperty(name: string | undefined): Place {
  return name === undefined || /^\d/.test(name) ? UNKNOWN : `.${name}`;
}

/** A function that is not a method can be called on anything. */
function placesOfThis(node: ts.Node): Place[] {
  const owner = ownerOfThis(node);
  if (!isFunction(owner) || isConstructor(owner)) return [INSTANCE, OUTSIDE];
  if (propertyOf(owner) === undefined) return [UNKNOWN];
  const { parent } = withWrappers(owner);
  const holder = isAssignment(parent) && isAccess(parent.left) ? parent.left.expression : undefined;
  if (!holder || !receiverOf(holder, 'prototype'))
    return [INSTANCE, OUTSIDE, ...(holder ? placesOf(holder) : [])];
  // A method that is added to arrays or objects serves those that are no instance of this file's.
  const isOnBuiltIn = /^(?:Array|Object)\.prototype$/.test(globalNameOf(holder) ?? '');
  return [INSTANCE, OUTSIDE, ...(isOnBuiltIn ? receiversOf(owner) : [])];
}

const receiversOf = memoize((method: FunctionNode): Place[] =>
  callersOf(method).calls.flatMap(({ node }) => {
    const receiver = ts.isCallExpression(node) ? receiverOf(node.expression, propertyOf(method)!) : undefined;
    if (!receiver || isThisOrSuper(receiver)) return [];
    return isAccess(receiver) || ts.isIdentifier(receiver) ? placesOf(receiver) : [UNKNOWN];
  }),
);

function placesOfResult(call: ts.CallExpression): Place[] {
  const module = requiredModule(call);
  if (module !== undefined) return [`module ${module}`, OUTSIDE];
  const name = globalNameOf(call.expression) ?? '';
  const [first] = call.arguments;
  if (first && RETURNS_ITS_ARGUMENT.test(name)) return placesOf(first);
  if (name === 'Object.create') return first?.kind === SyntaxKind.NullKeyword ? [call] : [call, INSTANCE];
  const method = accessedName(unwrap(call.expression)) ?? '';
  if (method.startsWith('getElementsBy')) return [LIVE_RESULT];
  const isBuiltInCopy = CREATING_METHOD.test(method) && membersNamed(call, 'methods', method).length === 0;
  if (isBuiltInCopy || CREATING_FUNCTION.test(name)) return [call];
  const called = onlyFunctionNamedBy(call.expression);
  if (called) return [resultOf(called)];
  const helper = lastNameOf(unwrap(call.expression));
  if (first && FILLING_HELPER.test(helper) && ts.isObjectLiteralExpression(first)) return placesOf(first);
  return [COPYING_HELPER.test(helper) ? call : UNKNOWN];
}

function mayBeMethod(member: ts.ObjectLiteralElementLike): boolean {
  return !ts.isPropertyAssignment(member) || !isData(unwrap(member.initializer));
}

function isData(node: ts.Expression): boolean {
  return isPrimitive(node) || ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
}

function isPrimitive(node: ts.Expression): boolean {
  const isArithmetic = ts.isBinaryExpression(node) && !isLogical(node) && !isAssignment(node);
  return (
    isArithmetic ||
    isLiteral(node) ||
    ts.isTemplateExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isVoidExpression(node)
  );
}

/** The function that `f()` or `this.f()` plainly runs. */
function onlyFunctionNamedBy(expression: ts.Expression): FunctionNode | undefined {
  const callee = unwrap(expression);
  if (isAccess(callee) && isThisOrSuper(callee.expression)) {
    const [only, another] = membersNamed(callee, 'methods', accessedName(callee));
    return another ? undefined : only;
  }
  const binding = ts.isIdentifier(callee) ? bindingOf(callee) : undefined;
  if (!binding || !isConstant(binding)) return undefined;
  const [name] = binding.declarations as [ts.Identifier];
  const value = assignedValue(name) ?? name.parent;
  return isFunction(value) ? value : undefined;
}

/** The places whose objects this file may put into a place. */
export function sourcesOf(place: Place, tree: ts.SourceFile): Place[] {
  if (typeof place === 'string') return place.startsWith('.') ? sourcesOfProperty(place.slice(1), tree) : [];
  if ('kind' in place) return [];
  if ('resultOf' in place) return resultsOf(place.resultOf).flatMap(placesOf);
  if (place.declarations.length === 0) return [OUTSIDE, ...place.writes.flatMap(placesWrittenTo)];
  const assignments = place.references.filter(isWriteTarget);
  return [
    ...place.declarations.flatMap(({ parent }) => placesDeclaredBy(parent)),
    ...assignments.flatMap(placesWrittenTo),
  ];
}

function sourcesOfProperty(name: string, tree: ts.SourceFile): Place[] {
  const stored = identifiersNamed(tree, name).flatMap(placesStoredUnder);
  const computed = membersNamed(tree, 'getters', name).flatMap(resultsOf).flatMap(placesOf);
  return stored.length + computed.length > 0 ? [...stored, ...computed] : [OUTSIDE];
}

function placesStoredUnder(name: ts.Identifier): Place[] {
  const { parent } = name;
  const access = accessKeyedBy(name);
  if (access) return isWriteTarget(access) ? placesWrittenTo(access) : [];
  if ((parent as ts.NamedDeclaration).name !== name) return [];
  if (ts.isShorthandPropertyAssignment(parent) || ts.isParameterPropertyDeclaration(parent, parent.parent))
    return [bindingOf(name)];
  if (ts.isMethodDeclaration(parent)) return [parent];
  const isMember = ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent);
  return isMember && parent.initializer ? placesOf(parent.initializer) : [];
}

function placesWrittenTo(target: ts.Node): Place[] {
  const node = withWrappers(target);
  const { parent } = node;
  if (isAssignment(parent) && !isWriteTarget(parent)) return placesOf(parent.right);
  return isIncrement(parent) || ts.isForInStatement(parent) ? [] : [UNKNOWN];
}

function placesDeclaredBy(declaration: ts.Node): Place[] {
  if (ts.isFunctionLike(declaration)) return [declaration];
  if (ts.isClassLike(declaration)) return [declaration, INSTANCE];
  if (ts.isVariableDeclaration(declaration)) {
    const value = assignedValue(declaration.name);
    const isFilledIn = ts.isCatchClause(declaration.parent) || ts.isForOfStatement(declaration.parent.parent);
    return value ? placesOf(value) : isFilledIn ? [UNKNOWN] : [];
  }
  if (!ts.isParameter(declaration) && !ts.isBindingElement(declaration)) return [OUTSIDE];
  if (declaration.dotDotDotToken) return [declaration];
  const given = ts.isParameter(declaration) ? placesPassedFor(declaration) : [placePickedBy(declaration)];
  return [...given, ...(declaration.initializer ? placesOf(declaration.initializer) : [])];
}

function placePickedBy({ parent, propertyName, name }: ts.BindingElement): Place {
  return placeOfProperty(ts.isObjectBindingPattern(parent) ? declaredName(propertyName ?? name) : undefined);
}

function placesPassedFor(parameter: ts.ParameterDeclaration): Place[] {
  const fn = parameter.parent;
  if (!isFunction(fn) || ts.isSetAccessor(fn)) return [UNKNOWN];
  const { isPublic, isHandedOn } = callersOf(fn);
  const passed = argumentsFor(parameter);
  if (isHandedOn || !passed || passed.length > MAX_PLACES) return [UNKNOWN];
  return [...(isPublic ? [OUTSIDE] : []), ...passed.flatMap(placesOf)];
}

import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { mentionsOf } from '../../source/node-index.js';
import { assignedValue, type Binding, bindingOf, constantValue, isWriteTarget } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import {
  accessedName,
  accessKeyedBy,
  isAccess,
  isLiteral,
  lastNameOf,
  unwrap,
  withWrappers,
} from '../syntax/nodes.js';
import { proxyThatAnswers } from './proxies.js';

export const METHOD = 'hasOwnProperty';

const BUILT_IN_HOLDER = /^(?:\{\}|\[\]|Object|(?:Object|Array|Function|String)\.prototype)$/;
/** A method put on one of these takes the built-in's place. The empty name is the global object. */
const SHARED_OWNERS = new Set<string | undefined>(['', 'Object', 'Object.prototype']);

/** Whether an expression is the built-in `hasOwnProperty`, under any spelling or constant alias. */
export function isBuiltInMethod(expression: ts.Expression): boolean {
  return isBuiltInName(globalNameOf(expression));
}

export function isBuiltInName(name: string | undefined): boolean {
  // The global object inherits the method too, and Babel's output calls it by its bare name.
  if (name === METHOD) return true;
  return !!name?.endsWith(`.${METHOD}`) && BUILT_IN_HOLDER.test(name.slice(0, -METHOD.length - 1));
}

interface Override {
  mention: ts.Node;
  /** The object that is given the method, where the code names it. */
  owner?: ts.Expression;
}

const overridesIn = memoize((tree: ts.SourceFile): Override[] =>
  mentionsOf(tree, METHOD).flatMap((mention) => {
    const found = overrideAt(mention);
    return found ? { ...found, mention } : [];
  }),
);

function overrideAt(mention: ts.Node): Pick<Override, 'owner'> | undefined {
  const access = accessKeyedBy(mention);
  if (access) {
    return isWriteTarget(access) && mayBeAnotherMethod(assignedValue(access))
      ? { owner: access.expression }
      : undefined;
  }
  const name = ts.isComputedPropertyName(mention.parent) ? mention.parent : mention;
  const { parent } = name;
  if (ts.isCallExpression(parent) && parent.arguments[1] === name)
    return replacesMember(parent) ? { owner: parent.arguments[0] } : undefined;
  if ((parent as ts.NamedDeclaration).name !== name) return undefined;
  if (ts.isShorthandPropertyAssignment(parent)) return mayBeAnotherMethod(parent.name) ? {} : undefined;
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) {
    return mayBeAnotherMethod(parent.initializer) ? {} : undefined;
  }
  return ts.isMethodDeclaration(parent) || ts.isGetAccessor(parent) ? {} : undefined;
}

const SETTER = /^_*(?:define|set)/;
/** Jest, Vitest, Jasmine, Sinon, Cypress, testdouble and node:test. */
const TEST_DOUBLE = /^(?:spyOn|spy|stub|replace|replaceProperty|method)$/;

/** `defineProperty(o, 'name', …)` and `spyOn(o, 'name')` */
export function replacesMember({ expression, arguments: { length } }: ts.CallExpression): boolean {
  const name = lastNameOf(expression);
  return TEST_DOUBLE.test(name) || (SETTER.test(name) && length > 2);
}

/** Data under the method's name is no override: calling it only ever threw. */
function mayBeAnotherMethod(value: ts.Expression | undefined): boolean {
  return !value || (!isLiteral(unwrap(value)) && !isBuiltInMethod(value));
}

/** Where the file puts its own method in the built-in's place. */
export const replacementOfBuiltIn = memoize(
  (tree: ts.SourceFile): ts.Node | undefined =>
    overridesIn(tree).find(({ owner }) => owner && SHARED_OWNERS.has(globalNameOf(owner)))?.mention,
);

const overrideWithOwner = memoize((tree: ts.SourceFile) => overridesIn(tree).find(({ owner }) => owner));

/** Where this file defines a `hasOwnProperty` that the receiver might have. */
export function overrideFor(receiver: ts.Expression): ts.Node | undefined {
  const tree = receiver.getSourceFile();
  const [first] = overridesIn(tree);
  return (overrideWithOwner(tree) ?? (first && !isOrdinary(receiver) ? first : undefined))?.mention;
}

/** A Proxy in the file that the receiver might be, and that may answer with a method of its own. */
export function proxyFor(receiver: ts.Expression): ts.Node | undefined {
  const proxy = proxyThatAnswers(receiver.getSourceFile());
  return proxy && !isOrdinary(receiver) ? proxy : undefined;
}

function isOrdinary(receiver: ts.Expression): boolean {
  const node = unwrap(receiver);
  return isPlainLiteral(node) && (!ts.isIdentifier(node) || takesNoMethods(bindingOf(node)));
}

const READS_ITS_ARGUMENT = /(?:^Object\.(?:hasOwn|keys|values|entries)|\bhasOwnProperty\.call)$/;

/** Whether no code can copy a method onto the variable's object, or change its prototype. */
const takesNoMethods = memoize(({ references }: Binding): boolean =>
  references.map(withWrappers).every((use) => {
    const { parent } = use;
    if (ts.isCallExpression(parent)) return READS_ITS_ARGUMENT.test(globalNameOf(parent.expression) ?? '');
    if (!isAccess(parent)) return ts.isForInStatement(parent);
    const mayBeTheMethod = (accessedName(parent) ?? '__proto__') === '__proto__';
    return !mayBeTheMethod || !isWriteTarget(parent) || !mayBeAnotherMethod(assignedValue(parent));
  }),
);

/** An object or array literal, or a constant that holds one, with the ordinary prototype and no override. */
export function isPlainLiteral(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  const value = ts.isIdentifier(node) ? constantValue(node) : node;
  const literal = value && unwrap(value);
  if (!literal) return false;
  if (!ts.isObjectLiteralExpression(literal)) return ts.isArrayLiteralExpression(literal);
  return literal.properties.every(
    ({ name }) => name && 'text' in name && name.text !== METHOD && name.text !== '__proto__',
  );
}

import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignment, mentionsOf } from '../../source/node-index.js';
import {
  assignedValue,
  bindingOf,
  isVariable,
  isWriteTarget,
  seenThroughConstant,
  unchangedParameter,
} from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import {
  accessedName,
  accessKeyedBy,
  evaluatedIn,
  isAccess,
  isBinary,
  isThisOrSuper,
  lastNameOf,
  withWrappers,
} from '../syntax/nodes.js';
import { isMemberTested, isTested } from './feature-tests.js';

/** Where a file tests for something named `hasOwn`, or installs it on what may be `Object`. */
export const hasOwnPolyfillIn = memoize((tree: ts.SourceFile): ts.Node | undefined =>
  [...mentionsOf(tree, 'hasOwn'), ...mentionsOf(tree, 'Object.hasOwn')].find((mention) => {
    if (isMemberTested(mention)) return true;
    if (isVariable(mention) && mayHoldFunction(mention) && isTested(mention)) return true;
    const owner = ownerOf(mention);
    if (!mayInstall(mention)) return false;
    return (
      (owner ? mayBeObject(owner) : ts.isStringLiteralLike(mention)) || fillsObject(tree) || listsObject(tree)
    );
  }),
);

/** An engine that needs a hand-written loop in place of one of these has none of the new code either. */
const OLDER_METHODS = ['keys', 'values', 'entries', 'assign', 'getOwnPropertyNames'];

/** Where a file tests for `Object.keys` or one of its kin, or installs it. */
export const olderPolyfillIn = memoize((tree: ts.SourceFile): ts.Node | undefined =>
  OLDER_METHODS.flatMap((name) => mentionsOf(tree, name)).find((mention) => {
    const owner = ownerOf(mention);
    const isAboutObject = owner && !unchangedParameter(owner) ? isObject(owner) : fillsObject(tree);
    return isAboutObject && (mayInstall(mention) || isMemberTested(mention));
  }),
);

/** False after `const hasOwn = o.hasOwnProperty(k)`, which is an answer. */
function mayHoldFunction(name: ts.Identifier): boolean {
  return !bindingOf(name)
    .writes.flatMap((write) => assignedValue(write) ?? [])
    .flatMap(evaluatedIn)
    .some((node) => ts.isCallExpression(node) && /own/i.test(node.expression.getText()));
}

/** An assigned member, or what a helper may take the name from: a string, a literal's member or a function. */
function mayInstall(mention: ts.Node): boolean {
  const access = accessKeyedBy(mention);
  if (access) return isWriteTarget(access);
  return (
    ts.isStringLiteralLike(mention) || !!literalWith(mention) || ts.isFunctionDeclaration(mention.parent)
  );
}

function literalWith(mention: ts.Node): ts.Node | undefined {
  const { parent } = mention;
  const isMember = ts.isObjectLiteralElement(parent) && parent.name === mention;
  return isMember && ts.isObjectLiteralExpression(parent.parent) ? parent.parent : undefined;
}

/** `o` in `o.name`, `'name' in o`, `{ name } = o`, `f(o, 'name')`, `f(o, { name })` and `o.f('name')`. */
function ownerOf(mention: ts.Node): ts.Expression | undefined {
  const node = literalWith(mention) ?? mention;
  const { parent } = node;
  if (isBinary(parent, ts.SyntaxKind.InKeyword)) return parent.right;
  if (ts.isBindingElement(parent)) return parent.parent.parent.initializer;
  if (isAssignment(parent) && isExports(parent.left)) return parent.left;
  if (!ts.isCallExpression(parent)) return accessKeyedBy(mention)?.expression;
  if (parent.arguments[0] !== node) return parent.arguments[0];
  return node === mention && isAccess(parent.expression) ? parent.expression.expression : undefined;
}

/** `Object`, `root.Object`, and what names it in a string, as `{ target: 'Object' }` does. */
function isObject(expression: ts.Expression): boolean {
  if (globalNameOf(expression) === 'Object' || lastNameOf(seenThroughConstant(expression)) === 'Object')
    return true;
  return /['"]Object['"]/.test(expression.getText());
}

/** Anything but the file's exports, an instance, or an object that the file makes. */
function mayBeObject(expression: ts.Expression): boolean {
  const node = seenThroughConstant(expression);
  if (isObject(expression)) return true;
  if (isAssignment(node)) return !isExports(node.left);
  if (isExports(node) || isThisOrSuper(node) || accessedName(node) === 'prototype') return false;
  if (ts.isCallExpression(node)) return globalNameOf(node.expression) !== 'Object.create';
  const made = (ts.isIdentifier(node) && bindingOf(node).declarations[0]?.parent) || node;
  return !ts.isObjectLiteralExpression(made) && !ts.isFunctionLike(made) && !ts.isClassLike(made);
}

function isExports(node: ts.Expression): boolean {
  return lastNameOf(node) === 'exports';
}

/** Whether a file may fill `Object` unseen: `Object[name] = …`, `install(Object)` or `Object.extend(all)`. */
const fillsObject = memoize((tree: ts.SourceFile): boolean =>
  mentionsOf(tree, 'Object').some((mention) => {
    const use = withWrappers(accessKeyedBy(mention) ?? mention);
    const { parent } = use;
    if (ts.isCallExpression(parent))
      return (
        parent.arguments.includes(use as ts.Expression) &&
        (!isAccess(parent.expression) || parent.arguments.at(-1) !== use)
      );
    if (ts.isVariableDeclaration(parent)) return ts.isIdentifier(parent.name);
    return isAccess(parent) && [undefined, 'extend'].includes(accessedName(parent));
  }),
);

/** Whether `Object` is in any literal, as it is in a table of polyfills. */
function listsObject(tree: ts.SourceFile): boolean {
  return mentionsOf(tree, 'Object').some(
    ({ parent }) => ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralElement(parent),
  );
}

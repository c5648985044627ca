import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignment, mentionsOf } from '../../source/node-index.js';
import { holding, type Range, union } from '../../source/range.js';
import { variablesIn } from '../effects/effects.js';
import {
  assignedValue,
  type Binding,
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
  contains,
  descendants,
  evaluatedIn,
  isAccess,
  isBinary,
  isDeferred,
  isThisOrSuper,
  lastNameOf,
  withWrappers,
} from '../syntax/nodes.js';
import { testsOf, testsOfMember } from './feature-tests.js';

/** Where a file tests for something named `hasOwn`, or installs it on what may be `Object`. */
export const hasOwnPolyfillIn = memoize((tree: ts.SourceFile): ts.Node | undefined =>
  [...mentionsOf(tree, 'hasOwn'), ...mentionsOf(tree, 'Object.hasOwn')].find((mention) => {
    if (testsOfMember(mention).length > 0) return true;
    if (isVariable(mention) && mayHoldFunction(mention) && testsOf(mention).length > 0) return true;
    const owner = ownerOf(mention);
    if (!mayInstall(mention)) return false;
    return (
      (owner ? mayBeObject(owner) : ts.isStringLiteralLike(mention)) || fillsObject(tree) || listsObject(tree)
    );
  }),
);

/** An engine that needs a hand-written loop in place of one of these has none of the new code either. */
const OLDER_METHODS = ['keys', 'values', 'entries', 'assign', 'getOwnPropertyNames'];

/** Whether a node stands in for `Object.keys` or one of its kin. */
export function isInPolyfill(node: ts.Node): boolean {
  return !!holding(regionsIn(node.getSourceFile()), node.end - 1);
}

const regionsIn = memoize((tree: ts.SourceFile): Range[] => {
  const signs = OLDER_METHODS.flatMap((name) => mentionsOf(tree, name)).flatMap((mention) => {
    const owner = ownerOf(mention);
    const isAboutObject = owner && !unchangedParameter(owner) ? isObject(owner) : fillsObject(tree);
    if (!isAboutObject) return [];
    return mayInstall(mention) ? [mention] : testsOfMember(mention);
  });
  return union(withFunctionsUsed(signs.map(decidedBy)).map(({ pos, end }) => ({ start: pos, end })));
});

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

/** Whether a file may fill `Object` unseen: `Object[name] = …`, `install(Object)` or `_.assign(Object, all)`. */
const fillsObject = memoize((tree: ts.SourceFile): boolean =>
  mentionsOf(tree, 'Object').some((mention) => {
    const use = withWrappers(accessKeyedBy(mention) ?? mention);
    const { parent } = use;
    if (ts.isCallExpression(parent))
      return (
        parent.arguments.includes(use as ts.Expression) &&
        (!isAccess(parent.expression) || parent.arguments.at(-1) !== use)
      );
    return ts.isVariableDeclaration(parent) || (isAccess(parent) && accessedName(parent) === undefined);
  }),
);

/** Whether `Object` is in any literal, as it is in a table of polyfills. */
function listsObject(tree: ts.SourceFile): boolean {
  return mentionsOf(tree, 'Object').some(
    ({ parent }) => ts.isArrayLiteralExpression(parent) || ts.isObjectLiteralElement(parent),
  );
}

/** The code that a test, or an assignment, of the method governs. */
function decidedBy(use: ts.Node): ts.Node {
  const owner = ts.findAncestor(
    use,
    (node) => ts.isStatement(node) || ts.isVariableDeclaration(node) || ts.isObjectLiteralElement(node),
  )!;
  if (!ts.isIfStatement(owner)) return owner;
  // After `if (Object.keys) return …` the fallback is the rest of the block.
  const ownReturn = (node: ts.Node): boolean =>
    ts.isReturnStatement(node) && !contains(owner, ts.findAncestor(node, isDeferred) ?? node.getSourceFile());
  return descendants(owner).some(ownReturn) ? owner.parent : owner;
}

/** Adds the definitions of everything that the roots name, and so on. */
function withFunctionsUsed(roots: ts.Node[]): ts.Node[] {
  const regions = new Set(roots);
  const seen = new Set<Binding>();
  for (const region of regions) {
    for (const binding of variablesIn(region).map(bindingOf)) {
      if (seen.has(binding) || binding.declarations.length === 0) continue;
      seen.add(binding);
      for (const { parent } of binding.declarations) regions.add(parent);
      for (const reference of binding.references) {
        const target = isAccess(reference.parent) ? reference.parent : reference;
        if (isWriteTarget(target)) regions.add(withWrappers(target).parent);
      }
    }
  }
  return [...regions];
}

import { cached, memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignment, mentionsOf } from '../../source/node-index.js';
import { holding, type Range, union } from '../../source/range.js';
import { variablesIn } from '../effects/effects.js';
import { type Binding, bindingOf, isWriteTarget } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import { isEquality } from '../syntax/conditions.js';
import {
  accessKeyedBy,
  callOf,
  contains,
  descendants,
  isAccess,
  isBinary,
  isDeferred,
  isNot,
  namesBoundBy,
  withWrappers,
} from '../syntax/nodes.js';

/** An engine that needs a hand-written loop in place of one of these has none of the new code either. */
const OLDER_METHODS = ['keys', 'values', 'entries', 'assign', 'getOwnPropertyNames'];

const regionsByMethod = memoize<ts.SourceFile, Map<string, Range[]>>(() => new Map());

/** Whether a node is part of a polyfill for `Object[method]`, or is there for engines that lack another such method. */
export function isInPolyfill(node: ts.Node, method: string): boolean {
  const tree = node.getSourceFile();
  const regions = cached(regionsByMethod(tree), method, () => {
    const roots = [...new Set([method, ...OLDER_METHODS])]
      .flatMap((name) => mentionsOf(tree, name))
      .flatMap(rootsAt);
    return union(withFunctionsUsed(roots).map(({ pos, end }) => ({ start: pos, end })));
  });
  return !!holding(regions, node.end - 1);
}

/** Code that installs the method, or that runs when a test finds it missing. */
function rootsAt(mention: ts.Node): ts.Node[] {
  const { parent } = mention;
  const access = accessKeyedBy(mention);
  if (access) return isObject(access.expression) ? rootsUsing(access, new Set()) : [];
  if (isBinary(parent, ts.SyntaxKind.InKeyword)) return isObject(parent.right) ? [decidedBy(parent)] : [];
  if (ts.isBindingElement(parent)) {
    const { initializer } = parent.parent.parent;
    if (!initializer || !isObject(initializer)) return [];
    return [...(parent.initializer ? [parent] : []), ...rootsThrough(parent.name, new Set())];
  }
  // `Object.defineProperty(Object, 'hasOwn', …)`, `Object.assign(Object, { hasOwn })` and their kin.
  const isMember = ts.isObjectLiteralElement(parent) && parent.name === mention;
  const call = isMember ? parent.parent.parent : ts.isStringLiteralLike(mention) && parent;
  if (!call || !ts.isCallExpression(call)) return [];
  const namesObject = (node: ts.Node): boolean => ts.isStringLiteralLike(node) && node.text === 'Object';
  const target = call.arguments[0]!;
  const isAboutObject =
    isObject(target) ||
    descendants(target).some(namesObject) ||
    (isAccess(call.expression) && !isMember && target === mention && isObject(call.expression.expression));
  return isAboutObject ? [decidedBy(call)] : [];
}

function isObject(node: ts.Expression): boolean {
  return globalNameOf(node) === 'Object';
}

function rootsUsing(method: ts.Node, seen: Set<Binding>): ts.Node[] {
  const call = callOf(method);
  if (call) return catchClausesOf(call);
  let use = withWrappers(method);
  while (ts.isTypeOfExpression(use.parent) || isNot(use.parent) || isEquality(use.parent))
    use = withWrappers(use.parent);
  const { parent } = use;
  if (ts.isVariableDeclaration(parent)) return rootsThrough(parent.name, seen);
  if (isAssignment(parent) && parent.right === use)
    return ts.isIdentifier(parent.left) ? rootsThrough(parent.left, seen) : [];
  const isPassedOn = ts.isCallOrNewExpression(parent) || ts.isPropertyAssignment(parent) || isAccess(parent);
  return isPassedOn ? [] : [decidedBy(use)];
}

/** A variable that holds the method, or the result of a test for it, stands for it. */
function rootsThrough(name: ts.BindingName, seen: Set<Binding>): ts.Node[] {
  return namesBoundBy(name).flatMap((identifier) => {
    const binding = bindingOf(identifier);
    if (seen.has(binding)) return [];
    seen.add(binding);
    return binding.references.flatMap((reference) => rootsUsing(reference, seen));
  });
}

/** A `catch` is a fallback when its `try` does nothing but call the method. */
function catchClausesOf(call: ts.CallExpression): ts.Node[] {
  const block = ts.findAncestor(call, ts.isBlock);
  const attempt = block?.statements.length === 1 ? block.parent : undefined;
  return attempt && ts.isTryStatement(attempt) && attempt.tryBlock === block && attempt.catchClause
    ? [attempt.catchClause]
    : [];
}

/** The code that a test, or an assignment, of the method governs. */
function decidedBy(use: ts.Node): ts.Node {
  const owner = ts.findAncestor(
    use,
    (node) => ts.isStatement(node) || ts.isVariableDeclaration(node) || ts.isObjectLiteralElement(node),
  )!;
  if (!ts.isIfStatement(owner)) return owner;
  // After `if (Object.hasOwn) return …` the fallback is the rest of the block.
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

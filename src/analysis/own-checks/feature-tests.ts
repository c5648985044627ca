import { ts } from '../../base/compiler.cjs';
import { isAssignment } from '../../source/node-index.js';
import { type Binding, bindingOf } from '../scope/bindings.js';
import { isEquality, isUsedAsCondition } from '../syntax/conditions.js';
import {
  accessedName,
  accessKeyedBy,
  alternativesOf,
  callOf,
  descendants,
  isAccess,
  isBinary,
  isLogical,
  withWrappers,
} from '../syntax/nodes.js';

/** Whether code asks if the member that is named here exists. */
export function isMemberTested(mention: ts.Node): boolean {
  const { parent } = mention;
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention)
    return !!parent.initializer || isTestedThrough(parent.name, new Set());
  const access = accessKeyedBy(mention);
  return access ? isTested(access) : isBinary(parent, ts.SyntaxKind.InKeyword);
}

/** Whether code branches on a value, or on what `typeof`, a comparison or a helper says of it. */
export function isTested(value: ts.Node, seen = new Set<Binding>()): boolean {
  const use = withWrappers(value);
  const { parent } = use;
  if (
    (isAccess(parent) || ts.isCallExpression(parent)) &&
    parent.questionDotToken &&
    parent.expression === use
  )
    return true;
  const call = callOf(use);
  if (call) return hasFallback(call);
  if (ts.isTypeOfExpression(parent) || isEquality(parent) || isUsedAsCondition(use)) return true;
  if (isLogical(parent) && parent.left === use) return true;
  if (ts.isVariableDeclaration(parent)) return isTestedThrough(parent.name, seen);
  if (isAssignment(parent)) return parent.right === use && isTestedThrough(parent.left, seen);
  const passesOn =
    (ts.isCallExpression(parent) &&
      parent.arguments.length === 1 &&
      accessedName(parent.expression) !== 'map') ||
    isBinary(parent, ts.SyntaxKind.InstanceOfKeyword) ||
    alternativesOf(parent).length > 0;
  return passesOn && isTested(parent, seen);
}

/** A variable that holds the value stands for it. */
function isTestedThrough(name: ts.Node, seen: Set<Binding>): boolean {
  if (!ts.isIdentifier(name) || seen.has(bindingOf(name))) return false;
  seen.add(bindingOf(name));
  return bindingOf(name).references.some((reference) => isTested(reference, seen));
}

/**
 * A `catch` is a fallback if the call is all that is tried, or is made only to see whether it throws. The older methods
 * are too common for that alone, so theirs must have the loop that stands in for them.
 */
function hasFallback(call: ts.CallExpression): boolean {
  const statement = ts.findAncestor(call, ts.isStatement)!;
  const block = statement.parent;
  const clause = ts.isBlock(block) && ts.isTryStatement(block.parent) && block.parent.catchClause;
  if (!clause || block.pos > clause.pos) return false;
  if (accessedName(call.expression) !== 'hasOwn') return descendants(clause).some(ts.isForInStatement);
  const isProbe = call.parent === statement && call.arguments.some(ts.isObjectLiteralExpression);
  return isProbe || (block.statements.length === 1 && !ts.isIfStatement(statement));
}

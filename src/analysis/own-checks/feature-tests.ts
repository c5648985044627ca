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
  isNot,
  withWrappers,
} from '../syntax/nodes.js';

/** The places where code asks whether the member that is named here exists. */
export function testsOfMember(mention: ts.Node): ts.Node[] {
  const { parent } = mention;
  if (isBinary(parent, ts.SyntaxKind.InKeyword)) return [parent, ...testsOf(parent)];
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === mention)
    return parent.initializer ? [parent] : testsThrough(parent.name, new Set());
  const access = accessKeyedBy(mention);
  return access ? testsOf(access) : [];
}

/** The places where code branches on a value, or on what `typeof`, a comparison or a helper says of it. */
export function testsOf(value: ts.Node, seen = new Set<Binding>()): ts.Node[] {
  const use = withWrappers(value);
  const { parent } = use;
  if (
    (isAccess(parent) || ts.isCallExpression(parent)) &&
    parent.questionDotToken &&
    parent.expression === use
  )
    return [use];
  const call = callOf(use);
  if (call) return fallbacksOf(call);
  if (ts.isTypeOfExpression(parent) || isNot(parent) || isEquality(parent))
    return [use, ...testsOf(parent, seen)];
  if (isUsedAsCondition(use) || (isLogical(parent) && parent.left === use)) return [use];
  if (ts.isVariableDeclaration(parent)) return testsThrough(parent.name, seen);
  if (isAssignment(parent)) return parent.right === use ? testsThrough(parent.left, seen) : [];
  const passesOn =
    (ts.isCallExpression(parent) && parent.arguments.length === 1) ||
    isBinary(parent, ts.SyntaxKind.InstanceOfKeyword) ||
    alternativesOf(parent).length > 0;
  return passesOn ? testsOf(parent, seen) : [];
}

/** A variable that holds the value, or the result of a test for it, stands for it. */
function testsThrough(name: ts.Node, seen: Set<Binding>): ts.Node[] {
  if (!ts.isIdentifier(name) || seen.has(bindingOf(name))) return [];
  seen.add(bindingOf(name));
  return bindingOf(name).references.flatMap((reference) => testsOf(reference, seen));
}

/**
 * A `catch` is a fallback if the call is all that is tried, or is made only to see whether it throws. The older methods
 * are too common for that alone, so theirs must have the loop that stands in for them.
 */
function fallbacksOf(call: ts.CallExpression): ts.Node[] {
  const statement = ts.findAncestor(call, ts.isStatement)!;
  const block = statement.parent;
  const clause = ts.isBlock(block) && ts.isTryStatement(block.parent) && block.parent.catchClause;
  if (!clause || block.pos > clause.pos) return [];
  if (accessedName(call.expression) !== 'hasOwn')
    return descendants(clause).some(ts.isForInStatement) ? [clause] : [];
  const isProbe = call.parent === statement && call.arguments.some(ts.isObjectLiteralExpression);
  return isProbe || (block.statements.length === 1 && !ts.isIfStatement(statement)) ? [clause] : [];
}

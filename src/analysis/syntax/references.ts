import { ts } from '../../base/compiler.cjs';
import { ownerOfThis } from '../effects/functions.js';
import { bindingOf, seenThroughConstant } from '../scope/bindings.js';
import {
  accessedName,
  isAccess,
  isBinary,
  isThisOrSuper,
  keyNodeOf,
  literalKey,
  unwrap,
  withoutFallback,
} from './nodes.js';

/** A variable, `this`, or a path of properties from one: reading it twice gives the same value. */
export function isReference(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (isAccess(node)) {
    return (
      isReference(withoutFallback(node.expression)) &&
      (ts.isPropertyAccessExpression(node) || isStableKey(node.argumentExpression))
    );
  }
  return ts.isIdentifier(node) || ts.isMetaProperty(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

function isStableKey(expression: ts.Expression): boolean {
  const key = unwrap(expression);
  if (isBinary(key, ts.SyntaxKind.PlusToken, ts.SyntaxKind.MinusToken))
    return isStableKey(key.left) && isStableKey(key.right);
  return literalKey(key) !== undefined || isReference(key);
}

/** Whether two expressions spell the same thing with the same variables. Calls may still give two values. */
export function isSameExpression(first: ts.Expression, second: ts.Expression): boolean {
  const a = unwrap(first);
  const b = unwrap(second);
  if (isAccess(a) && isAccess(b)) {
    const name = accessedName(a);
    if (name !== accessedName(b)) return false;
    const isSameKey = name !== undefined || isSameExpression(keyNodeOf(a), keyNodeOf(b));
    return isSameKey && isSameExpression(a.expression, b.expression);
  }
  if (ts.isIdentifier(a) && ts.isIdentifier(b)) return a.text === b.text && bindingOf(a) === bindingOf(b);
  if (ts.isBinaryExpression(a) && ts.isBinaryExpression(b)) {
    const isSameOperator = a.operatorToken.kind === b.operatorToken.kind;
    return isSameOperator && isSameExpression(a.left, b.left) && isSameExpression(a.right, b.right);
  }
  return a.kind === b.kind && a.getText() === b.getText();
}

/** `a.b.c`, `a.b` and `a`, for `a.b.c`. */
export function pathOf(expression: ts.Expression): ts.Expression[] {
  const path = [unwrap(expression)];
  for (let node = path[0]!; isAccess(node); node = unwrap(node.expression))
    path.push(unwrap(node.expression));
  return path;
}

export function rootOf(expression: ts.Expression): ts.Expression {
  return pathOf(expression).at(-1)!;
}

/** Whether `part` is read from `whole`, and so is taken to be another object. */
export function isPartOf(part: ts.Expression, whole: ts.Expression): boolean {
  const hasSameThis = (step: ts.Node): boolean =>
    !isThisOrSuper(rootOf(whole)) || ownerOfThis(step) === ownerOfThis(whole);
  return pathOf(seenThroughConstant(part))
    .slice(1)
    .some((step) => isSameExpression(step, whole) && hasSameThis(step));
}

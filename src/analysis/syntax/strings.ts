import { ts } from '../../base/compiler.cjs';
import { bindingOf, seenThroughConstant } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import { contains, isBinary, unwrap } from './nodes.js';

/** The value of a string literal, or of a constant that holds one. */
export function stringValueOf(expression: ts.Expression): string | undefined {
  const literal = seenThroughConstant(expression);
  return ts.isStringLiteralLike(literal) ? literal.text : undefined;
}

/** Whether the code alone shows that an expression is a string. */
export function isShownString(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (stringValueOf(node) !== undefined || ts.isTemplateExpression(node) || ts.isTypeOfExpression(node))
    return true;
  if (isBinary(node, ts.SyntaxKind.PlusToken)) return isShownString(node.right) || isShownString(node.left);
  if (ts.isConditionalExpression(node)) return isShownString(node.whenTrue) && isShownString(node.whenFalse);
  if (ts.isCallExpression(node)) return globalNameOf(node.expression) === 'String';
  return loopOfKey(node) !== undefined;
}

/** The `for...in` around a variable that only ever holds its keys. */
export function loopOfKey(expression: ts.Expression): ts.ForInStatement | undefined {
  const name = unwrap(expression);
  const [write, another] = ts.isIdentifier(name) ? bindingOf(name).writes : [];
  if (!write || another) return undefined;
  const loop = ts.isVariableDeclaration(write.parent) ? write.parent.parent.parent : write.parent;
  return ts.isForInStatement(loop) && contains(loop.statement, name) ? loop : undefined;
}

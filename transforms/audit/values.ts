import { assignedValue, bindingOf } from '../../src/analysis/scope/bindings.js';
import { accessKeyedBy, unwrap } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import { identifiersNamed } from '../../src/source/node-index.js';

/** What this file assigns to a variable or to a property of `this`; any other expression stands for itself. */
export function valuesOf(expression: ts.Expression): ts.Expression[] {
  const node = unwrap(expression);
  const isOwnField =
    ts.isPropertyAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
  if (!ts.isIdentifier(node) && !isOwnField) return [node];
  const values = ts.isIdentifier(node)
    ? bindingOf(node).writes.map(assignedValue)
    : identifiersNamed(node.getSourceFile(), node.name.text).map(fieldValue);
  return values.filter((value) => value !== undefined).map(unwrap);
}

function fieldValue(name: ts.Identifier): ts.Expression | undefined {
  const access = accessKeyedBy(name);
  if (access) return access.expression.kind === ts.SyntaxKind.ThisKeyword ? assignedValue(access) : undefined;
  return ts.isPropertyDeclaration(name.parent) && name.parent.name === name
    ? name.parent.initializer
    : undefined;
}

export function hasNoPrototype(value: ts.Expression): boolean {
  return /^Object\.create\(\s*null\b|__proto__\s*:\s*null\b/.test(value.getText().slice(0, 200));
}

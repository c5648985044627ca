// Code ahead of the own check also runs for inherited keys, so it must be unable to throw or act.
import { variablesIn } from '../../../src/analysis/effects/effects.js';
import { isDeclarationName } from '../../../src/analysis/scope/scopes.js';
import { comparisonOf } from '../../../src/analysis/syntax/conditions.js';
import { isLogical, isNot, literalKey, statementsOf, unwrap } from '../../../src/analysis/syntax/nodes.js';
import { isSameExpression } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import { isKeyReadAfter } from '../hazards/key-reads.js';

export function continues(branch: ts.Statement, loop: ts.ForInStatement): boolean {
  const [only, another] = statementsOf(branch);
  if (!only || another || !ts.isContinueStatement(only)) return false;
  return !only.label || (ts.isLabeledStatement(loop.parent) && loop.parent.label.text === only.label.text);
}

/** `if (key === 'id') continue;` and `const value = object[key];` */
export function isHarmlessStatement(
  statement: ts.Statement,
  loop: ts.ForInStatement,
  object: ts.Expression,
  key: ts.Identifier,
): boolean {
  if (ts.isIfStatement(statement))
    return (
      !statement.elseStatement &&
      continues(statement.thenStatement, loop) &&
      isHarmless(statement.expression, object, key)
    );
  return (
    ts.isVariableStatement(statement) &&
    statement.declarationList.declarations.every(
      ({ name, initializer }) =>
        ts.isIdentifier(name) &&
        name.text !== key.text &&
        !variablesIn(object).some(({ text }) => text === name.text) &&
        !!initializer &&
        isHarmless(initializer, object, key) &&
        !isKeyReadAfter(loop, name),
    )
  );
}

export function isHarmless(test: ts.Expression, object: ts.Expression, key: ts.Identifier): boolean {
  const node = unwrap(test);
  const passes = (part: ts.Expression): boolean => isHarmless(part, object, key);
  if (ts.isTypeOfExpression(node)) return passes(node.expression);
  if (isNot(node)) return passes(node.operand);
  if (isLogical(node)) return passes(node.left) && passes(node.right);
  if (ts.isElementAccessExpression(node))
    return (
      [object, key].some((known) => isSameExpression(node.expression, known)) &&
      passes(node.argumentExpression)
    );
  const comparison = comparisonOf({ test: node, holds: true });
  if (comparison) return comparison.sides.every(([side]) => passes(side));
  return ts.isIdentifier(node) || literalKey(node) !== undefined || node.kind === ts.SyntaxKind.NullKeyword;
}

/** Once its braces are gone, what the guard's block declares would hide, or clash with, a name of the earlier code. */
export function wouldHide(guard: ts.Statement, earlier: readonly ts.Statement[]): boolean {
  const names = new Set(earlier.flatMap(variablesIn).map(({ text }) => text));
  return names.size > 0 && variablesIn(guard).some((name) => isDeclarationName(name) && names.has(name.text));
}

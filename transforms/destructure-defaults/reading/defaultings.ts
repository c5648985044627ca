import { exclusionOf, FALSY, requirementsOf, UNDEFINED } from '../../../src/analysis/syntax/conditions.js';
import { assignmentIn, isAccess, isBinary, skipParentheses } from '../../../src/analysis/syntax/nodes.js';
import { isSameExpression } from '../../../src/analysis/syntax/references.js';
import { memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { type Choice, readChoice } from './choice.js';

// The statements that settle a variable's value after its declaration.

const { SyntaxKind } = ts;

/** A statement that sets a variable only when it is empty. */
export interface Defaulting {
  name: ts.Identifier;
  value: ts.Expression;
  /** The empty values that are replaced. */
  excludes: number;
}

/** A statement that sets a variable to a property, where that is given. */
export interface Override {
  name: ts.Identifier;
  choice: Choice;
  /** What an `else` sets it to. */
  value?: ts.Expression;
}

/** `if (n === undefined) n = 5`, `n = n === undefined ? 5 : n` and `n = n || 5`. */
export const defaultingOf = memoize((statement: ts.Statement): Defaulting | undefined => {
  if (ts.isIfStatement(statement)) {
    const assignment = statement.elseStatement ? undefined : assignmentIn(statement.thenStatement);
    return assignment && defaulting(assignment.left, statement.expression, false, assignment.right);
  }
  const assignment = ts.isExpressionStatement(statement) ? assignmentIn(statement) : undefined;
  return assignment && selfDefaulting(assignment.left, skipParentheses(assignment.right));
});

function selfDefaulting(name: ts.Expression, right: ts.Expression): Defaulting | undefined {
  if (!ts.isIdentifier(name)) return undefined;
  const isSelf = (node: ts.Expression): boolean =>
    ts.isIdentifier(skipParentheses(node)) && isSameExpression(node, name);
  if (isBinary(right, SyntaxKind.BarBarToken) && isSelf(right.left))
    return { name, value: right.right, excludes: FALSY };
  if (!ts.isConditionalExpression(right)) return undefined;
  if (isSelf(right.whenTrue)) return defaulting(name, right.condition, true, right.whenFalse);
  return isSelf(right.whenFalse) ? defaulting(name, right.condition, false, right.whenTrue) : undefined;
}

/** `keeps` is how the condition comes out when the variable keeps its value. */
function defaulting(
  name: ts.Expression,
  condition: ts.Expression,
  keeps: boolean,
  value: ts.Expression,
): Defaulting | undefined {
  if (!ts.isIdentifier(name)) return undefined;
  let excludes = 0;
  for (const found of requirementsOf(condition, keeps).map(exclusionOf)) {
    if (!found || !isSameExpression(found.subject, name)) return undefined;
    excludes |= found.excludes;
  }
  return excludes & UNDEFINED ? { name, value, excludes } : undefined;
}

/** `if (o.n !== undefined) n = o.n`, with or without an `else n = 5`, and either way round. */
export const overrideOf = memoize((statement: ts.Statement): Override | undefined => {
  if (!ts.isIfStatement(statement)) return undefined;
  const then = assignmentIn(statement.thenStatement);
  if (!then || !ts.isIdentifier(then.left)) return undefined;
  const name = then.left;
  const read = (holds: boolean, chosen: ts.Expression, value?: ts.Expression): Override | undefined => {
    const choice = readChoice(requirementsOf(statement.expression, holds), chosen);
    return choice && isAccess(choice.result) ? { name, choice, value } : undefined;
  };
  if (!statement.elseStatement) return read(true, then.right);
  const other = assignmentIn(statement.elseStatement);
  if (!other || !isSameExpression(other.left, name)) return undefined;
  return read(true, then.right, other.right) ?? read(false, other.right, then.right);
});

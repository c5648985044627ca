import { ts } from '../../base/compiler.cjs';
import { isAssignableElsewhere } from '../effects/effects.js';
import { bindingOf, constantValue } from '../scope/bindings.js';
import { isSetBefore } from '../scope/hoisting.js';
import { globalNameOf } from '../scope/origins.js';
import { isInsideWith } from '../scope/scopes.js';
import {
  comparisonOf,
  exclusionOf,
  NULLISH,
  type Requirement,
  requirementsOf,
  UNDEFINED,
} from '../syntax/conditions.js';
import { isBinary, isDeferred, isLoop, siblingsOf, statementsOf, unwrap } from '../syntax/nodes.js';
import { isReference, isSameExpression } from '../syntax/references.js';
import { isNonNullValue } from './non-null-values.js';
import { objectsReadBy } from './reads.js';
import { mayChange } from './stability.js';

const { SyntaxKind } = ts;

/** How many earlier statements of a block are searched for a check; it keeps long files linear. */
const LOOK_BACK = 40;

/** Whether the code shows, by an initialiser or an earlier check, that a value is not null or undefined. */
export function isShownNonNull(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (isInsideWith(node)) return false;
  return isNonNullValue(node) || isChecked(node) || (ts.isIdentifier(node) && renamesChecked(node));
}

function isChecked(node: ts.Expression): boolean {
  return isReference(node) && checkedExclusions(node) === NULLISH;
}

/** `const record = value as Row`, where `value` has been checked. */
function renamesChecked(name: ts.Identifier): boolean {
  const value = constantValue(name);
  if (!value || isAssignableElsewhere(bindingOf(name)) || !isSetBefore(value.parent, name)) return false;
  return isShownNonNull(value);
}

/** Gathers what the conditions around a use, and the statements before it, rule out. */
function checkedExclusions(use: ts.Expression): number {
  let excluded = 0;
  // How far the value must stay unchanged. In a loop that is to its end, as the use comes round again.
  let until = use.pos;
  const note = (excludes: number, since: number): void => {
    if (excludes && !mayChange(use, { pos: since, end: until })) excluded |= excludes;
  };
  for (let child: ts.Node = use; child.parent && excluded !== NULLISH; child = child.parent) {
    const { parent } = child;
    const condition = conditionFor(child);
    if (condition)
      note(readsThrough(use, condition.test) ? NULLISH : excludedBy(use, condition), condition.test.pos);
    if (
      ts.isForInStatement(parent) &&
      parent.statement === child &&
      isSameExpression(parent.expression, use)
    ) {
      until = parent.end;
      note(NULLISH, child.pos);
    }
    const { list = [], index = 0 } = siblingsOf(child) ?? {};
    for (const earlier of list.slice(Math.max(0, index - LOOK_BACK), index)) {
      note(...excludedAfter(use, earlier));
      if (readsThrough(use, earlier)) note(NULLISH, earlier.pos);
    }
    if (isLoop(parent) && !isEvaluatedOnce(child, parent)) until = parent.end;
    if (isDeferred(parent)) break;
  }
  return excluded;
}

/** Whether code would have thrown if the value were null. */
function readsThrough(use: ts.Expression, code: ts.Node): boolean {
  return objectsReadBy(code).some((object) => isSameExpression(object, use));
}

function isEvaluatedOnce(child: ts.Node, loop: ts.IterationStatement): boolean {
  return (ts.isForInStatement(loop) || ts.isForOfStatement(loop)) && loop.expression === child;
}

/** The condition under which its parent evaluates a node. */
function conditionFor(child: ts.Node): Requirement | undefined {
  const { parent } = child;
  if (ts.isIfStatement(parent) && child !== parent.expression) {
    return { test: parent.expression, holds: child === parent.thenStatement };
  }
  if (ts.isConditionalExpression(parent) && child !== parent.condition) {
    return { test: parent.condition, holds: child === parent.whenTrue };
  }
  if (ts.isWhileStatement(parent) && child === parent.statement)
    return { test: parent.expression, holds: true };
  if (
    isBinary(parent, SyntaxKind.AmpersandAmpersandToken, SyntaxKind.BarBarToken) &&
    child === parent.right
  ) {
    return { test: parent.left, holds: parent.operatorToken.kind === SyntaxKind.AmpersandAmpersandToken };
  }
  return undefined;
}

/** What an earlier statement rules out for the code after it, and from where on. */
function excludedAfter(use: ts.Expression, statement: ts.Statement): [excludes: number, since: number] {
  if (assignsNonNull(use, statement)) return [NULLISH, statement.end];
  if (!ts.isIfStatement(statement) || statement.elseStatement) return [0, 0];
  const last = statementsOf(statement.thenStatement).at(-1);
  if (!last) return [0, 0];
  const leaves =
    ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isBreakOrContinueStatement(last);
  if (!leaves && !assignsNonNull(use, last)) return [0, 0];
  if (mayChange(use, statement.expression)) return [0, 0];
  return [excludedBy(use, { test: statement.expression, holds: false }), statement.end];
}

function assignsNonNull(use: ts.Expression, statement: ts.Statement): boolean {
  if (ts.isVariableStatement(statement)) {
    const { name, initializer } = statement.declarationList.declarations.at(-1)!;
    return (
      ts.isIdentifier(name) && !!initializer && isSameExpression(name, use) && isNonNullValue(initializer)
    );
  }
  if (!ts.isExpressionStatement(statement)) return false;
  const assignment = unwrap(statement.expression);
  const { EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken } = SyntaxKind;
  if (!isBinary(assignment, EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken)) return false;
  // A property may be a setter or frozen, so only a variable surely holds what it was given.
  return ts.isIdentifier(use) && isSameExpression(assignment.left, use) && isNonNullValue(assignment.right);
}

function excludedBy(use: ts.Expression, { test, holds }: Requirement): number {
  return requirementsOf(test, holds).reduce((bits, part) => {
    const found = typeTestOf(part) ?? exclusionOf(part);
    return found && isSameExpression(found.subject, use) ? bits | (found.excludes & NULLISH) : bits;
  }, 0);
}

/** What `typeof`, `instanceof` or `Array.isArray` rules out. */
function typeTestOf(requirement: Requirement): ReturnType<typeof exclusionOf> {
  const { test, holds } = requirement;
  if (holds && isBinary(test, SyntaxKind.InstanceOfKeyword)) return { subject: test.left, excludes: NULLISH };
  if (
    holds &&
    ts.isCallExpression(test) &&
    test.arguments[0] &&
    globalNameOf(test.expression) === 'Array.isArray'
  ) {
    return { subject: test.arguments[0], excludes: NULLISH };
  }
  const comparison = comparisonOf(requirement);
  for (const [subject, type] of comparison?.equal ? comparison.sides : []) {
    if (!ts.isTypeOfExpression(subject) || !ts.isStringLiteralLike(type) || type.text === 'undefined')
      continue;
    return { subject: subject.expression, excludes: type.text === 'object' ? UNDEFINED : NULLISH };
  }
  return undefined;
}

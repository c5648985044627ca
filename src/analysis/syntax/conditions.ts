import { ts } from '../../base/compiler.cjs';
import { bindingOf, isConstant, meansGlobal } from '../scope/bindings.js';
import { callOf, isBinary, isNot, type Matched, unwrap, withWrappers } from './nodes.js';

const { SyntaxKind } = ts;

/** One part of a condition, and the truth value it must have. */
export interface Requirement {
  test: ts.Expression;
  holds: boolean;
}

/** Splits a condition into the parts that together, in order, make it come out as `holds`. */
export function requirementsOf(condition: ts.Expression, holds: boolean): Requirement[] {
  const parts: Requirement[] = [];
  const pending: Requirement[] = [{ test: condition, holds }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const test = unwrap(next.test);
    if (isNot(test)) pending.push({ test: test.operand, holds: !next.holds });
    else if (isBinary(test, next.holds ? SyntaxKind.AmpersandAmpersandToken : SyntaxKind.BarBarToken)) {
      pending.push({ ...next, test: test.right }, { ...next, test: test.left });
    } else parts.push({ ...next, test });
  }
  return parts;
}

export interface Comparison {
  /** Both ways round, so that a caller need not care which side the constant is on. */
  sides: [ts.Expression, ts.Expression][];
  equal: boolean;
  strict: boolean;
}

export function isEquality(node: ts.Node): node is ts.BinaryExpression & Matched {
  return ts.isBinaryExpression(node) && /^[!=]=/.test(ts.tokenToString(node.operatorToken.kind) ?? '');
}

export function comparisonOf({ test, holds }: Requirement): Comparison | undefined {
  if (!ts.isBinaryExpression(test) || !isEquality(test)) return undefined;
  const operator = ts.tokenToString(test.operatorToken.kind)!;
  const [left, right] = [unwrap(test.left), unwrap(test.right)];
  const sides: Comparison['sides'] = [
    [left, right],
    [right, left],
  ];
  return { sides, equal: operator.startsWith('=') === holds, strict: operator.length === 3 };
}

/** The values that a test rules out, as bits. */
export const UNDEFINED = 1;
export const NULL = 2;
export const NULLISH = UNDEFINED | NULL;
export const FALSY = NULLISH | 4;

export interface Exclusion {
  subject: ts.Expression;
  excludes: number;
  /** Whether the test is `typeof subject`, which alone can ask about a name that does not exist. */
  usesTypeof?: boolean;
}

/** Reads a test that is true exactly when its subject is none of some empty values. */
export function exclusionOf(requirement: Requirement): Exclusion | undefined {
  const comparison = comparisonOf(requirement);
  if (!comparison) return requirement.holds ? { subject: requirement.test, excludes: FALSY } : undefined;
  if (comparison.equal) return undefined;
  for (const [subject, other] of comparison.sides) {
    if (ts.isTypeOfExpression(subject) && ts.isStringLiteralLike(other) && other.text === 'undefined') {
      return { subject: unwrap(subject.expression), excludes: UNDEFINED, usesTypeof: true };
    }
    const excludes = other.kind === SyntaxKind.NullKeyword ? NULL : isUndefined(other) ? UNDEFINED : 0;
    if (excludes) return { subject, excludes: comparison.strict ? excludes : NULLISH };
  }
  return undefined;
}

export function isUndefined(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isVoidExpression(node)) return ts.isNumericLiteral(unwrap(node.expression));
  if (!ts.isIdentifier(node) || node.text !== 'undefined') return false;
  return meansGlobal('undefined', node) || isNeverGivenAValue(node);
}

/** Old libraries protect `undefined` with `var undefined;` or a parameter that their wrapper does not fill. */
function isNeverGivenAValue(name: ts.Identifier): boolean {
  const binding = bindingOf(name);
  if (!isConstant(binding) || binding.writes.length > 0) return false;
  const declaration = binding.declarations[0]!.parent;
  if (ts.isVariableDeclaration(declaration)) return !ts.isCatchClause(declaration.parent);
  if (!ts.isParameter(declaration) || declaration.initializer || declaration.dotDotDotToken) return false;
  const passed = callOf(declaration.parent)?.arguments;
  return (
    !!passed &&
    !passed.some(ts.isSpreadElement) &&
    passed.length <= declaration.parent.parameters.indexOf(declaration)
  );
}

/** Whether only the truth of this value is used, so that `undefined` and `false` come to the same. */
export function isUsedAsCondition(value: ts.Node): boolean {
  const node = withWrappers(value);
  const { parent } = node;
  if (isBinary(parent, SyntaxKind.BarBarToken)) return parent.left === node || isUsedAsCondition(parent);
  if (isBinary(parent, SyntaxKind.AmpersandAmpersandToken)) return isUsedAsCondition(parent);
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  return isNot(parent) || ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent);
}

import { isTheMethod } from '../../../src/analysis/own-checks/method-aliases.js';
import { legacyCheckOf } from '../../../src/analysis/own-checks/own-checks.js';
import { guardCheckOf, resemblesCheck } from '../../../src/analysis/own-checks/wrappers.js';
import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { globalNameOf, originOf } from '../../../src/analysis/scope/origins.js';
import {
  comparisonOf,
  isEquality,
  type Requirement,
  requirementsOf,
} from '../../../src/analysis/syntax/conditions.js';
import {
  booleanOf,
  contains,
  isLiteral,
  isLogical,
  isNot,
  pairOf,
  statementsOf,
  unwrap,
  withoutFallback,
  withWrappers,
} from '../../../src/analysis/syntax/nodes.js';
import { isSameExpression } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import { identifiersNamed, indexAround, within } from '../../../src/source/node-index.js';
import { sourceOf } from '../../../src/source/parse.js';
import type { HoldReason } from '../../reasons.js';
import type { Context, Obstacle } from '../../transform.js';

/** A `for...in` whose whole body runs for own keys only. */
export interface GuardedLoop {
  loop: ts.ForInStatement;
  key: ts.Identifier;
  object: ts.Expression;
  guard: ts.IfStatement;
  /** Whether the guard wraps the body, rather than skipping it with `continue`. */
  wraps: boolean;
  check: ts.CallExpression;
  /** Set if another method may answer the check. */
  override?: Obstacle;
  /** The part of the guard's condition that the check makes up, when there are other parts. */
  operand?: ts.Expression;
}

/** Undefined for a loop that never tests its own object and key. */
export function guardOf(loop: ts.ForInStatement, context: Context): GuardedLoop | HoldReason | undefined {
  const key = keyOf(loop);
  if (!key) return undefined;
  const object = bareObject(loop.expression);
  const statements = statementsOf(loop.statement);
  for (const guard of statements) {
    const condition = conditionOf(guard, guard === statements[0]);
    if (!condition) continue;
    const calls = within(indexAround(loop).calls, condition).filter(ts.isCallExpression);
    const [found] = calls.flatMap((call) => ownTestOf(call, object, key, context));
    if (!found && calls.some((call) => isUntracedGuard(call, [object, key], context)))
      return 'unresolved-alias';
    if (!found || isComparedWithAValue(found.check)) continue;
    const { check } = found;
    if (!ts.isIfStatement(guard)) return 'unusual-guard';
    if (guard.elseStatement) return 'guard-else';
    const [first, second] = statementsOf(guard.thenStatement);
    const wraps = !first || !!second || !ts.isContinueStatement(first);
    if (!wraps && first.label) return 'unusual-guard';
    const parts = requirementsOf(guard.expression, wraps);
    const position = parts.findIndex((part) => requiresTrue(part, check));
    if (guard !== statements[0] || (wraps && statements.length > 1)) return 'outside-guard';
    if (position === -1 || !parts.slice(0, position).every(({ test }) => isHarmless(test)))
      return 'outside-guard';
    return {
      loop,
      key,
      object,
      guard,
      wraps,
      ...found,
      operand: parts.length > 1 ? operandHolding(check) : undefined,
    };
  }
  return undefined;
}

/** `has(o, key)`, where the project's function looks like an own check, and could not be shown to be one. */
function isUntracedGuard(
  call: ts.CallExpression,
  operands: ts.Expression[],
  { loadModule }: Context,
): boolean {
  const callee = call.expression;
  const isOperand = (given: ts.Expression): boolean => operands.some((own) => isSameExpression(given, own));
  if (!pairOf(call.arguments)?.every(isOperand)) return false;
  const module = originOf(callee)?.module;
  if (module && isTheMethod(callee, loadModule) === 'maybe') return !!loadModule(module, sourceOf(call));
  return resemblesCheck(callee, loadModule);
}

/** A test ahead of the own check also runs for inherited keys, so it must be unable to throw or act. */
function isHarmless(test: ts.Expression): boolean {
  const node = unwrap(test);
  if (ts.isTypeOfExpression(node)) return isHarmless(node.expression);
  if (isNot(node)) return isHarmless(node.operand);
  if (isLogical(node) || isEquality(node)) return isHarmless(node.left) && isHarmless(node.right);
  return ts.isIdentifier(node) || isLiteral(node);
}

/** As in `own(a, key) !== own(b, key)`, which asks about the key and guards nothing. */
function isComparedWithAValue(check: ts.CallExpression): boolean {
  const { parent } = withWrappers(check);
  const comparison = ts.isExpression(parent) ? comparisonOf({ test: parent, holds: true }) : undefined;
  return !!comparison?.sides.every(([side]) => booleanOf(side) === undefined);
}

/** A short circuit such as `own && use(key)` governs one statement only, so further down a body it is ordinary code. */
function conditionOf(statement: ts.Statement, isFirst: boolean): ts.Expression | undefined {
  if (ts.isIfStatement(statement)) return statement.expression;
  const chain = isFirst && ts.isExpressionStatement(statement) && statement.expression;
  return chain && isLogical(chain) ? chain.left : undefined;
}

/** The statements that run for each own key, when the guard asks nothing else. */
export function guardedStatements({ loop, guard, wraps, operand }: GuardedLoop): ts.Statement[] | undefined {
  if (operand) return undefined;
  return wraps ? statementsOf(guard.thenStatement) : statementsOf(loop.statement).slice(1);
}

/** The mentions of the key in the body, other than the guard's. */
export function keyUsesIn({ loop, key, check }: GuardedLoop): ts.Identifier[] {
  return within(bindingOf(key).references, loop.statement).filter((use) => !contains(check, use));
}

export function keyOf({ initializer }: ts.ForInStatement): ts.Identifier | undefined {
  const target = ts.isVariableDeclarationList(initializer) ? initializer.declarations[0]?.name : initializer;
  return target && ts.isIdentifier(target) ? target : undefined;
}

/** `o` for `o ?? {}`, `o || {}` and `Object(o)`, which all have its keys. */
function bareObject(expression: ts.Expression): ts.Expression {
  const node = withoutFallback(expression);
  const [only, extra] =
    ts.isCallExpression(node) && globalNameOf(node.expression) === 'Object' ? node.arguments : [];
  return only && !extra && !ts.isSpreadElement(only) ? unwrap(only) : node;
}

function ownTestOf(
  call: ts.CallExpression,
  object: ts.Expression,
  key: ts.Identifier,
  context: Context,
): Pick<GuardedLoop, 'check' | 'override'>[] {
  if (within(identifiersNamed(key.getSourceFile(), key.text), call).length === 0) return [];
  const check = guardCheckOf(call, context.loadModule);
  const testsLoop =
    check && isSameExpression(check.key, key) && isSameExpression(bareObject(check.object), object);
  if (!testsLoop) return [];
  if (!check.override) return [{ check: call }];
  const { isFinal } = check.override;
  // A call that may be another method is no guard. has-own reports it, unless a wrapper makes it.
  if (isFinal && typeof legacyCheckOf(call, context.loadModule) === 'object') return [];
  return [{ check: call, override: { reason: 'override', ...check.override } }];
}

/** Whether a part of a condition is the check itself, or its comparison with a boolean, and asks for "own". */
function requiresTrue(part: Requirement, check: ts.CallExpression): boolean {
  if (part.test === check) return part.holds;
  const comparison = comparisonOf(part);
  return !!comparison?.sides.some(([side, other]) => side === check && booleanOf(other) === comparison.equal);
}

function operandHolding(check: ts.Expression): ts.Expression {
  return ts.findAncestor(check, ({ parent }) => isLogical(parent)) as ts.Expression;
}

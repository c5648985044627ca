import { ts } from '../../base/compiler.cjs';
import { isInert } from '../effects/effects.js';
import { type Definition, definitionOf } from '../imports/definitions.js';
import type { ModuleLoader } from '../imports/modules.js';
import { exclusionOf, type Requirement, requirementsOf } from '../syntax/conditions.js';
import {
  isBinary,
  isDirective,
  isEmptyObject,
  pairOf,
  statementsOf,
  unwrap,
  withoutFallback,
} from '../syntax/nodes.js';
import { isSameExpression } from '../syntax/references.js';
import { flavourOf, replacesHelper } from './helpers.js';
import { loadsInPlace } from './method-aliases.js';
import { isUncurriedMethod, legacyCheckOf, overrideOfCheck, type OwnCheck } from './own-checks.js';

/** Which argument of a two-argument own check comes first. */
type Order = 'object-first' | 'key-first';

const MAX_DEPTH = 8;

/**
 * Reads a call that is an own check whenever its key came from a `for...in` over its object: any legacy form,
 * `Object.hasOwn`, a helper library, or the project's wrapper around one of those.
 */
export function guardCheckOf(call: ts.CallExpression, load: ModuleLoader, depth = 0): OwnCheck | undefined {
  const legacy = legacyCheckOf(call, load);
  // The loop's own check is judged by the loop, which can report an override.
  if (typeof legacy === 'object') return depth > 0 && overrideOfCheck(legacy) ? undefined : legacy;
  const pair = pairOf(call.arguments);
  const order = pair && !loadsInPlace(call.expression) && orderOf(call.expression, load, depth);
  if (!order) return undefined;
  const [object, key] = order === 'object-first' ? pair : pair.toReversed();
  return { form: 'direct', object: withoutFallback(object!), key: key! };
}

function orderOf(callee: ts.Expression, load: ModuleLoader, depth: number): Order | undefined {
  const found = depth <= MAX_DEPTH ? definitionOf(callee, load) : undefined;
  const order = found && orderAt(found, load, depth + 1);
  return order && found.isCertain() ? order : undefined;
}

function orderAt({ node, origin }: Definition, load: ModuleLoader, depth: number): Order | undefined {
  if (origin?.module !== undefined) {
    const flavour = flavourOf(origin);
    return flavour && flavour !== 'khas' && !replacesHelper(node.getSourceFile())
      ? 'object-first'
      : undefined;
  }
  if (origin) return origin.path.join('.') === 'Object.hasOwn' ? 'object-first' : undefined;
  if (ts.isCallExpression(node)) return isUncurriedMethod(node) ? 'object-first' : undefined;
  // `Object.hasOwn || function (object, key) {…}` is an own check on either side.
  if (isBinary(node, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken))
    return agreed(orderOf(node.left, load, depth), orderOf(node.right, load, depth));
  if (ts.isConditionalExpression(node) && isInert(node.condition))
    return agreed(orderOf(node.whenTrue, load, depth), orderOf(node.whenFalse, load, depth));
  return ts.isFunctionLike(node)
    ? orderOfWrapper(node as ts.FunctionLikeDeclaration, load, depth)
    : undefined;
}

function agreed(one: Order | undefined, other: Order | undefined): Order | undefined {
  return one === other ? one : undefined;
}

function orderOfWrapper(
  wrapper: ts.FunctionLikeDeclaration,
  load: ModuleLoader,
  depth: number,
): Order | undefined {
  const [first, second, extra] = wrapper.parameters.map(plainName);
  const parts = requirementsOfResult(wrapper);
  const last = parts?.pop();
  if (!first || !second || extra !== undefined || !parts || !last?.holds) return undefined;
  const orderOfTest = (expression: ts.Expression): Order | undefined => {
    const test = unwrap(expression);
    if (ts.isConditionalExpression(test) && isInert(test.condition))
      return agreed(orderOfTest(test.whenTrue), orderOfTest(test.whenFalse));
    const check = ts.isCallExpression(test) ? guardCheckOf(test, load, depth) : undefined;
    if (!check) return undefined;
    const object = withoutFallback(check.object);
    // An object that has keys to loop over passes any test for null or emptiness.
    if (!parts.map(exclusionOf).every((found) => found && isSameExpression(found.subject, object)))
      return undefined;
    if (isSameExpression(object, first) && isSameExpression(check.key, second)) return 'object-first';
    return isSameExpression(object, second) && isSameExpression(check.key, first) ? 'key-first' : undefined;
  };
  return orderOfTest(last.test);
}

/** A default of `{}` never applies to a loop's key, nor to an object that has one. */
function plainName({ name, initializer, dotDotDotToken }: ts.ParameterDeclaration): ts.Identifier | null {
  return ts.isIdentifier(name) && !dotDotDotToken && (!initializer || isEmptyObject(initializer))
    ? name
    : null;
}

/** What must hold for a function to answer true, if all that it does is test and return. */
function requirementsOfResult(wrapper: ts.FunctionLikeDeclaration): Requirement[] | undefined {
  const { body, asteriskToken } = wrapper;
  if (!body || asteriskToken || ts.getCombinedModifierFlags(wrapper) & ts.ModifierFlags.Async)
    return undefined;
  if (!ts.isBlock(body)) return requirementsOfAnswer(body);
  const statements = statementsOf(body).filter((statement) => !isDirective(statement));
  const result = returnedBy(statements.pop());
  if (!result || !statements.every(refusesEarly)) return undefined;
  return [
    ...statements.flatMap(({ expression }) => requirementsOf(expression, false)),
    ...requirementsOfAnswer(result),
  ];
}

/** `if (…) return false;` */
function refusesEarly(statement: ts.Statement): statement is ts.IfStatement {
  if (!ts.isIfStatement(statement) || statement.elseStatement) return false;
  return isFalse(returnedBy(statementsOf(statement.thenStatement)[0]));
}

function returnedBy(statement: ts.Statement | undefined): ts.Expression | undefined {
  return statement && ts.isReturnStatement(statement) ? statement.expression : undefined;
}

function requirementsOfAnswer(answer: ts.Expression): Requirement[] {
  const node = unwrap(answer);
  if (!ts.isConditionalExpression(node)) return requirementsOf(node, true);
  if (isFalse(node.whenFalse))
    return [...requirementsOf(node.condition, true), ...requirementsOfAnswer(node.whenTrue)];
  if (isFalse(node.whenTrue))
    return [...requirementsOf(node.condition, false), ...requirementsOfAnswer(node.whenFalse)];
  return [{ test: node, holds: true }];
}

function isFalse(expression: ts.Expression | undefined): boolean {
  return !!expression && unwrap(expression).kind === ts.SyntaxKind.FalseKeyword;
}

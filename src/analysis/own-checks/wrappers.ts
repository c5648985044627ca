import { ts } from '../../base/compiler.cjs';
import { type Definition, definitionOf } from '../imports/definitions.js';
import type { ModuleLoader } from '../imports/modules.js';
import { exclusionOf, requirementsOf } from '../syntax/conditions.js';
import { isBinary, isEmptyObject, pairOf, returnedValue, withoutFallback } from '../syntax/nodes.js';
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
  if (isBinary(node, ts.SyntaxKind.BarBarToken, ts.SyntaxKind.QuestionQuestionToken)) {
    const order = orderOf(node.left, load, depth);
    return order === orderOf(node.right, load, depth) ? order : undefined;
  }
  return ts.isFunctionLike(node)
    ? orderOfWrapper(node as ts.FunctionLikeDeclaration, load, depth)
    : undefined;
}

/** For a function that only returns an own check of its two parameters, perhaps after a test of the object. */
function orderOfWrapper(
  wrapper: ts.FunctionLikeDeclaration,
  load: ModuleLoader,
  depth: number,
): Order | undefined {
  const [first, second, extra] = wrapper.parameters.map(plainName);
  const result = returnedValue(wrapper);
  const parts = result ? requirementsOf(result, true) : [];
  const last = parts.pop();
  if (!first || !second || extra !== undefined || !last?.holds) return undefined;
  const check = ts.isCallExpression(last.test) ? guardCheckOf(last.test, load, depth) : undefined;
  if (!check) return undefined;
  const object = withoutFallback(check.object);
  // An object that has keys to loop over passes any test for null or emptiness.
  if (!parts.map(exclusionOf).every((found) => found && isSameExpression(found.subject, object)))
    return undefined;
  if (isSameExpression(object, first) && isSameExpression(check.key, second)) return 'object-first';
  return isSameExpression(object, second) && isSameExpression(check.key, first) ? 'key-first' : undefined;
}

/** A default of `{}` never applies to a loop's key, nor to an object that has one. */
function plainName({ name, initializer, dotDotDotToken }: ts.ParameterDeclaration): ts.Identifier | null {
  return ts.isIdentifier(name) && !dotDotDotToken && (!initializer || isEmptyObject(initializer))
    ? name
    : null;
}

// A wrapper in another file may be read before its own rewrite or after it. Each form that a rewrite can turn into a
// guard is therefore a guard already, or a second run would find more loops.
import { ts } from '../../base/compiler.cjs';
import { sourceOf } from '../../source/parse.js';
import { isInert } from '../effects/effects.js';
import { type Definition, definitionOf } from '../imports/definitions.js';
import type { ModuleLoader } from '../imports/modules.js';
import { isSafeToUnload } from '../imports/unloading.js';
import { bindingOf, isConstant, unchangedParameter } from '../scope/bindings.js';
import { originOf } from '../scope/origins.js';
import { exclusionOf, type Requirement, requirementsOf } from '../syntax/conditions.js';
import {
  booleanOf,
  canPause,
  descendants,
  isDirective,
  isEmptyObject,
  namesBoundBy,
  pairOf,
  returnedBy,
  statementsOf,
  withoutFallback,
} from '../syntax/nodes.js';
import { isSameExpression } from '../syntax/references.js';
import { flavourOf, helperFlavourOf, replacesHelper } from './helpers.js';
import { keySearchesIn } from './key-searches.js';
import { loadsInPlace } from './method-aliases.js';
import { isUncurriedMethod, legacyCheckOf, overrideOfCheck, type OwnCheck } from './own-checks.js';

/** Which argument of a two-argument own check comes first. */
type Order = 'object-first' | 'key-first';

type Operands = Pick<OwnCheck, 'object' | 'key'>;

export interface GuardCheck extends Operands {
  /** What may answer in the built-in's place, in any file on the way. */
  override: ReturnType<typeof overrideOfCheck>;
}

/** The way from a guard to the check that it comes down to. */
interface Trail {
  load: ModuleLoader;
  depth: number;
  /** The checks and the calls of wrappers that were passed. */
  checks: OwnCheck[];
}

const MAX_DEPTH = 8;

/**
 * Reads a call that is an own check whenever its key came from a `for...in` over its object: any legacy form,
 * `Object.hasOwn`, a helper library, or the project's wrapper around one of those.
 */
export function guardCheckOf(call: ts.CallExpression, load: ModuleLoader): GuardCheck | undefined {
  const checks: OwnCheck[] = [];
  const check = checkAt(call, { load, depth: 0, checks });
  const overrides = checks.flatMap((passed) => overrideOfCheck(passed) ?? []);
  return check && { ...check, override: overrides.find(({ isFinal }) => isFinal) ?? overrides[0] };
}

/** Whether a function is an own check that could be replaced, or makes one on a parameter among other things. */
export function resemblesCheck(callee: ts.Expression, load: ModuleLoader): boolean {
  const found = definitionOf(callee, load);
  if (!found) return false;
  const checksParameter = (node: ts.Node): boolean => {
    const check = ts.isCallExpression(node) && guardCheckOf(node, load);
    return !!check && !!unchangedParameter(withoutFallback(check.object));
  };
  return !!orderAt(found, { load, depth: 0, checks: [] }) || descendants(found.node).some(checksParameter);
}

function checkAt(call: ts.CallExpression, trail: Trail): Operands | undefined {
  const legacy = legacyCheckOf(call, trail.load);
  if (typeof legacy === 'object') {
    trail.checks.push(legacy);
    return legacy;
  }
  const callee = call.expression;
  const pair = pairOf(call.arguments);
  const order = pair && (helperFlavourOf(callee) || !loadsInPlace(callee)) && orderOf(callee, trail);
  if (!order) return undefined;
  const [object, key] = order === 'object-first' ? pair : [pair[1], pair[0]];
  // A function in another file may call the object's own method, or may have until its rewrite.
  const wrapper = definitionOf(callee, trail.load)!;
  if (!wrapper.origin && wrapper.node.getSourceFile() !== call.getSourceFile())
    trail.checks.push({ form: 'direct', object, key, mayCallOwnMethod: !ts.isCallExpression(wrapper.node) });
  return { object: withoutFallback(object), key };
}

function orderOf(callee: ts.Expression, trail: Trail): Order | undefined {
  const found = trail.depth <= MAX_DEPTH ? definitionOf(callee, trail.load) : undefined;
  const order = found && orderAt(found, { ...trail, depth: trail.depth + 1 });
  return order && found.isCertain() ? order : undefined;
}

function orderAt({ node, origin }: Definition, trail: Trail): Order | undefined {
  if (origin?.module !== undefined) {
    const flavour = flavourOf(origin);
    return flavour && flavour !== 'khas' && !replacesHelper(node.getSourceFile())
      ? 'object-first'
      : undefined;
  }
  if (origin) return origin.path.join('.') === 'Object.hasOwn' ? 'object-first' : undefined;
  if (ts.isCallExpression(node)) return isUncurriedMethod(node) ? 'object-first' : undefined;
  return ts.isFunctionLike(node) ? orderOfWrapper(node as ts.FunctionLikeDeclaration, trail) : undefined;
}

function orderOfWrapper(wrapper: ts.FunctionLikeDeclaration, trail: Trail): Order | undefined {
  const [first, second, extra] = wrapper.parameters.map(plainName);
  const parts = requirementsOfResult(wrapper, trail.load);
  const last = parts?.pop();
  if (!first || !second || extra !== undefined || !parts || !last) return undefined;

  const { test, holds } = last;
  const search = keySearchesIn(test.getSourceFile()).find(({ node, isFinal }) => node === test && !isFinal);
  const check = search ?? (ts.isCallExpression(test) ? checkAt(test, trail) : undefined);
  if (!check || holds === !!search?.negated) return undefined;
  const [object, tests] = withoutEmptyBranch(withoutFallback(check.object));
  // An object that has keys to loop over passes any test for null or emptiness.
  const exclusions = [...parts, ...tests].map(exclusionOf);
  if (!exclusions.every((found) => found && isSameExpression(found.subject, object))) return undefined;
  if (isSameExpression(object, first) && isSameExpression(check.key, second)) return 'object-first';
  return isSameExpression(object, second) && isSameExpression(check.key, first) ? 'key-first' : undefined;
}

/** `o` for `o != null ? o : {}`, with what must hold for it to be chosen. */
function withoutEmptyBranch(node: ts.Expression): [ts.Expression, Requirement[]] {
  if (!ts.isConditionalExpression(node)) return [node, []];
  if (isEmptyObject(node.whenFalse)) return [node.whenTrue, requirementsOf(node.condition, true)];
  return isEmptyObject(node.whenTrue) ? [node.whenFalse, requirementsOf(node.condition, false)] : [node, []];
}

/** A default of `{}` never applies to a loop's key, nor to an object that has one. */
function plainName({ name, initializer, dotDotDotToken }: ts.ParameterDeclaration): ts.Identifier | null {
  return ts.isIdentifier(name) && !dotDotDotToken && (!initializer || isEmptyObject(initializer))
    ? name
    : null;
}

/** What must hold for a function to answer true, if all that it does is test and return. */
function requirementsOfResult(
  wrapper: ts.FunctionLikeDeclaration,
  load: ModuleLoader,
): Requirement[] | undefined {
  const { body } = wrapper;
  if (!body || canPause(wrapper)) return undefined;
  if (!ts.isBlock(body)) return requirementsOf(body, true);
  const statements = statementsOf(body).filter(
    (statement) => !isDirective(statement) && !declaresAliases(statement, load),
  );
  const result = returnedBy(statements.pop());
  if (!result || !statements.every(refusesEarly)) return undefined;
  return [
    ...statements.flatMap(({ expression }) => requirementsOf(expression, false)),
    ...requirementsOf(result, true),
  ];
}

/** `const { hasOwnProperty } = Object.prototype;` and the like, which go with the rewrite of their last use. */
function declaresAliases(statement: ts.Statement, load: ModuleLoader): boolean {
  if (!ts.isVariableStatement(statement)) return false;
  return statement.declarationList.declarations.every(({ name, initializer }) => {
    const isNew = namesBoundBy(name).map(bindingOf).every(isConstant);
    if (!initializer || !isNew || !isInert(name)) return false;
    const origin = originOf(initializer);
    if (origin?.module === undefined) return !!origin || isUncurriedMethod(initializer);
    return isSafeToUnload(origin.module, sourceOf(statement), load);
  });
}

/** `if (…) return false;` */
function refusesEarly(statement: ts.Statement): statement is ts.IfStatement {
  if (!ts.isIfStatement(statement) || statement.elseStatement) return false;
  return booleanOf(returnedBy(statementsOf(statement.thenStatement)[0])) === false;
}

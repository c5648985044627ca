import { isPureCall } from '../../../src/analysis/effects/effects.js';
import {
  assignedValue,
  type Binding,
  bindingOf,
  isWriteTarget,
  unchangedParameter,
} from '../../../src/analysis/scope/bindings.js';
import { globalNameOf } from '../../../src/analysis/scope/origins.js';
import { isNamedElsewhere } from '../../../src/analysis/scope/visibility.js';
import { isUsedAsCondition } from '../../../src/analysis/syntax/conditions.js';
import { functionOf, isAccess, isLogical, unwrap, withWrappers } from '../../../src/analysis/syntax/nodes.js';
import { cached, memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { INSTANCE, MAX_PLACES, OUTSIDE, type Place, placesOf, sourcesOf, UNKNOWN } from './places.js';

/** Every place that an object may have been kept in. The order of the code is ignored, so this errs towards too many. */
export interface Whereabouts {
  places: ReadonlySet<Place>;
  /** The literals, functions and calls that may have created it. */
  creations: ts.Node[];
  /** Whether its way is lost, as at a callback's parameter. It may then be any object that has escaped. */
  isUnknown: boolean;
  /** Whether another file may have chosen it. */
  isFromOutside: boolean;
  /** Whether this file may have put it where the analysis cannot follow, as `list.push(object)` does. */
  hasEscaped: boolean;
}

const knownSources = memoize<ts.SourceFile, Map<Place, Place[]>>(() => new Map());

export const whereaboutsOf = memoize((expression: ts.Expression): Whereabouts => {
  const tree = expression.getSourceFile();
  const places = new Set(placesOf(expression));
  for (const place of places) {
    const sources = cached(knownSources(tree), place, () => [...new Set(sourcesOf(place, tree))]);
    if (places.size + sources.length > MAX_PLACES) places.add(UNKNOWN);
    else for (const source of sources) places.add(source);
  }
  const hasEscaped = [...places].some(letsEscape);
  const [isUnknown, isFromOutside] = [places.delete(UNKNOWN), places.delete(OUTSIDE)];
  return { places, creations: [...places].filter(isCreation), isUnknown, isFromOutside, hasEscaped };
});

function isCreation(place: Place): place is ts.Node {
  return typeof place === 'object' && 'kind' in place;
}

/** A property can also be read by a computed key, or with all the values of its object. */
function letsEscape(place: Place): boolean {
  if (typeof place === 'string') return place !== OUTSIDE;
  return 'references' in place && isHandedOn(place);
}

const isHandedOn = memoize(
  (variable: Binding): boolean =>
    !variable.references.every(keepsValueToItself) || isNamedElsewhere(variable),
);

function keepsValueToItself(use: ts.Node): boolean {
  const { parent } = withWrappers(use);
  if (isWriteTarget(use) || isUsedAsCondition(use)) return true;
  if (isLogical(parent)) return keepsValueToItself(parent);
  if (ts.isCallExpression(parent))
    return isPureCall(parent) && globalNameOf(parent.expression) !== 'Object.create';
  if (ts.isBinaryExpression(parent))
    return !/^(?:,|(?:\|\||&&|\?\?)?=)$/.test(parent.operatorToken.getText());
  return isAccess(parent) || ts.isForInStatement(parent) || ts.isTypeOfExpression(parent);
}

/** Whether two expressions can be followed back to one place. */
export function sharePlace(first: ts.Expression, second: ts.Expression): boolean {
  const { places } = whereaboutsOf(second);
  return [...whereaboutsOf(first).places].some((place) => places.has(place));
}

/** Whether this file alone can make two expressions the same object. */
export function mayBeSameInFile(first: ts.Expression, second: ts.Expression): boolean {
  const [a, b] = [whereaboutsOf(first), whereaboutsOf(second)];
  return (a.isUnknown && b.hasEscaped) || (b.isUnknown && a.hasEscaped) || sharePlace(first, second);
}

/** Whether two expressions may be the same object, even if only because a caller passed one under two names. */
export function mayBeSameObject(first: ts.Expression, second: ts.Expression): boolean {
  if (isNewerThan(first, second) || isNewerThan(second, first)) return false;
  const [a, b] = [whereaboutsOf(first), whereaboutsOf(second)];
  const mayBeGiven = (given: Whereabouts, other: Whereabouts): boolean =>
    (given.isFromOutside || given.isUnknown) && (other.isFromOutside || other.hasEscaped);
  return mayBeGiven(a, b) || mayBeGiven(b, a) || mayBeSameInFile(first, second);
}

/** In `function f(given) { const made = {}; }`, `made` cannot be `given`. */
function isNewerThan(created: ts.Expression, other: ts.Expression): boolean {
  const parameter = unchangedParameter(other);
  return !!parameter && parameter.parent === creatorOf(created);
}

/** The function or file that declares a variable, if that only ever holds new objects, such as `{}` or `new Set()`. */
export function creatorOf(expression: ts.Expression): ts.Node | undefined {
  const name = unwrap(expression);
  return ts.isIdentifier(name) ? creatorOfVariable(bindingOf(name)) : undefined;
}

const creatorOfVariable = memoize(({ declarations, writes }: Binding): ts.Node | undefined => {
  const isMadeOnTheSpot = (value: ts.Expression | undefined): boolean =>
    !!value && placesOf(value).every((place) => isCreation(place) || place === INSTANCE);
  const isLocal =
    declarations.length > 0 &&
    declarations.every(({ parent }) => ts.isVariableDeclaration(parent) && !ts.isCatchClause(parent.parent));
  return isLocal && writes.map(assignedValue).every(isMadeOnTheSpot)
    ? functionOf(declarations[0]!)
    : undefined;
});

// Flow's checker is not run, so these answer from its annotations, and err towards "Flow may object".
import { ts } from '../../base/compiler.cjs';
import { sourceOf } from '../../source/parse.js';
import { isShownNonNull } from '../nullness/nullness.js';
import { accessedName, booleanOf, descendants, isAccess, unwrap, withWrappers } from '../syntax/nodes.js';
import { isSameExpression, rootOf } from '../syntax/references.js';
import { type Annotation, annotationsOf } from './annotations.js';

const UNBOUNDED = /^(?:mixed|unknown|[A-Z]|T[A-Z]\w*)\b/;
const LOOSE_ELEMENTS = /(?:^|<|\]:\s*)(?:mixed\b|unknown\b)|(?:<|\]:\s*)\?/;
const ANY_STRING_KEY = /^\??(?:Object\b|any\b|(?:\$ReadOnly<|Readonly<)?\{\s*\+?\[(?:\w+:\s*)?string\])/;

function isNullable({ members }: Annotation): boolean {
  return members.some((member) => /^\?|^(?:null|void)$/.test(member));
}

function isAlways(value: ts.Expression, matches: (annotation: Annotation) => boolean): boolean {
  const annotations = annotationsOf(value);
  return annotations.length > 0 && annotations.every(matches);
}

function mayBe(value: ts.Expression, type: RegExp): boolean {
  return annotationsOf(value).some(({ text }) => type.test(text));
}

/** Flow forgets at each call what a check has shown of a property. */
function staysNonNull(value: ts.Expression): boolean {
  return ts.isIdentifier(value) && isShownNonNull(value);
}

export function isNullableInFlow(value: ts.Expression): boolean {
  return sourceOf(value).isFlow && annotationsOf(value).some(isNullable);
}

/** Inside a `for...in`, Flow knows that the object is not null. It does not after `Object.keys(object ?? {})`. */
export function loopMayRefine(loop: ts.ForInStatement, object: ts.Expression, guard: ts.Node): boolean {
  if (!sourceOf(loop).isFlow || isAlways(object, (type) => !isNullable(type))) return false;
  return mentions(loop.statement, object).length > mentions(guard, object).length && !staysNonNull(object);
}

/** The key of a `for...in` is any string, while `Object.keys` gives only the keys in the object's type. */
export function needsAnyStringKey(object: ts.Expression, keyUses: readonly ts.Identifier[]): boolean {
  if (!sourceOf(object).isFlow || isAlways(object, ({ text }) => ANY_STRING_KEY.test(text))) return false;
  // An index takes either type, and so does nearly every parameter but that of an array's `push`.
  const takesEither = (use: ts.Node): boolean =>
    (ts.isElementAccessExpression(use.parent) && use.parent.argumentExpression === use) ||
    (ts.isCallExpression(use.parent) && accessedName(use.parent.expression) !== 'push') ||
    ts.isTemplateSpan(use.parent);
  return !keyUses.map(withWrappers).every(takesEither);
}

/** `hasOwnProperty.call` takes any value, and `Object.hasOwn` only an object. */
export function mayNotBeObject(value: ts.Expression): boolean {
  if (!sourceOf(value).isFlow) return false;
  if (ts.isCallExpression(value) || (isAccess(value) && mayBe(value.expression, LOOSE_ELEMENTS))) return true;
  return mayBe(value, UNBOUNDED) || (annotationsOf(value).some(isNullable) && !staysNonNull(value));
}

/** Flow lets a test read a property that its object may lack, and lets no other code do that. */
export function mayLackProperty(read: ts.Expression): boolean {
  if (!isAccess(read) || !sourceOf(read).isFlow) return false;
  const isUnion = ({ members }: Annotation): boolean =>
    members.filter((member) => !/^(?:null|void)$/.test(member)).length > 1;
  return mayBe(read.expression, UNBOUNDED) || annotationsOf(read.expression).some(isUnion);
}

/** A null check of `o.key` tells Flow which member of a union `o` is in the other branch. `??` does not. */
export function nullCheckMayRefine(read: ts.Expression, otherwise: ts.Node): boolean {
  if (!isAccess(read) || !ts.isIdentifier(rootOf(read)) || !sourceOf(read).isFlow) return false;
  return mentions(otherwise, read.expression).length > 0;
}

/** A default in a pattern must have the type of its property, where a conditional may give either type. */
export function defaultMayNotFit(read: ts.Expression, value: ts.Expression): boolean {
  if (!sourceOf(read).isFlow) return false;
  const primitive = primitiveTypeOf(unwrap(value));
  // The shape of an object that the file does not describe mostly agrees with a number or a boolean.
  if (annotationsOf(read).length === 0) return primitive !== 'number' && primitive !== 'boolean';
  return !isAlways(read, ({ text }) => [primitive, 'any', 'mixed'].includes(/^\?*(\w*)/.exec(text)![1]));
}

function primitiveTypeOf(value: ts.Expression): string | undefined {
  if (ts.isNumericLiteral(ts.isPrefixUnaryExpression(value) ? value.operand : value)) return 'number';
  if (ts.isStringLiteralLike(value)) return 'string';
  return booleanOf(value) === undefined ? undefined : 'boolean';
}

function mentions(code: ts.Node, expression: ts.Expression): ts.Node[] {
  return descendants(code).filter(
    (node) => (ts.isIdentifier(node) || isAccess(node)) && isSameExpression(node, expression),
  );
}

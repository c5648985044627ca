import {
  accessedName,
  accessKeyedBy,
  callOf,
  isAccess,
  isBinary,
  isEmptyObject,
  receiverOf,
  skipParentheses,
  statementsOf,
  unwrap,
} from '../../analysis/syntax/nodes.js';
import { ts } from '../../base/compiler.cjs';
import { isIncrement } from '../../source/node-index.js';

/** Accepts the node at whose start a lint rule would report. */
export type Matcher = (node: ts.Node) => boolean;

/** A lint rule that a rewrite can satisfy. */
export interface LegacyRule {
  /** The legacy code that someone would turn the rule off for. */
  servedFor: Matcher;
  /** Any code that the rule may report. */
  reports: Matcher;
}

const { SyntaxKind } = ts;
const METHOD = 'hasOwnProperty';

const exactly = (reports: Matcher): LegacyRule => ({ servedFor: reports, reports });
const ofKind =
  (...kinds: ts.SyntaxKind[]): Matcher =>
  ({ kind }) =>
    kinds.includes(kind);

/** The name in `o.hasOwnProperty(k)` and its two siblings. */
export function isPrototypeCall(node: ts.Node): boolean {
  const access = accessKeyedBy(node);
  const name = access && callOf(access) && accessedName(access);
  return name === METHOD || name === 'isPrototypeOf' || name === 'propertyIsEnumerable';
}

/** `Object.prototype.hasOwnProperty.call(o, k)`, also from `Object` or `{}`. */
function isBorrowedCall(node: ts.Node): boolean {
  const method = ts.isCallExpression(node) ? receiverOf(node.expression, 'call') : undefined;
  const holder = method && receiverOf(method, METHOD);
  return !!holder && (isEmptyObject(holder) || isObject(receiverOf(holder, 'prototype') ?? holder));
}

function isObject(node: ts.Expression): boolean {
  const name = unwrap(node);
  return ts.isIdentifier(name) && name.text === 'Object';
}

/** ESLint accepts a body that is one `if`, or that starts with an `if` that continues. */
function isUnguardedLoop(node: ts.Node): boolean {
  if (!ts.isForInStatement(node)) return false;
  const [first, second] = statementsOf(node.statement);
  if (!first || !ts.isIfStatement(first)) return !!first;
  const branch = statementsOf(first.thenStatement);
  return !!second && !(branch.length === 1 && ts.isContinueStatement(branch[0]!));
}

function namesTheMethod(node: ts.Node): boolean {
  return (ts.isIdentifier(node) || ts.isStringLiteral(node)) && node.text === METHOD;
}

/** Only types tell a method from a field, so any member that is handed on may be one. */
function mayBeUnboundMethod(node: ts.Node): boolean {
  if (ts.isBindingElement(node)) return ts.isObjectBindingPattern(node.parent);
  if (!isAccess(node) || callOf(node)) return false;
  const { parent } = node;
  if (isAccess(parent)) return /^(?:call|apply|bind)$/.test(accessedName(parent) ?? '');
  return !(ts.isCallExpression(parent) && isMemberOfObject(parent.expression));
}

function isMemberOfObject(node: ts.Node): boolean {
  return isAccess(node) && isObject(node.expression);
}

export function isLooseNullCheck(node: ts.Node): boolean {
  return (
    isBinary(node, SyntaxKind.EqualsEqualsToken, SyntaxKind.ExclamationEqualsToken) &&
    [node.left, node.right].some(ofKind(SyntaxKind.NullKeyword))
  );
}

function isNestedChoice(node: ts.Node): boolean {
  return (
    ts.isConditionalExpression(node) &&
    [node.whenTrue, node.whenFalse].map(skipParentheses).some(ts.isConditionalExpression)
  );
}

/** Each rule under the names that the linters and Flow give it, without a plugin's or a group's prefix. */
const RULES: [names: string, rule: LegacyRule][] = [
  ['no-prototype-builtins', exactly(isPrototypeCall)],
  ['noPrototypeBuiltins', exactly((node) => isPrototypeCall(node) || isBorrowedCall(node))],
  ['prefer-object-has-own', exactly(isBorrowedCall)],
  ['guard-for-in useGuardForIn', { servedFor: ts.isForInStatement, reports: isUnguardedLoop }],
  ['forin no-for-in noForIn no-for-in-array', exactly(ts.isForInStatement)],
  ['unbound-method method-unbinding', { servedFor: namesTheMethod, reports: mayBeUnboundMethod }],
  ['no-plusplus noIncrementDecrement', exactly(isIncrement)],
  ['no-continue noContinue', exactly(ts.isContinueStatement)],
  ['no-undefined', exactly((node) => ts.isIdentifier(node) && node.text === 'undefined')],
  [
    'eqeqeq triple-equals noDoubleEquals',
    exactly(ofKind(SyntaxKind.EqualsEqualsToken, SyntaxKind.ExclamationEqualsToken)),
  ],
  ['no-eq-null', exactly(isLooseNullCheck)],
  ['no-ternary noTernary', exactly(ts.isConditionalExpression)],
  ['no-nested-ternary noNestedTernary', exactly(isNestedChoice)],
];

const BY_NAME = new Map(RULES.flatMap(([names, rule]) => names.split(' ').map((name) => [name, rule])));

/** `restrictedSyntax` gives the selectors of the project's `no-restricted-syntax`, where they are known. */
export function legacyRuleNamed(
  name: string,
  restrictedSyntax?: () => readonly string[] | undefined,
): LegacyRule | undefined {
  const bare = name.slice(name.lastIndexOf('/') + 1);
  return bare === 'no-restricted-syntax' ? restrictionOf(restrictedSyntax?.()) : BY_NAME.get(bare);
}

/** Airbnb's list, for one, bans for...of as well. So unless each selector starts with a known node, any loop may need it. */
function restrictionOf(selectors: readonly string[] | undefined): LegacyRule {
  const kinds = selectors?.map(
    (name) => /^(\w+Statement|CallExpression|NewExpression)\b/.exec(name)?.[1] ?? '',
  );
  if (!kinds?.every((kind): kind is keyof typeof SyntaxKind => kind in SyntaxKind))
    return { servedFor: ts.isForInStatement, reports: (node) => ts.isIterationStatement(node, false) };
  return { servedFor: ts.isForInStatement, reports: ofKind(...kinds.map((kind) => SyntaxKind[kind])) };
}

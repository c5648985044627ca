import {
  accessedName,
  accessKeyedBy,
  callOf,
  isAccess,
  isBinary,
  receiverOf,
  unwrap,
} from '../../analysis/syntax/nodes.js';
import { ts } from '../../base/compiler.cjs';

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
function isPrototypeCall(node: ts.Node): boolean {
  const access = accessKeyedBy(node);
  const name = access && callOf(access) && accessedName(access);
  return name === METHOD || name === 'isPrototypeOf' || name === 'propertyIsEnumerable';
}

/** `….hasOwnProperty.call` */
function isBorrowed(node: ts.Node): boolean {
  const method = isAccess(node) ? receiverOf(node, 'call') : undefined;
  return !!method && accessedName(unwrap(method)) === METHOD;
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
  return isAccess(node) && ts.isIdentifier(node.expression) && node.expression.text === 'Object';
}

function isLooseNullCheck(node: ts.Node): boolean {
  return (
    isBinary(node, SyntaxKind.EqualsEqualsToken, SyntaxKind.ExclamationEqualsToken) &&
    [node.left, node.right].some(ofKind(SyntaxKind.NullKeyword))
  );
}

/** Each rule under the names that the linters and Flow give it, without a plugin's or a group's prefix. */
const RULES: [names: string, rule: LegacyRule][] = [
  ['no-prototype-builtins', exactly(isPrototypeCall)],
  ['noPrototypeBuiltins', exactly((node) => isPrototypeCall(node) || isBorrowed(node))],
  ['prefer-object-has-own', exactly(isBorrowed)],
  ['unbound-method method-unbinding', { servedFor: namesTheMethod, reports: mayBeUnboundMethod }],
  ['guard-for-in useGuardForIn', exactly(ts.isForInStatement)],
  ['eqeqeq noDoubleEquals', exactly(ofKind(SyntaxKind.EqualsEqualsToken, SyntaxKind.ExclamationEqualsToken))],
  ['no-eq-null', exactly(isLooseNullCheck)],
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

/** What a directive that names no rule is most likely there for, among the rules that a rewrite satisfies. */
export const OFTEN_REPORTED = [exactly(isPrototypeCall), exactly(isLooseNullCheck)];

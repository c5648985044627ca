// What the code does with a variable, a property or a function, in the trees of a program.
import { assignedValue, type Binding, bindingOf, isWriteTarget } from '../analysis/scope/bindings.js';
import {
  accessedName,
  accessKeyedBy,
  callOf,
  declaredName,
  descendants,
  isAccess,
  isBinary,
  isLogical,
  isNot,
  unwrap,
  withWrappers,
} from '../analysis/syntax/nodes.js';
import { groupBy, memoize } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import { identifiersNamed, indexOf, isAssignment, linkAndIndex } from '../source/node-index.js';

const { SyntaxKind } = ts;

const index = memoize(linkAndIndex);

const stringsIn = memoize((tree: ts.SourceFile) =>
  groupBy(indexOf(tree).literals.filter(ts.isStringLiteralLike), ({ text }) => text),
);

export function variableNamed(name: ts.Identifier): Binding {
  index(name.getSourceFile());
  return bindingOf(name);
}

/** Every identifier and string that spells a name. Any of them may mean the property, as types are structural. */
export function spellingsOf(name: string, trees: Iterable<ts.SourceFile>): ts.Node[] {
  return [...new Set(trees)]
    .filter((tree) => !tree.isDeclarationFile)
    .flatMap((tree) => {
      index(tree);
      return [...identifiersNamed(tree, name), ...(stringsIn(tree).get(name) ?? [])];
    });
}

export function accessesAmong(spellings: readonly ts.Node[]): ts.Expression[] {
  return spellings.flatMap((spelling) => accessKeyedBy(spelling) ?? []);
}

/** The members of classes, object literals and JSX tags that are named by the spellings. */
export function membersAmong(spellings: readonly ts.Node[]): ts.Node[] {
  return spellings.flatMap((spelling) => {
    const member = spelling.parent;
    const isMember =
      ts.isClassElement(member) ||
      ts.isObjectLiteralElement(member) ||
      ts.isParameterPropertyDeclaration(member, member.parent);
    return isMember && member.name === spelling && !ts.isSetAccessor(member) ? [member] : [];
  });
}

/** Whether the mention is changed in any way, or deleted. */
export function isChanged(mention: ts.Node): boolean {
  return isWriteTarget(mention) || ts.isDeleteExpression(withWrappers(mention).parent);
}

/** Undefined for a change that names no value, such as one by a pattern. */
export function valueWrittenTo(target: ts.Node): ts.Expression | undefined {
  const { parent } = withWrappers(target);
  return isAssignment(parent) ? parent.right : assignedValue(target);
}

/** Whether the code allows for null or undefined here. */
export function isNullChecked(mention: ts.Node): boolean {
  const node = withWrappers(mention);
  const { parent } = node;
  if (isAccess(parent) || ts.isCallExpression(parent))
    return !!parent.questionDotToken && parent.expression === node;
  if (ts.isTypeOfExpression(parent)) return isComparedWith(parent, isNullishTypeName);
  if (isLogical(parent)) return parent.left === node || isNullChecked(parent);
  if (isBinary(parent, SyntaxKind.BarBarEqualsToken, SyntaxKind.QuestionQuestionEqualsToken))
    return parent.left === node;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === node;
  return (
    isNot(parent) ||
    ts.isIfStatement(parent) ||
    ts.isWhileStatement(parent) ||
    isComparedWith(node, isNullish)
  );
}

/** Whether the mention is the value of a variable that is checked for null. */
export function hasCheckedCopy(mention: ts.Node): boolean {
  const { parent } = withWrappers(mention);
  return (
    ts.isVariableDeclaration(parent) &&
    ts.isIdentifier(parent.name) &&
    variableNamed(parent.name).references.some(isNullChecked)
  );
}

/** `Object.assign(o, more)`, a helper that is named like it, and `o[key] = value` can set any member to anything. */
export function setsUnnamedMembers(mention: ts.Node): boolean {
  const node = withWrappers(mention);
  const { parent } = node;
  if (ts.isCallExpression(parent)) return parent.arguments[0] === node && isMerge(parent);
  return isAccess(parent) && parent.expression === node && !accessedName(parent) && isChanged(parent);
}

function isMerge(node: ts.Node): boolean {
  return ts.isCallExpression(node) && /assign|extend|merge|mixin|patch|update/i.test(nameOfCallee(node));
}

function nameOfCallee({ expression }: ts.CallExpression): string {
  return ts.isIdentifier(expression) ? expression.text : (accessedName(expression) ?? '');
}

/** A static factory fills its instance in under another name than `this`. */
export const setsUnnamedMembersOfThis = memoize((owner: ts.ClassLikeDeclaration): boolean =>
  descendants(owner).some(
    (node) =>
      callsObject(node, 'assign') || (node.kind === SyntaxKind.ThisKeyword && setsUnnamedMembers(node)),
  ),
);

/** Whether a pattern takes the property that is spelled here, and gives it a default or checks it later. */
export function isDoubtedByPattern({ parent: element }: ts.Node, name: string): boolean {
  if (!ts.isBindingElement(element) || !ts.isObjectBindingPattern(element.parent)) return false;
  if (declaredName(element.propertyName ?? element.name) !== name) return false;
  if (element.initializer) return true;
  return ts.isIdentifier(element.name) && variableNamed(element.name).references.some(isNullChecked);
}

function isComparedWith(node: ts.Node, matches: (other: ts.Expression) => boolean): boolean {
  const { parent } = withWrappers(node);
  if (!ts.isBinaryExpression(parent) || isAssignment(parent)) return false;
  return matches(unwrap(parent.left)) || matches(unwrap(parent.right));
}

function isNullish(node: ts.Expression): boolean {
  return (
    node.kind === SyntaxKind.NullKeyword ||
    ts.isVoidExpression(node) ||
    (ts.isIdentifier(node) && node.text === 'undefined')
  );
}

function isNullishTypeName(node: ts.Expression): boolean {
  return ts.isStringLiteralLike(node) && node.text === 'undefined';
}

export function callsObject(node: ts.Node, ...methods: string[]): boolean {
  const callee = ts.isCallExpression(node) ? node.expression : undefined;
  if (!callee || !ts.isPropertyAccessExpression(callee) || !ts.isIdentifier(callee.expression)) return false;
  return callee.expression.text === 'Object' && methods.includes(callee.name.text);
}

const ADDING_METHODS = new Set(['push', 'unshift', 'splice', 'fill', 'add', 'set']);

/** The values that a mention of a collection puts into it; undefined if it lets other code do that. */
export function additionsAt(mention: ts.Node): readonly ts.Expression[] | undefined {
  const node = withWrappers(mention);
  const { parent } = node;
  if (isAccess(parent) && parent.expression === node) {
    if (!isChanged(parent))
      return ADDING_METHODS.has(accessedName(parent) ?? '') ? callOf(parent)?.arguments : [];
    const value = valueWrittenTo(parent);
    return value && [value];
  }
  const addsNothing =
    ts.isForOfStatement(parent) ||
    ts.isForInStatement(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    callsObject(parent, 'keys', 'values', 'entries', 'hasOwn') ||
    isWriteTarget(node);
  return addsNothing ? [] : undefined;
}

/** Whether a mention of a function or a class leads to no call but by its own name, or from another file. */
export function keepsItsName(mention: ts.Node): boolean {
  const node = withWrappers(mention);
  const { parent } = node;
  if (isAccess(parent)) return !/^(?:call|apply|bind)$/.test(accessedName(parent) ?? 'call');
  return (
    ts.isExportSpecifier(parent) ||
    ts.isExportAssignment(parent) ||
    ts.isTypeReferenceNode(parent) ||
    ts.isTypeQueryNode(parent) ||
    (ts.isJsxOpeningLikeElement(parent) && !parent.attributes.properties.some(ts.isJsxSpreadAttribute)) ||
    ts.isJsxClosingElement(parent) ||
    isBinary(parent, SyntaxKind.InstanceOfKeyword) ||
    isWriteTarget(node)
  );
}

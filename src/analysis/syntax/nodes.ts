import { countLeading } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignment } from '../../source/node-index.js';
import type { Range } from '../../source/range.js';

const { SyntaxKind } = ts;

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

type Wrapper =
  ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

/** A marker for type guards. Without it, a false `isBinary(node, X)` would tell TypeScript that `node` is no binary expression. */
export type Matched = { readonly matched: true };

export function rangeOf(node: ts.Node): Range {
  return { start: node.getStart(), end: node.end };
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end;
}

export function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** The expression that runs, without the parentheses and type assertions around it. */
export function unwrap(node: ts.Expression): ts.Expression {
  while (isWrapper(node)) node = node.expression;
  return node;
}

export function skipParentheses(node: ts.Expression): ts.Expression {
  while (ts.isParenthesizedExpression(node)) node = node.expression;
  return node;
}

/** The inverse of `unwrap`: the node that its parent sees. */
export function withWrappers(node: ts.Node): ts.Node {
  while (isWrapper(node.parent) && node.parent.expression === node) node = node.parent;
  return node;
}

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

export function keyNodeOf(access: Access): ts.Expression | ts.MemberName {
  return ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
}

/** `name` in `o.name` and `o['name']`. */
export function accessedName(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  return ts.isElementAccessExpression(node) ? literalKey(node.argumentExpression) : undefined;
}

export function literalKey(node: ts.Expression): string | undefined {
  const key = unwrap(node);
  return ts.isStringLiteralLike(key) || ts.isNumericLiteral(key) ? key.text : undefined;
}

export function declaredName(name: ts.PropertyName | ts.BindingName): string | undefined {
  if (ts.isComputedPropertyName(name)) return literalKey(name.expression);
  return 'text' in name ? name.text : undefined;
}

/** The access whose key is this identifier or string. */
export function accessKeyedBy(mention: ts.Node): Access | undefined {
  const { parent } = mention;
  if (ts.isPropertyAccessExpression(parent)) return parent.name === mention ? parent : undefined;
  const isKey = ts.isElementAccessExpression(parent) && parent.argumentExpression === mention;
  return isKey && !ts.isIdentifier(mention) ? parent : undefined;
}

/** `o` in `o.name`, when the node reads that name. */
export function receiverOf(node: ts.Expression, name: string): ts.Expression | undefined {
  const access = unwrap(node);
  return isAccess(access) && accessedName(access) === name ? access.expression : undefined;
}

/** The call that has this node as its callee. */
export function callOf(callee: ts.Node): ts.CallExpression | undefined {
  const outer = withWrappers(callee);
  return ts.isCallExpression(outer.parent) && outer.parent.expression === outer ? outer.parent : undefined;
}

export function isBinary(
  node: ts.Node,
  ...operators: ts.SyntaxKind[]
): node is ts.BinaryExpression & Matched {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export function isLogical(node: ts.Node): node is ts.BinaryExpression & Matched {
  return isBinary(
    node,
    SyntaxKind.AmpersandAmpersandToken,
    SyntaxKind.BarBarToken,
    SyntaxKind.QuestionQuestionToken,
  );
}

export function isNot(node: ts.Node): node is ts.PrefixUnaryExpression & Matched {
  return ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken;
}

export function isThisOrSuper(node: ts.Expression): boolean {
  const { kind } = unwrap(node);
  return kind === SyntaxKind.ThisKeyword || kind === SyntaxKind.SuperKeyword;
}

export function isEmptyObject(node: ts.Expression): boolean {
  const literal = unwrap(node);
  return ts.isObjectLiteralExpression(literal) && literal.properties.length === 0;
}

/** `o` for `o ?? {}` and `o || {}`; any other expression as it is. */
export function withoutFallback(node: ts.Expression): ts.Expression {
  const inner = unwrap(node);
  const hasFallback =
    isBinary(inner, SyntaxKind.QuestionQuestionToken, SyntaxKind.BarBarToken) && isEmptyObject(inner.right);
  return hasFallback ? unwrap(inner.left) : inner;
}

/** Two expressions with no spread, such as an own check's object and key. */
export function pairOf(list: readonly ts.Expression[]): [ts.Expression, ts.Expression] | undefined {
  const isPair =
    list.length === 2 && !list.some((item) => ts.isSpreadElement(item) || ts.isOmittedExpression(item));
  return isPair ? [list[0]!, list[1]!] : undefined;
}

/** The statements of a body, whether or not it has braces. */
export function statementsOf(body: ts.Statement): ts.Statement[] {
  return (ts.isBlock(body) ? body.statements : [body]).filter((statement) => !ts.isEmptyStatement(statement));
}

/** The list that a statement stands in, and its place there. */
export function siblingsOf(node: ts.Node): { list: readonly ts.Statement[]; index: number } | undefined {
  const list = (node.parent as Partial<ts.Block> | undefined)?.statements;
  if (!list) return undefined;
  const index = countLeading(list, (statement) => statement.pos < node.pos);
  return list[index] === node ? { list, index } : undefined;
}

/** Whether the node's code runs at another time than the code around it. */
export function isDeferred(node: ts.Node): boolean {
  return ts.isFunctionLike(node) || ts.isPropertyDeclaration(node);
}

/** The function, or the file, whose run evaluates the node. */
export function functionOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, isDeferred) ?? node.getSourceFile();
}

export function isLoop(node: ts.Node): node is ts.IterationStatement {
  return ts.isIterationStatement(node, false);
}

export function isExported(statement: ts.Node): boolean {
  const modifiers = ts.canHaveModifiers(statement) ? ts.getModifiers(statement) : undefined;
  return modifiers?.some(({ kind }) => kind === SyntaxKind.ExportKeyword) ?? false;
}

export function declarationKind(list: ts.VariableDeclarationList): 'var' | 'let' | 'const' | 'using' {
  if (list.flags & ts.NodeFlags.Using) return 'using';
  if (list.flags & ts.NodeFlags.Const) return 'const';
  return list.flags & ts.NodeFlags.Let ? 'let' : 'var';
}

export function namesBoundBy(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return [...name.elements].flatMap((element) =>
    ts.isBindingElement(element) ? namesBoundBy(element.name) : [],
  );
}

export function descendants(root: ts.Node): ts.Node[] {
  const found = [root];
  for (const node of found) ts.forEachChild(node, (child) => void found.push(child));
  return found;
}

/** What a function returns, when that is all it does and it is neither async nor a generator. */
export function returnedValue(node: ts.FunctionLikeDeclaration): ts.Expression | undefined {
  if (canPause(node)) return undefined;
  if (!node.body || !ts.isBlock(node.body)) return node.body;
  const [only, another] = statementsOf(node.body).filter((statement) => !isDirective(statement));
  return another ? undefined : returnedBy(only);
}

export function returnedBy(statement: ts.Statement | undefined): ts.Expression | undefined {
  return statement && ts.isReturnStatement(statement) ? statement.expression : undefined;
}

export function canPause(fn: ts.FunctionLikeDeclaration): boolean {
  return !!fn.asteriskToken || !!(ts.getCombinedModifierFlags(fn) & ts.ModifierFlags.Async);
}

export function booleanOf(node: ts.Expression | undefined): boolean | undefined {
  const kind = node && unwrap(node).kind;
  return kind === SyntaxKind.TrueKeyword || (kind === SyntaxKind.FalseKeyword ? false : undefined);
}

/** A string on its own, such as `'use strict'`. */
export function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

/** The child whose text, leading trivia included, holds an offset. */
export function childAt(parent: ts.Node, offset: number): ts.Node | undefined {
  const holds = (node: ts.Node | undefined): ts.Node | undefined =>
    node && node.pos <= offset && offset < node.end ? node : undefined;
  return ts.forEachChild(parent, holds, (list) =>
    holds(list[countLeading(list, ({ end }) => end <= offset)]),
  );
}

/** The nodes below a root whose text holds an offset, from the outermost in. */
export function nodesAt(root: ts.Node, offset: number): ts.Node[] {
  const nodes: ts.Node[] = [];
  for (let node = childAt(root, offset); node; node = childAt(node, offset)) nodes.push(node);
  return nodes;
}

/** The nodes that run when some code is evaluated: all but the parameters and bodies of its functions. */
export function evaluatedIn(root: ts.Node): ts.Node[] {
  const found = [root];
  for (const node of found) {
    const waits = (child: ts.Node): boolean =>
      ts.isFunctionLike(node) && !ts.isComputedPropertyName(child) && !ts.isDecorator(child);
    ts.forEachChild(node, (child) => void (waits(child) || found.push(child)));
  }
  return found;
}

/** The names and strings in code that runs: every property that it may read by name is among them. */
export function wordsIn(root: ts.Node): string[] {
  return evaluatedIn(root).flatMap((node) =>
    ts.isMemberName(node) || ts.isStringLiteralLike(node) ? [node.text] : [],
  );
}

/** The operands of a choice, each of which may be its value. Empty for any other expression. */
export function alternativesOf(node: ts.Node): ts.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  return isLogical(node) ? [node.left, node.right] : [];
}

export function isLogicalAssignment(node: ts.Node): node is ts.BinaryExpression & { logical: true } {
  return isAssignment(node) && /^(?:\|\||&&|\?\?)=$/.test(ts.tokenToString(node.operatorToken.kind) ?? '');
}

/** `c` for both `c` and `a.b.c`. Empty for any other expression. */
export function lastNameOf(node: ts.Expression): string {
  return ts.isIdentifier(node) ? node.text : (accessedName(node) ?? '');
}

/** The statement just before or after another in its list. */
export function neighbourOf(statement: ts.Node, step: 1 | -1): ts.Statement | undefined {
  const place = siblingsOf(statement);
  return place?.list[place.index + step];
}

/** A string, a number, a pattern, a boolean or null. */
export function isLiteral(node: ts.Node): boolean {
  const { TrueKeyword, FalseKeyword, NullKeyword } = SyntaxKind;
  return ts.isLiteralExpression(node) || [TrueKeyword, FalseKeyword, NullKeyword].includes(node.kind);
}

/** Whether strict code, or a module, cannot have a variable of this name. */
export function isReservedWord(name: string): boolean {
  const keyword = ts.identifierToKeywordKind(ts.factory.createIdentifier(name));
  return (
    (keyword !== undefined && keyword <= SyntaxKind.LastFutureReservedWord) ||
    /^(?:arguments|await|eval)$/.test(name)
  );
}

/** The same node in another tree of the same text. */
export function twinIn<T extends ts.Node>(
  tree: ts.Node,
  { kind, pos, end }: Pick<T, 'kind' | 'pos' | 'end'>,
): T | undefined {
  return [tree, ...nodesAt(tree, end - 1)].find(
    (node): node is T => node.kind === kind && node.pos === pos && node.end === end,
  );
}

/** The plain assignment that is all of a statement, with or without braces. */
export function assignmentIn(body: ts.Statement): ts.BinaryExpression | undefined {
  const [only, another] = statementsOf(body);
  const node = only && !another && ts.isExpressionStatement(only) ? unwrap(only.expression) : undefined;
  return node && isBinary(node, SyntaxKind.EqualsToken) ? node : undefined;
}

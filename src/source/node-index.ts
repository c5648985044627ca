import { append, countLeading, memoize } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';

const { SyntaxKind } = ts;

/** Names the kinds of node in a list, and its type. */
function listOf<T extends ts.Node = ts.Node>(
  ...kinds: ts.SyntaxKind[]
): { kinds: ts.SyntaxKind[]; item?: T } {
  return { kinds };
}

/** The nodes that transforms look for. */
const LISTS = {
  /** Strings, template parts, regular expressions and JSX text: where `//` starts no comment. */
  literals: listOf(
    SyntaxKind.StringLiteral,
    SyntaxKind.NoSubstitutionTemplateLiteral,
    SyntaxKind.TemplateHead,
    SyntaxKind.TemplateMiddle,
    SyntaxKind.TemplateTail,
    SyntaxKind.RegularExpressionLiteral,
    SyntaxKind.JsxText,
  ),
  calls: listOf<ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression>(
    SyntaxKind.CallExpression,
    SyntaxKind.NewExpression,
    SyntaxKind.TaggedTemplateExpression,
  ),
  /** Where other code may run before the next statement: await, yield and `for await`. */
  pauses: listOf(SyntaxKind.AwaitExpression, SyntaxKind.YieldExpression, SyntaxKind.AwaitKeyword),
  /** Those that are no assignment. */
  binaries: listOf<ts.BinaryExpression>(SyntaxKind.BinaryExpression),
  assignments: listOf<ts.BinaryExpression>(),
  unaries: listOf(SyntaxKind.PrefixUnaryExpression, SyntaxKind.PostfixUnaryExpression),
  deletes: listOf<ts.DeleteExpression>(SyntaxKind.DeleteExpression),
  declarationLists: listOf<ts.VariableDeclarationList>(SyntaxKind.VariableDeclarationList),
  forIns: listOf<ts.ForInStatement>(SyntaxKind.ForInStatement),
  ifs: listOf<ts.IfStatement>(SyntaxKind.IfStatement),
  conditionals: listOf<ts.ConditionalExpression>(SyntaxKind.ConditionalExpression),
  /** Overload signatures included. */
  functions: listOf<ts.FunctionLikeDeclaration>(
    SyntaxKind.FunctionDeclaration,
    SyntaxKind.FunctionExpression,
    SyntaxKind.ArrowFunction,
    SyntaxKind.MethodDeclaration,
    SyntaxKind.Constructor,
    SyntaxKind.GetAccessor,
    SyntaxKind.SetAccessor,
  ),
  returns: listOf<ts.ReturnStatement>(SyntaxKind.ReturnStatement),
  withs: listOf<ts.WithStatement>(SyntaxKind.WithStatement),
  braces: listOf(
    SyntaxKind.ObjectLiteralExpression,
    SyntaxKind.ObjectBindingPattern,
    SyntaxKind.NamedImports,
  ),
};

/** Each list in source order, and the identifiers by name. */
export type NodeIndex = { [Name in keyof typeof LISTS]: NonNullable<(typeof LISTS)[Name]['item']>[] } & {
  identifiers: Map<string, ts.Identifier[]>;
};

const slotOf = memoize<ts.SourceFile, { index?: NodeIndex }>(() => ({}));

/** The index that `linkAndIndex` made, as it does for every tree that `parseSource` gives. */
export function indexOf(tree: ts.SourceFile): NodeIndex {
  return slotOf(tree).index!;
}

/** Links every node to its parent and indexes it, in one walk. It keeps its own stack, as trees can be deep. */
export function linkAndIndex(tree: ts.SourceFile): void {
  const index = { identifiers: new Map() } as NodeIndex;
  const listsByKind: (ts.Node[] | undefined)[] = [];
  for (const [name, { kinds }] of Object.entries(LISTS)) {
    const list: ts.Node[] = (index[name as keyof typeof LISTS] = []);
    for (const kind of kinds) listsByKind[kind] = list;
  }
  const pending: ts.Node[] = [tree];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (ts.isIdentifier(node)) append(index.identifiers, node.text, node);
    else (isAssignment(node) ? index.assignments : listsByKind[node.kind])?.push(node);
    if (node.kind <= SyntaxKind.LastToken) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) {
      (child as { parent: ts.Node }).parent = node;
      pending.push(child);
    }
  }
  slotOf(tree).index = index;
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

export function isIncrement(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  if (!ts.isPrefixUnaryExpression(node) && !ts.isPostfixUnaryExpression(node)) return false;
  return node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
}

export function indexAround(node: ts.Node): NodeIndex {
  return indexOf(node.getSourceFile());
}

export function identifiersNamed(tree: ts.SourceFile, name: string): ts.Identifier[] {
  return indexOf(tree).identifiers.get(name) ?? [];
}

/** Every identifier and string that spells a name. */
export function mentionsOf(tree: ts.SourceFile, name: string): (ts.Identifier | ts.StringLiteralLike)[] {
  const strings = indexOf(tree).literals.filter(
    (literal): literal is ts.StringLiteralLike => ts.isStringLiteralLike(literal) && literal.text === name,
  );
  return [...identifiersNamed(tree, name), ...strings];
}

/** The members of a list in source order that lie inside a node or a span. */
export function within<T extends ts.Node>(nodes: readonly T[], { pos, end }: ts.ReadonlyTextRange): T[] {
  const from = countLeading(nodes, (node) => node.pos < pos);
  const to = countLeading(nodes, (node) => node.pos < end);
  return nodes.slice(from, to).filter((node) => node.end <= end);
}

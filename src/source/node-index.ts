import { append, countLeading, memoize } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';

/** The nodes that transforms look for, each list in source order. */
export interface NodeIndex {
  identifiers: Map<string, ts.Identifier[]>;
  /** Strings, template parts, regular expressions and JSX text: where `//` starts no comment. */
  literals: ts.Node[];
  calls: (ts.CallExpression | ts.NewExpression | ts.TaggedTemplateExpression)[];
  /** Where other code may run before the next statement: await, yield and `for await`. */
  pauses: ts.Node[];
  assignments: ts.BinaryExpression[];
  increments: (ts.PrefixUnaryExpression | ts.PostfixUnaryExpression)[];
  binaries: ts.BinaryExpression[];
  deletes: ts.DeleteExpression[];
  declarationLists: ts.VariableDeclarationList[];
  forIns: ts.ForInStatement[];
  ifs: ts.IfStatement[];
  conditionals: ts.ConditionalExpression[];
  /** Functions, methods, accessors and constructors, overload signatures included. */
  functions: ts.FunctionLikeDeclaration[];
  /** Each `?.` */
  optionalMarks: ts.Node[];
  returns: ts.ReturnStatement[];
  withs: ts.WithStatement[];
  /** Object literals, object patterns and named imports. */
  braces: ts.Node[];
}

const { SyntaxKind } = ts;

const slotOf = memoize<ts.SourceFile, { index?: NodeIndex }>(() => ({}));

/** The index that `linkAndIndex` made, as it does for every tree that `parseSource` gives. */
export function indexOf(tree: ts.SourceFile): NodeIndex {
  return slotOf(tree).index!;
}

/** Links every node to its parent and indexes it, in one walk. It keeps its own stack, as trees can be deep. */
export function linkAndIndex(tree: ts.SourceFile): void {
  const index: NodeIndex = {
    identifiers: new Map(),
    literals: [],
    calls: [],
    pauses: [],
    assignments: [],
    increments: [],
    binaries: [],
    deletes: [],
    declarationLists: [],
    forIns: [],
    ifs: [],
    conditionals: [],
    functions: [],
    optionalMarks: [],
    returns: [],
    withs: [],
    braces: [],
  };
  const pending: ts.Node[] = [tree];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    record(index, node);
    if (node.kind <= SyntaxKind.LastToken) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) {
      (child as { parent: ts.Node }).parent = node;
      pending.push(child);
    }
  }
  slotOf(tree).index = index;
}

function record(index: NodeIndex, node: ts.Node): unknown {
  switch (node.kind) {
    case SyntaxKind.Identifier:
      return append(index.identifiers, (node as ts.Identifier).text, node);
    case SyntaxKind.StringLiteral:
    case SyntaxKind.NoSubstitutionTemplateLiteral:
    case SyntaxKind.TemplateHead:
    case SyntaxKind.TemplateMiddle:
    case SyntaxKind.TemplateTail:
    case SyntaxKind.RegularExpressionLiteral:
    case SyntaxKind.JsxText:
      return index.literals.push(node);
    case SyntaxKind.CallExpression:
    case SyntaxKind.NewExpression:
    case SyntaxKind.TaggedTemplateExpression:
      return index.calls.push(node as ts.CallExpression);
    case SyntaxKind.AwaitExpression:
    case SyntaxKind.YieldExpression:
    case SyntaxKind.AwaitKeyword:
      return index.pauses.push(node);
    case SyntaxKind.BinaryExpression:
      return (isAssignment(node) ? index.assignments : index.binaries).push(node as ts.BinaryExpression);
    case SyntaxKind.PrefixUnaryExpression:
    case SyntaxKind.PostfixUnaryExpression:
      return isIncrement(node) && index.increments.push(node);
    case SyntaxKind.DeleteExpression:
      return index.deletes.push(node as ts.DeleteExpression);
    case SyntaxKind.VariableDeclarationList:
      return index.declarationLists.push(node as ts.VariableDeclarationList);
    case SyntaxKind.ForInStatement:
      return index.forIns.push(node as ts.ForInStatement);
    case SyntaxKind.IfStatement:
      return index.ifs.push(node as ts.IfStatement);
    case SyntaxKind.ConditionalExpression:
      return index.conditionals.push(node as ts.ConditionalExpression);
    case SyntaxKind.FunctionDeclaration:
    case SyntaxKind.FunctionExpression:
    case SyntaxKind.ArrowFunction:
    case SyntaxKind.MethodDeclaration:
    case SyntaxKind.Constructor:
    case SyntaxKind.GetAccessor:
    case SyntaxKind.SetAccessor:
      return index.functions.push(node as ts.FunctionLikeDeclaration);
    case SyntaxKind.QuestionDotToken:
      return index.optionalMarks.push(node);
    case SyntaxKind.ReturnStatement:
      return index.returns.push(node as ts.ReturnStatement);
    case SyntaxKind.WithStatement:
      return index.withs.push(node as ts.WithStatement);
    case SyntaxKind.ObjectLiteralExpression:
    case SyntaxKind.ObjectBindingPattern:
    case SyntaxKind.NamedImports:
      return index.braces.push(node);
    default:
      return undefined;
  }
}

export function isAssignment(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

export function isIncrement(node: ts.Node): node is NodeIndex['increments'][number] {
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

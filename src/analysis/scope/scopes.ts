import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { identifiersNamed, indexAround } from '../../source/node-index.js';
import { contains, isDirective, namesBoundBy } from '../syntax/nodes.js';

// A site needs a handful of names resolved, and TypeScript's binder can only do a whole file, at about the cost
// of parsing it. So scopes are worked out for one name at a time; a test holds the answers to the compiler's.

const { SyntaxKind } = ts;

const DECLARATIONS = new Set([
  SyntaxKind.VariableDeclaration,
  SyntaxKind.BindingElement,
  SyntaxKind.Parameter,
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.FunctionExpression,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.ClassExpression,
  SyntaxKind.EnumDeclaration,
  SyntaxKind.ModuleDeclaration,
  SyntaxKind.ImportClause,
  SyntaxKind.ImportSpecifier,
  SyntaxKind.ImportEqualsDeclaration,
  SyntaxKind.NamespaceImport,
]);

export function isDeclarationName(identifier: ts.Identifier): boolean {
  const parent = identifier.parent as ts.NamedDeclaration;
  return parent.name === identifier && DECLARATIONS.has(parent.kind);
}

/** The node whose scope declares `name` as seen from `at`; undefined for a global. */
export function scopeDeclaring(name: string, at: ts.Node): ts.Node | undefined {
  const scopes = scopesOf(identifiersNamed(at.getSourceFile(), name));
  if (scopes.size === 0) return undefined;
  for (let node = at.parent; node; node = node.parent)
    if (scopes.has(node) && !isOutside(at, node)) return node;
  return undefined;
}

/** A method's computed name and all decorators stand in its node, but not in its scope. */
function isOutside(at: ts.Node, scope: ts.Node): boolean {
  if (!ts.isFunctionLike(scope) || ts.isFunctionExpression(scope)) return false;
  const decorates = ({ modifiers }: ts.ParameterDeclaration): boolean =>
    !!modifiers && modifiers.pos <= at.pos && at.end <= modifiers.end;
  return at.end <= (scope.name?.end ?? 0) || scope.parameters.some(decorates);
}

const scopesOf = memoize(
  (namesakes: ts.Identifier[]): Set<ts.Node> =>
    new Set(namesakes.filter(isDeclarationName).map(({ parent }) => scopeOf(parent))),
);

function scopeOf(declaration: ts.Node): ts.Node {
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (ts.isFunctionExpression(root) || ts.isClassExpression(root)) return root;
  if (ts.isParameter(root) || ts.isCatchClause(root.parent)) return root.parent;
  const isHoisted = ts.isVariableDeclaration(root)
    ? !(root.parent.flags & ts.NodeFlags.BlockScoped)
    : ts.isFunctionDeclaration(root) && !isStrict(root);
  const scope = ts.findAncestor(root.parent, isHoisted ? isBody : isBlockScope)!;
  // `var` and `function` under a parameter's name are that parameter.
  const name = (declaration as ts.NamedDeclaration).name as ts.Identifier;
  return isBody(scope) && scope.parent && hasParameter(scope.parent, name) ? scope.parent : scope;
}

function isBody(node: ts.Node): boolean {
  if (ts.isSourceFile(node) || ts.isModuleBlock(node)) return true;
  return (
    ts.isBlock(node) && (ts.isFunctionLike(node.parent) || ts.isClassStaticBlockDeclaration(node.parent))
  );
}

function isBlockScope(node: ts.Node): boolean {
  return isBody(node) || ts.isBlock(node) || ts.isCaseBlock(node) || ts.isIterationStatement(node, false);
}

function hasParameter(owner: ts.Node, { text }: ts.Identifier): boolean {
  return (
    ts.isFunctionLike(owner) &&
    owner.parameters.some(({ name }) => namesBoundBy(name).some((bound) => bound.text === text))
  );
}

/** Outside strict mode, a function declared in a block is visible in the whole function around it. */
function isStrict(node: ts.Node): boolean {
  const saysSo = (body: ts.Node): boolean => {
    const [first] = (body as ts.Block).statements;
    return !!first && isDirective(first) && /^.use strict/.test(first.getText());
  };
  return (
    ts.isExternalModule(node.getSourceFile()) ||
    !!ts.findAncestor(node, (outer) => ts.isClassLike(outer) || (isBody(outer) && saysSo(outer)))
  );
}

/** Inside `with`, any name may be a property of its object. */
export function isInsideWith(node: ts.Node): boolean {
  return indexAround(node).withs.some(({ statement }) => contains(statement, node));
}

import { cached, memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { identifiersNamed, isAssignment, isIncrement } from '../../source/node-index.js';
import { contains, functionOf, isBinary, unwrap, withWrappers } from '../syntax/nodes.js';
import { isDeclarationName, isInsideWith, scopeDeclaring } from './scopes.js';

/** One variable and all its mentions, each list in source order. A global has no declaration. */
export interface Binding {
  name: string;
  scope: ts.Node | undefined;
  declarations: ts.Identifier[];
  /** Every mention but the declarations. */
  references: ts.Identifier[];
  /** Every mention that gives it a value, initialised declarations included. */
  writes: ts.Identifier[];
}

export function bindingOf(identifier: ts.Identifier): Binding {
  return resolveAll(identifiersNamed(identifier.getSourceFile(), identifier.text)).get(identifier)!;
}

const resolveAll = memoize((namesakes: ts.Identifier[]): Map<ts.Identifier, Binding> => {
  const resolved = new Map<ts.Identifier, Binding>();
  const byScope = new Map<ts.Node | undefined, Binding>();
  const create = (name: string, scope?: ts.Node): Binding => ({
    name,
    scope,
    declarations: [],
    references: [],
    writes: [],
  });
  for (const identifier of namesakes) {
    if (!isVariableName(identifier)) {
      resolved.set(identifier, create(identifier.text));
      continue;
    }
    const scope = scopeDeclaring(identifier.text, identifier);
    const binding = cached(byScope, scope, () => create(identifier.text, scope));
    const declares = isDeclarationName(identifier);
    (declares ? binding.declarations : binding.references).push(identifier);
    if (declares ? isInitialised(identifier) : isWriteTarget(identifier)) binding.writes.push(identifier);
    resolved.set(identifier, binding);
  }
  return resolved;
});

/** False for property names and labels. */
export function isVariableName(identifier: ts.Identifier): boolean {
  const parent = identifier.parent as ts.Node & Partial<Record<'name' | 'propertyName' | 'label', ts.Node>>;
  if (ts.isExportSpecifier(parent)) {
    return !parent.parent.parent.moduleSpecifier && (parent.propertyName ?? parent.name) === identifier;
  }
  if (ts.isQualifiedName(parent)) return parent.left === identifier;
  if (parent.name === identifier)
    return ts.isShorthandPropertyAssignment(parent) || isDeclarationName(identifier);
  return parent.propertyName !== identifier && parent.label !== identifier;
}

function isInitialised({ parent }: ts.Identifier): boolean {
  const root = ts.isBindingElement(parent) ? ts.walkUpBindingElementsAndPatterns(parent) : parent;
  if (!ts.isVariableDeclaration(root)) return false;
  const owner = root.parent.parent;
  return root.initializer !== undefined || ts.isForInStatement(owner) || ts.isForOfStatement(owner);
}

/** Whether a variable or property is assigned here, in a pattern or a loop header too. */
export function isWriteTarget(target: ts.Node): boolean {
  const node = withWrappers(target);
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (isIncrement(parent)) return true;
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  if (ts.isArrayLiteralExpression(parent)) return isWriteTarget(parent);
  if (ts.isSpreadElement(parent) || ts.isSpreadAssignment(parent)) {
    return !ts.isCallOrNewExpression(parent.parent) && isWriteTarget(parent.parent);
  }
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isWriteTarget(parent.parent);
  return ts.isShorthandPropertyAssignment(parent) && parent.name === node && isWriteTarget(parent.parent);
}

/** The expression that a declaration or a plain assignment gives to its target. */
export function assignedValue(target: ts.Node): ts.Expression | undefined {
  const node = withWrappers(target);
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent.name === node ? parent.initializer : undefined;
  return isBinary(parent, ts.SyntaxKind.EqualsToken) && parent.left === node ? parent.right : undefined;
}

/** Whether the variable is declared once and never assigned again. */
export function isConstant({ declarations, writes }: Binding): boolean {
  return declarations.length === 1 && writes.every((write) => write === declarations[0]);
}

/** The one declaration of a constant variable, when that stands ahead of this use. */
export function constantDeclaration(use: ts.Identifier): ts.Node | undefined {
  const binding = bindingOf(use);
  if (!isConstant(binding) || isInsideWith(use)) return undefined;
  const declaration = binding.declarations[0]!.parent;
  return isDeclaredAhead(declaration, use) ? declaration : undefined;
}

export function constantValue(use: ts.Identifier): ts.Expression | undefined {
  const declaration = constantDeclaration(use);
  return declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
}

/**
 * Whether a declaration stands ahead of a use, or the use is in a function that may be called later. That is enough to
 * say what a name stands for. To show that it has its value by then, ask `isSetBefore`.
 */
export function isDeclaredAhead(declaration: ts.Node, use: ts.Node): boolean {
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (!ts.isVariableDeclaration(root) || !ts.isVariableDeclarationList(root.parent)) return true;
  const owner = root.parent.parent;
  const block = ts.isVariableStatement(owner) ? owner.parent : owner;
  if (ts.isIfStatement(block) || !contains(block, use)) return false;
  return root.end <= use.pos || functionOf(root) !== functionOf(use);
}

const isAssignedAsGlobal = memoize((namesakes: ts.Identifier[]): boolean =>
  namesakes.some(
    (name) => isVariableName(name) && isWriteTarget(name) && !bindingOf(name).declarations.length,
  ),
);

/** Whether `name`, written at this node, would mean the built-in global. */
export function meansGlobal(name: string, at: ts.Node): boolean {
  const namesakes = identifiersNamed(at.getSourceFile(), name);
  if (isInsideWith(at) || isAssignedAsGlobal(namesakes)) return false;
  return scopeDeclaring(name, at) === undefined;
}

export function declarationSeenFrom(name: string, at: ts.Node): ts.Identifier | undefined {
  const scope = scopeDeclaring(name, at);
  return identifiersNamed(at.getSourceFile(), name).find(
    (each) => isDeclarationName(each) && bindingOf(each).scope === scope,
  );
}

export function isVariable(node: ts.Node): node is ts.Identifier {
  return ts.isIdentifier(node) && isVariableName(node);
}

/** What a constant variable holds, or else the expression itself. Neither has its parentheses or casts. */
export function seenThroughConstant(expression: ts.Expression): ts.Expression {
  const node = unwrap(expression);
  return unwrap((ts.isIdentifier(node) && constantValue(node)) || node);
}

/** The parameter that an expression names, if nothing assigns it. */
export function unchangedParameter(expression: ts.Expression): ts.ParameterDeclaration | undefined {
  const name = unwrap(expression);
  const declaration =
    ts.isIdentifier(name) && isConstant(bindingOf(name)) && bindingOf(name).declarations[0]!.parent;
  return declaration && ts.isParameter(declaration) ? declaration : undefined;
}

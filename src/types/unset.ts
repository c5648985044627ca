// Variables and fields that can be read before they have a value, whatever their type says.
import { hasRunBefore } from '../analysis/scope/bindings.js';
import { declaredName, descendants, functionOf, isBinary, receiverOf } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { moduleSymbolOf } from './checked.js';

export function isAmbient(declaration: ts.Declaration): boolean {
  return (
    declaration.getSourceFile().isDeclarationFile ||
    !!ts.findAncestor(
      declaration,
      (node) => !!(ts.getCombinedModifierFlags(node as ts.Declaration) & ts.ModifierFlags.Ambient),
    )
  );
}

/** Whether a declaration has surely given its variable a value at a use, which only code in sight can change. */
export function isSetAt(use: ts.Identifier, declaration: ts.Declaration, program: ts.Program): boolean {
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  if (!ts.isVariableDeclaration(root)) return true;
  const tree = root.getSourceFile();
  if (isAmbient(root))
    return program.isSourceFileDefaultLibrary(tree) || (tree !== use.getSourceFile() && isExport(root));
  // An early read of a `let` or a `const` throws, in the old code and in the new.
  const isHoisted = !(root.parent.flags & ts.NodeFlags.BlockScoped);
  const isTopLevel = isHoisted ? functionOf(root) === tree : root.parent.parent.parent === tree;
  if (isTopLevel && !moduleSymbolOf(tree)) return false;
  return !isHoisted || (functionOf(root) === functionOf(use) && hasRunBefore(root, use));
}

function isExport(declaration: ts.VariableDeclaration): boolean {
  const block = declaration.parent.parent.parent;
  if (ts.isSourceFile(block)) return !!moduleSymbolOf(block);
  return ts.isModuleBlock(block) && ts.isStringLiteral(block.parent.name);
}

/** Whether the constructor assigns a field before any other code can get hold of `this`. */
export function isSetByConstructor(field: ts.PropertyDeclaration): boolean {
  const name = declaredName(field.name);
  const constructor = field.parent.members.findLast(ts.isConstructorDeclaration);
  if (!name || !constructor?.body) return false;
  for (const statement of constructor.body.statements) {
    if (descendants(statement).some((node) => handsOverThis(node) || ts.isReturnStatement(node)))
      return false;
    const assignment = ts.isExpressionStatement(statement) ? statement.expression : statement;
    if (isBinary(assignment, ts.SyntaxKind.EqualsToken) && isThis(receiverOf(assignment.left, name)))
      return true;
  }
  return false;
}

function handsOverThis(node: ts.Node): boolean {
  if (!ts.isCallOrNewExpression(node)) return false;
  const { expression: callee, arguments: values = [] } = node;
  return values.some(isThis) || (ts.isPropertyAccessExpression(callee) && isThis(callee.expression));
}

function isThis(node: ts.Node | undefined): boolean {
  return node?.kind === ts.SyntaxKind.ThisKeyword;
}

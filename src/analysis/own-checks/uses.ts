import { ts } from '../../base/compiler.cjs';
import { bindingOf } from '../scope/bindings.js';
import { requiredModule } from '../scope/origins.js';
import { accessedName, isAccess, isBinary, isWrapper, namesBoundBy, unwrap } from '../syntax/nodes.js';

/**
 * The calls whose callee or argument may be built from one of the seeds, through properties, variables, imports and
 * `bind`. Walking forward from a few seeds spares resolving the callee of every call in the file.
 */
export function callsBuiltFrom(seeds: readonly ts.Node[]): ts.CallExpression[] {
  const calls = new Set<ts.CallExpression>();
  const reached = new Set(seeds);
  for (const node of reached) {
    const { parent } = node;
    if (ts.isCallExpression(parent)) calls.add(parent);
    if (passesValueUp(node)) reached.add(parent);
    for (const name of namesReceiving(node)) {
      for (const reference of bindingOf(name).references) reached.add(reference);
    }
  }
  return [...calls].sort((a, b) => a.pos - b.pos || b.end - a.end);
}

function passesValueUp({ parent }: ts.Node): boolean {
  if (ts.isCallExpression(parent)) {
    return requiredModule(parent) !== undefined || accessedName(unwrap(parent.expression)) === 'bind';
  }
  return isAccess(parent) || isWrapper(parent) || ts.isExternalModuleReference(parent);
}

function namesReceiving(node: ts.Node): ts.Identifier[] {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent.initializer === node ? namesBoundBy(parent.name) : [];
  if (ts.isBindingElement(parent) || ts.isImportSpecifier(parent) || ts.isImportEqualsDeclaration(parent))
    return namesBoundBy(parent.name);
  if (isBinary(parent, ts.SyntaxKind.EqualsToken)) {
    return parent.right === node && ts.isIdentifier(parent.left) ? [parent.left] : [];
  }
  return ts.isImportDeclaration(parent) ? importedNames(parent) : [];
}

export function importedNames({ importClause }: ts.ImportDeclaration): ts.Identifier[] {
  const named = importClause?.namedBindings;
  const names = named && ts.isNamedImports(named) ? named.elements.map(({ name }) => name) : [named?.name];
  return [importClause?.name, ...names].filter((name) => name !== undefined);
}

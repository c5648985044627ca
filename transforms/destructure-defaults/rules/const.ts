import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { isNamedElsewhere } from '../../../src/analysis/scope/visibility.js';
import { contains, declarationKind, namesBoundBy } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { type Edit, replace } from '../../../src/editing/text/edit.js';

// A `let` whose only assignment has become a default would fail the `prefer-const` rule of a linter.

/** Whether nothing assigns a `let`'s variables once some statements are gone. */
export function isLeftUnassigned(
  declaration: ts.VariableDeclaration,
  removed: readonly ts.Statement[],
): boolean {
  return namesBoundBy(declaration.name).every((name) => couldBeConst(name, removed));
}

export function couldBeConst(name: ts.BindingName, removed: readonly ts.Statement[]): boolean {
  if (
    !ts.isIdentifier(name) ||
    declarationKind(ts.findAncestor(name, ts.isVariableDeclarationList)!) !== 'let'
  )
    return false;
  const binding = bindingOf(name);
  const isGone = (write: ts.Node): boolean => removed.some((statement) => contains(statement, write));
  return !isNamedElsewhere(binding) && binding.writes.every((write) => write === name || isGone(write));
}

/** Changes the keyword before neighbouring declarations, if it stands for no others. */
export function constEdits(declarations: readonly ts.VariableDeclaration[]): Edit[] {
  const list = declarations[0]!.parent as ts.VariableDeclarationList;
  if (list.declarations.length > declarations.length) return [];
  return [replace(list.getStart(), list.getStart() + 'let'.length, 'const')];
}

import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { isNamedElsewhere } from '../../../src/analysis/scope/visibility.js';
import { contains, declarationKind, namesBoundBy } from '../../../src/analysis/syntax/nodes.js';
import { memoize } from '../../../src/base/collections.js';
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

/**
 * Whether a variable that loses its last assignment would be the first such in its `let`. Where there is one
 * already, the linter does not mind.
 */
export function isFirstUnassigned(name: ts.BindingName, removed: ts.Statement): boolean {
  return ts.isIdentifier(name) && couldBeConst(name, [removed]) && !hasUnassigned(listOf(name));
}

const hasUnassigned = memoize(({ declarations }: ts.VariableDeclarationList): boolean =>
  declarations
    .filter(({ initializer }) => initializer)
    .flatMap(({ name }) => namesBoundBy(name))
    .some((name) => couldBeConst(name, [])),
);

function couldBeConst(name: ts.Identifier, removed: readonly ts.Statement[]): boolean {
  if (declarationKind(listOf(name)) !== 'let') return false;
  const binding = bindingOf(name);
  const isGone = (write: ts.Node): boolean => removed.some((statement) => contains(statement, write));
  return !isNamedElsewhere(binding) && binding.writes.every((write) => write === name || isGone(write));
}

function listOf(name: ts.Identifier): ts.VariableDeclarationList {
  return ts.findAncestor(name, ts.isVariableDeclarationList)!;
}

/** Changes the keyword before neighbouring declarations, if it stands for no others. */
export function constEdits(declarations: readonly ts.VariableDeclaration[]): Edit[] {
  const list = declarations[0]!.parent as ts.VariableDeclarationList;
  if (list.declarations.length > declarations.length) return [];
  return [replace(list.getStart(), list.getStart() + 'let'.length, 'const')];
}

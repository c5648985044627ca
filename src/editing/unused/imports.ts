import { variablesIn } from '../../analysis/effects/effects.js';
import type { ModuleLoader } from '../../analysis/imports/modules.js';
import { isErased, isInType } from '../../analysis/requests.js';
import { bindingOf } from '../../analysis/scope/bindings.js';
import { requiredModule } from '../../analysis/scope/origins.js';
import { hiddenWords } from '../../analysis/scope/visibility.js';
import { rangeOf, siblingsOf } from '../../analysis/syntax/nodes.js';
import { rootOf } from '../../analysis/syntax/references.js';
import { ts } from '../../base/compiler.cjs';
import { isMarkup } from '../../source/file-kind.js';
import type { Source } from '../../source/parse.js';
import { carryComments } from '../comments/comments.js';
import { endsOpen, visibleEnd } from '../layout/semicolons.js';
import { newLineAt } from '../layout/whitespace.js';
import { type Edit, insert, replace } from '../text/edit.js';

/** An import or a `require` loses its names, and still loads its module. One of several declarations cannot. */
export function keepLoading(source: Source, statement: ts.Statement): Edit[] {
  const drop = (start: number, end: number, text = ''): Edit =>
    replace(start, end, text, ...carryComments(source, { start, end }));
  if (ts.isImportDeclaration(statement))
    return [drop(statement.importClause!.getStart(), statement.moduleSpecifier.getStart())];
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference)) {
    const { expression, end } = statement.moduleReference;
    return [drop(statement.getStart(), expression.getStart(), 'import '), drop(expression.end, end)];
  }
  const [only, another] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  if (!only || another) return [];
  const call = rootOf(only.initializer!);
  return [drop(statement.getStart(), call.getStart()), drop(call.end, only.end)];
}

/** The declarations behind a `require` that a statement calls, such as `createRequire` and its result. */
export function declarationsOfRequire(statement: ts.Statement): Set<ts.Node> {
  const callees = variablesIn(statement).filter((name) => requiredModule(name.parent) !== undefined);
  const declarationOf = (name: ts.Identifier): ts.Node[] =>
    bindingOf(name).declarations.map(({ parent }) => parent);
  const found = new Set(callees.flatMap(declarationOf));
  for (const node of found)
    if (ts.isVariableDeclaration(node))
      for (const next of variablesIn(node).flatMap(declarationOf)) found.add(next);
  return found;
}

export function addBareImport(source: Source, statement: ts.ImportDeclaration): Edit {
  const pieces = ['import ', rangeOf(statement.moduleSpecifier), endsOpen(statement) ? '' : ';'];
  return insert(visibleEnd(source, statement), newLineAt(source, statement.getStart()), ...pieces);
}

/** Whether an earlier statement, or the very next, loads the same module, so that the order of loading stays. */
export function isLoadedAnyway(
  source: Source,
  statement: ts.Statement,
  gone: ReadonlySet<ts.Node>,
  load: ModuleLoader,
): boolean {
  const module = moduleOf(statement);
  const { list, index } = siblingsOf(statement)!;
  return (
    module !== undefined &&
    list
      .slice(0, index + 2)
      .some(
        (other) =>
          other !== statement && moduleOf(other) === module && loadsModule(source, other, gone, load),
      )
  );
}

function moduleOf(statement: ts.Statement): string | undefined {
  if (ts.isImportDeclaration(statement)) return (statement.moduleSpecifier as ts.StringLiteral).text;
  if (ts.isExpressionStatement(statement)) return requiredModule(statement.expression);
  const [only, another] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return only?.initializer && !another ? requiredModule(rootOf(only.initializer)) : undefined;
}

export function neverLoads(source: Source, statement: ts.Statement, load: ModuleLoader): boolean {
  return ts.isImportDeclaration(statement) && isErased(statement, !load.keepsTypeImports(source));
}

/**
 * Whether a statement still loads its module without the declarations and the uses that are gone. Compilers drop an
 * import of types alone.
 */
export function loadsModule(
  source: Source,
  statement: ts.Statement,
  gone: ReadonlySet<ts.Node>,
  load: ModuleLoader,
): boolean {
  if (ts.isVariableStatement(statement)) return !gone.has(statement.declarationList.declarations[0]!);
  if (!ts.isImportDeclaration(statement) || !statement.importClause) return true;
  if (neverLoads(source, statement, load)) return false;
  const { name, namedBindings } = statement.importClause;
  const named =
    namedBindings && (ts.isNamedImports(namedBindings) ? namedBindings.elements : [namedBindings]);
  const names = [...(name ? [name] : []), ...(named ?? []).map((specifier) => specifier.name)];
  const staysAsValue = (imported: ts.Identifier): boolean =>
    bindingOf(imported).references.some(
      (use) => !gone.has(use) && !isInType(use) && !ts.isExportSpecifier(use.parent),
    ) ||
    (source.dialect !== 'js' && load.keepsTypeImports(source)) ||
    (source.dialect === 'js' && source.hidden.length === 0) ||
    (isMarkup(source.kind) && hiddenWords(source).has(imported.text));
  return names.some((imported) => !gone.has(imported.parent) && staysAsValue(imported));
}

import { ts } from '../base/compiler.cjs';
import { indexOf } from '../source/node-index.js';
import type { Source } from '../source/parse.js';
import { importedNames } from './own-checks/uses.js';
import { bindingOf } from './scope/bindings.js';
import { requiredModule } from './scope/origins.js';
import { functionOf } from './syntax/nodes.js';

/** A module that another loads as it is loaded itself. */
export interface Request {
  specifier: string;
  /** Whether the importer takes something from it there and then, and so needs it to have finished. */
  isReadAtLoad: boolean;
}

/** `erasesTypes` says that the compiler drops an import whose names are only used as types. */
export function requestsOf({ tree }: Source, erasesTypes: boolean): Request[] {
  const required = indexOf(tree).calls.filter((call) => requiredModule(call) && functionOf(call) === tree);
  return [
    ...tree.statements.flatMap((statement) => requestBy(statement, erasesTypes) ?? []),
    ...required.map((call) => ({ specifier: requiredModule(call)!, isReadAtLoad: true })),
  ];
}

function requestBy(statement: ts.Statement, erasesTypes: boolean): Request | undefined {
  if (ts.isExportDeclaration(statement))
    return statement.isTypeOnly ? undefined : requestFor(statement.moduleSpecifier, false);
  if (ts.isImportEqualsDeclaration(statement) && ts.isExternalModuleReference(statement.moduleReference))
    return requestFor(statement.moduleReference.expression, true);
  if (!ts.isImportDeclaration(statement) || isErased(statement, erasesTypes)) return undefined;
  return requestFor(statement.moduleSpecifier, usesOf(statement).flat().some(isReadAtLoad));
}

/** Whether the compiler drops an import, so that it loads nothing. */
export function isErased(statement: ts.ImportDeclaration, erasesTypes: boolean): boolean {
  if (statement.importClause && ts.isTypeOnlyImportDeclaration(statement.importClause)) return true;
  const uses = usesOf(statement);
  // A name with no mention may be the one that JSX calls.
  return erasesTypes && uses.length > 0 && uses.every((list) => list.length > 0 && list.every(isInType));
}

function usesOf(statement: ts.ImportDeclaration): (readonly ts.Identifier[])[] {
  return importedNames(statement).map((name) => bindingOf(name).references);
}

function requestFor(specifier: ts.Expression | undefined, isReadAtLoad: boolean): Request | undefined {
  return specifier && ts.isStringLiteralLike(specifier)
    ? { specifier: specifier.text, isReadAtLoad }
    : undefined;
}

function isReadAtLoad(use: ts.Node): boolean {
  if (isInType(use) || ts.isExportSpecifier(use.parent)) return false;
  const owner = functionOf(use);
  const isStaticField =
    ts.isPropertyDeclaration(owner) && !!(ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Static);
  return ts.isSourceFile(owner) || isStaticField || ts.isClassStaticBlockDeclaration(owner);
}

/** The compiler files what a class extends under types, though it is a value. */
export function isInType(use: ts.Node): boolean {
  const type = ts.findAncestor(use, ts.isTypeNode);
  return !!type && (!ts.isExpressionWithTypeArguments(type) || ts.isPartOfTypeNode(type));
}

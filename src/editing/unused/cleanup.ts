import { isBuiltin } from 'node:module';
import { variablesIn } from '../../analysis/effects/effects.js';
import { loadingHasEffects } from '../../analysis/imports/loading.js';
import type { ModuleLoader } from '../../analysis/imports/modules.js';
import { bindingOf } from '../../analysis/scope/bindings.js';
import { originOfDeclaration } from '../../analysis/scope/origins.js';
import { isAlwaysModule } from '../../analysis/scope/visibility.js';
import { isExported, rangeOf } from '../../analysis/syntax/nodes.js';
import { rootOf } from '../../analysis/syntax/references.js';
import { groupBy } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import type { Range } from '../../source/range.js';
import { carryComments } from '../comments/comments.js';
import { removeMembers, removeStatements } from '../layout/removal.js';
import { endsOpen, visibleEnd } from '../layout/semicolons.js';
import { type Edit, replace } from '../text/edit.js';
import { commentsDescribing } from './alias-comments.js';
import { declarationsFreedBy } from './freed.js';
import {
  addBareImport,
  declarationsOfRequire,
  isLoadedAnyway,
  keepLoading,
  loadsModule,
  neverLoads,
} from './imports.js';

export interface Surroundings {
  /** Whether the package's `.js` files are ES modules, so that none of their variables is a global. */
  isModulePackage: boolean;
  loadModule: ModuleLoader;
  /** The selectors of the project's `no-restricted-syntax`, where they are known. */
  restrictedSyntax?: () => readonly string[] | undefined;
}

export interface Cleanup {
  edits: Edit[];
  /** The third-party modules that the file stops importing. */
  modules: string[];
  /** The comments that describe only what the edits remove. The edits leave them standing. */
  comments: Range[];
}

/** Removes the aliases, imports and wrappers that only the removed code used. */
export function removeUnused(
  source: Source,
  removedCode: readonly ts.Node[],
  { isModulePackage, loadModule }: Surroundings,
): Cleanup {
  const freed = declarationsFreedBy(source, removedCode, isModulePackage);
  const lostUses = [...removedCode, ...freed].filter((node) => !ts.isImportClause(node)).flatMap(variablesIn);
  const gone = new Set([...freed, ...lostUses]);
  const mustLoad = (statement: ts.Statement, loaded: readonly string[]): boolean =>
    !neverLoads(source, statement, loadModule) &&
    loaded.some((module) => loadingHasEffects(module, source, loadModule)) &&
    !isLoadedAnyway(source, statement, gone, loadModule);
  for (const [statement, declarations] of byStatement(freed))
    if (mustLoad(statement, modulesLoadedBy(declarations)))
      for (const needed of declarationsOfRequire(statement)) freed.delete(needed);
  const edits: Edit[] = [];
  const modules: string[] = [];
  const emptied: ts.Statement[] = [];
  const members: ts.Node[] = [];
  for (const [statement, declarations] of byStatement(freed)) {
    const loaded = modulesLoadedBy(declarations);
    const mustStillLoad = mustLoad(statement, loaded);
    const isImport = ts.isImportDeclaration(statement);
    const partial = isImport ? trimImport(source, statement, freed) : trimVariables(source, statement, freed);
    if (partial && (isImport || !mustStillLoad)) {
      edits.push(...partial);
      members.push(...declarations);
    } else if (!mustStillLoad) emptied.push(statement);
    else if (!partial) edits.push(...keepLoading(source, statement));
    if (!mustStillLoad && !(partial && isImport)) modules.push(...loaded);
  }
  // An import that is left with types alone is erased by the compiler.
  for (const statement of importsOf(lostUses)) {
    const stays = trimImport(source, statement, freed) !== undefined;
    const { text: module } = statement.moduleSpecifier as ts.StringLiteral;
    if (stays && !loadsModule(source, statement, gone, loadModule) && mustLoad(statement, [module]))
      edits.push(addBareImport(source, statement));
  }
  const marker = isAlwaysModule(source, isModulePackage) ? undefined : lastModuleMarker(source, emptied);
  if (marker)
    edits.push(
      replace(
        marker.getStart(),
        visibleEnd(source, marker),
        ...carryComments(source, rangeOf(marker)),
        `export {}${endsOpen(marker) ? '' : ';'}`,
      ),
    );
  return {
    edits: [
      ...edits,
      ...removeStatements(
        source,
        emptied.filter((statement) => statement !== marker),
      ),
    ],
    modules: modules.filter(
      (module) => !/^[.#]/.test(module) && !isBuiltin(module) && !loadModule(module, source),
    ),
    comments: commentsDescribing(source, new Set([...emptied, ...members])),
  };
}

function byStatement(declarations: ReadonlySet<ts.Node>): Map<ts.Statement, ts.Node[]> {
  return groupBy(declarations, (node) => ts.findAncestor(node, ts.isStatement)!);
}

function importsOf(uses: readonly ts.Identifier[]): Set<ts.ImportDeclaration> {
  return new Set(
    uses.flatMap((use) => ts.findAncestor(bindingOf(use).declarations[0], ts.isImportDeclaration) ?? []),
  );
}

function modulesLoadedBy(declarations: readonly ts.Node[]): string[] {
  return declarations
    .filter((node) => !ts.isBindingElement(node))
    .flatMap((node) => loadedModule(node) ?? []);
}

/** The module that this very declaration imports or requires. */
function loadedModule(declaration: ts.Node): string | undefined {
  const isAlias =
    ts.isVariableDeclaration(declaration) && !ts.isCallExpression(rootOf(declaration.initializer!));
  return isAlias ? undefined : originOfDeclaration(declaration)?.module;
}

/** Undefined when nothing of the statement is left. */
function trimVariables(
  source: Source,
  statement: ts.Statement,
  freed: ReadonlySet<ts.Node>,
): Edit[] | undefined {
  if (!ts.isVariableStatement(statement)) return undefined;
  const { declarations } = statement.declarationList;
  const trim = (members: readonly (ts.VariableDeclaration | ts.BindingElement)[]): Edit[] => [
    ...removeMembers(source, members, freed),
    ...members.flatMap((member) =>
      !freed.has(member) && ts.isObjectBindingPattern(member.name) ? trim(member.name.elements) : [],
    ),
  ];
  return declarations.every((declaration) => freed.has(declaration)) ? undefined : trim(declarations);
}

function trimImport(
  source: Source,
  { importClause }: ts.ImportDeclaration,
  freed: ReadonlySet<ts.Node>,
): Edit[] | undefined {
  const { name, namedBindings } = importClause!;
  const specifiers = namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : undefined;
  const parts = [name, namedBindings].filter((part) => part !== undefined);
  const isGone = (part: ts.Node): boolean =>
    part === name
      ? freed.has(importClause!)
      : (specifiers?.every((specifier) => freed.has(specifier)) ?? freed.has(part));
  const gone = new Set<ts.Node>(parts.filter(isGone));
  if (gone.size === parts.length) return undefined;
  return [
    ...removeMembers(source, parts, gone),
    ...(specifiers && !gone.has(namedBindings!) ? removeMembers(source, specifiers, freed) : []),
  ];
}

/** The import without which the file would turn into a script. */
function lastModuleMarker({ tree }: Source, emptied: readonly ts.Statement[]): ts.Statement | undefined {
  const isMarker = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isExportAssignment(node) ||
    isExported(node);
  if (!emptied.some(isMarker)) return undefined;
  const markers = tree.statements.filter(isMarker);
  return markers.every((marker) => emptied.includes(marker)) ? markers.at(-1) : undefined;
}

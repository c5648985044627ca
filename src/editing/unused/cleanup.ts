import { isBuiltin } from 'node:module';
import { variablesIn } from '../../analysis/effects/effects.js';
import type { ModuleLoader } from '../../analysis/imports/modules.js';
import { isInType, isSafeToUnload, stillLoads } from '../../analysis/imports/unloading.js';
import { bindingOf } from '../../analysis/scope/bindings.js';
import { originOfDeclaration, requiredModule } from '../../analysis/scope/origins.js';
import { isDeclarationName } from '../../analysis/scope/scopes.js';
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

export interface Surroundings {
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
  /** A module that the edits would stop loading, and that may have to load. They cannot be applied then. */
  neededModule?: string;
}

/** Removes the aliases, imports and wrappers that only the removed code used. */
export function removeUnused(
  source: Source,
  removedCode: readonly ts.Node[],
  { loadModule }: Surroundings,
): Cleanup {
  const freed = declarationsFreedBy(source, removedCode);
  const edits: Edit[] = [];
  const emptied: ts.Statement[] = [];
  const members: ts.Node[] = [];
  for (const [statement, declarations] of groupBy(freed, (node) => ts.findAncestor(node, ts.isStatement)!)) {
    const partial = ts.isImportDeclaration(statement)
      ? trimImport(source, statement, freed)
      : trimVariables(source, statement, freed);
    edits.push(...(partial ?? []));
    if (partial) members.push(...declarations);
    else emptied.push(statement);
  }
  const unloaded = modulesUnloadedBy(removedCode, freed);
  const marker = isAlwaysModule(source) ? undefined : lastModuleMarker(source, emptied);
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
    neededModule: unloaded.find((module) => !isSafeToUnload(module, source, loadModule)),
    modules: unloaded.filter(
      (module) => !/^[.#]/.test(module) && !isBuiltin(module) && !loadModule(module, source),
    ),
    comments: commentsDescribing(source, new Set([...emptied, ...members])),
  };
}

function modulesUnloadedBy(removedCode: readonly ts.Node[], freed: ReadonlySet<ts.Node>): string[] {
  const lostUses = [...removedCode, ...freed].filter((node) => !ts.isImportClause(node)).flatMap(variablesIn);
  const gone = new Set([...freed, ...lostUses]);
  const imports = lostUses
    .filter((use) => !isInType(use) && !isDeclarationName(use))
    .flatMap((use) => ts.findAncestor(bindingOf(use).declarations[0], ts.isImportDeclaration) ?? []);
  return [
    ...[...new Set(imports)]
      .filter((statement) => !stillLoads(statement, gone))
      .map(({ moduleSpecifier }) => (moduleSpecifier as ts.StringLiteral).text),
    ...[...freed].flatMap((declaration) => moduleRequiredBy(declaration) ?? []),
  ];
}

/** `u` for `own = require('u').own` and `import own = require('u')`, but not for a second name of those. */
function moduleRequiredBy(declaration: ts.Node): string | undefined {
  if (ts.isImportEqualsDeclaration(declaration)) return originOfDeclaration(declaration)?.module;
  return ts.isVariableDeclaration(declaration) ? requiredModule(rootOf(declaration.initializer!)) : undefined;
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

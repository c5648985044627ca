import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { indexOf } from '../../source/node-index.js';
import { requiredModule } from '../scope/origins.js';
import { functionOf } from '../syntax/nodes.js';
import type { ProjectModule } from './modules.js';

/** The modules that a file imports, exports from, or requires as it loads. */
export function specifiersIn(tree: ts.SourceFile): string[] {
  const loadsAtOnce = ({ parent }: ts.Node): boolean =>
    (ts.isImportDeclaration(parent) && !parent.importClause?.isTypeOnly) ||
    (ts.isExportDeclaration(parent) && !parent.isTypeOnly) ||
    ts.isExternalModuleReference(parent) ||
    (requiredModule(parent) !== undefined && functionOf(parent) === tree);
  return indexOf(tree)
    .literals.filter(ts.isStringLiteralLike)
    .filter(loadsAtOnce)
    .map(({ text }) => text);
}

/** Kept for each module, as its tree is not. */
const outlineOf = memoize((module: ProjectModule): { path?: string; imports: ProjectModule[] } => {
  const source = module.source();
  const imports = source && specifiersIn(source.tree).flatMap((specifier) => module.load(specifier) ?? []);
  return { path: source?.path, imports: imports ?? [] };
});

/** The paths of the project's files that loading a module loads, at any depth. In a cycle, its own is among them. */
export const filesLoadedBy = memoize((module: ProjectModule): Set<string | undefined> => {
  const reached = new Set(outlineOf(module).imports);
  for (const loaded of reached) for (const next of outlineOf(loaded).imports) reached.add(next);
  return new Set([...reached].map((loaded) => outlineOf(loaded).path));
});

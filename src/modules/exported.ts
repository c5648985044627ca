import { twinIn } from '../analysis/syntax/nodes.js';
import { Project, ts } from '../base/compiler.cjs';
import type { Source } from '../source/parse.js';

/** Opens the module behind an `export *`, unless it cannot matter. */
export type StarOpener = (specifier: string, barrel: Source) => Source | undefined;

const EXTENSIONS = { js: ts.Extension.Jsx, ts: ts.Extension.Ts, tsx: ts.Extension.Tsx };

const OPTIONS: ts.CompilerOptions = {
  allowJs: true,
  noLib: true,
  types: [],
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
};

/**
 * Asks ts-morph what declares one of a module's exports. The project holds the module and those that it passes on with `export *`,
 * each with its markup and Flow types blanked out, so that an offset in the project is the same in the file.
 */
export function declarationsOf(name: string, module: Source, open: StarOpener): ts.Node[] {
  const loaded = new Map<Source, ts.ResolvedModuleFull>();
  const links = new Map<string, ts.ResolvedModuleFull>();
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: OPTIONS,
    resolutionHost: () => ({
      resolveModuleNames: (specifiers, importer) =>
        specifiers.map((item) => links.get(`${importer}\0${item}`)),
    }),
  });
  const add = (source: Source): ts.ResolvedModuleFull => {
    const extension = EXTENSIONS[source.dialect];
    const added = { resolvedFileName: `/${loaded.size}${extension}`, extension };
    loaded.set(source, added);
    project.createSourceFile(added.resolvedFileName, source.tree.text);
    for (const specifier of starsIn(source.tree)) {
      const target = open(specifier, source);
      if (target) links.set(`${added.resolvedFileName}\0${specifier}`, loaded.get(target) ?? add(target));
    }
    return added;
  };
  const root = project.getSourceFileOrThrow(add(module).resolvedFileName);
  // Making the checker is what gives a CommonJS module its symbol.
  const checker = project.getTypeChecker().compilerObject;
  const symbol = root.getSymbol()?.compilerSymbol;
  const exported =
    symbol?.exports?.get(ts.escapeLeadingUnderscores(name)) ??
    (symbol && checker.tryGetMemberInModuleExports(name, symbol));
  return (exported?.declarations ?? []).flatMap((node) => {
    const [source] = [...loaded].find(([, file]) => file.resolvedFileName === node.getSourceFile().fileName)!;
    return twinIn(source.tree, node) ?? [];
  });
}

function starsIn(tree: ts.SourceFile): string[] {
  return tree.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause, moduleSpecifier }) =>
      !exportClause && moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? [moduleSpecifier.text] : [],
    );
}

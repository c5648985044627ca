import { Project, ts } from '../base/compiler.cjs';
import type { Source } from '../source/parse.js';

/** A node of some file, in a form that keeps no tree alive. */
export interface NodeAddress extends ts.ReadonlyTextRange {
  file: string;
  kind: ts.SyntaxKind;
}

export interface ExportTable {
  /** What declares each export. */
  addresses: Map<string, NodeAddress[]>;
  /** Whether the module has an `export *`, behind which there may be more. */
  isBarrel: boolean;
}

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
 * Asks ts-morph for a module's exports. The project holds the module and those that it passes on with `export *`,
 * each with its markup and Flow types blanked out, so that an offset in the project is the same in the file.
 */
export function exportTableOf(module: Source, open: StarOpener): ExportTable {
  const loaded = new Map<string, ts.ResolvedModuleFull>();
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
    loaded.set(source.path, added);
    project.createSourceFile(added.resolvedFileName, source.tree.text);
    for (const specifier of starsIn(source.tree)) {
      const target = open(specifier, source);
      if (target)
        links.set(`${added.resolvedFileName}\0${specifier}`, loaded.get(target.path) ?? add(target));
    }
    return added;
  };
  const root = project.getSourceFileOrThrow(add(module).resolvedFileName);
  const checker = project.getTypeChecker().compilerObject;
  const symbol = root.getSymbol()?.compilerSymbol;
  const isBarrel = starsIn(module.tree).length > 0;
  const symbols = [
    ...(symbol && isBarrel ? checker.getExportsOfModule(symbol) : (symbol?.exports?.values() ?? [])),
  ];
  const paths = new Map([...loaded].map(([path, { resolvedFileName }]) => [resolvedFileName, path]));
  const addressOf = (node: ts.Node): NodeAddress => ({
    file: paths.get(node.getSourceFile().fileName)!,
    kind: node.kind,
    pos: node.pos,
    end: node.end,
  });
  return {
    addresses: new Map(symbols.map(({ name, declarations = [] }) => [name, declarations.map(addressOf)])),
    isBarrel,
  };
}

function starsIn(tree: ts.SourceFile): string[] {
  return tree.statements
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause, moduleSpecifier }) =>
      !exportClause && moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? [moduleSpecifier.text] : [],
    );
}

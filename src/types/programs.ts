import path from 'node:path';
import { ts } from '../base/compiler.cjs';
import type { TsConfig } from '../config/typescript/tsconfig.js';
import { isAugmentation } from './checked.js';
import { LIB_FOLDER, Trees } from './trees.js';

/** Keeps the compiler of the config in use. Files come in path order, so an earlier one is rarely needed again. */
export class Programs {
  readonly #trees = new Trees();
  #config: TsConfig | undefined;
  #compiler: Compiler | undefined;

  for(config: TsConfig | undefined, options: ts.CompilerOptions): Compiler {
    if (!this.#compiler || config !== this.#config)
      this.#compiler = new Compiler(config, options, this.#trees);
    this.#config = config;
    return this.#compiler;
  }
}

/**
 * Builds programs for one config. Each holds one file, what it imports, and the config's global declarations.
 * Parsed files and resolved imports are shared between them.
 */
export class Compiler {
  readonly #options: ts.CompilerOptions;
  readonly #resolutions: ts.ModuleResolutionCache;
  readonly #folder: string;
  #globalFiles: string[] | undefined;
  #augmenters: string[] | undefined;
  #previous: ts.Program | undefined;

  constructor(
    private readonly config: TsConfig | undefined,
    options: ts.CompilerOptions,
    private readonly trees: Trees,
  ) {
    this.#options = { ...options, noCheck: false };
    this.#folder = config ? path.dirname(config.file) : process.cwd();
    this.#resolutions = ts.createModuleResolutionCache(this.#folder, (name) => name, this.#options);
  }

  /** A program in which `file` reads as `text`. */
  programWith(file: string, text: string, extraFiles: readonly string[] = []): ts.Program {
    if (!this.#previous) this.trees.turnOver();
    this.#globalFiles ??= [...(this.config?.fileNames ?? [])].filter(mayDeclareGlobals);
    const isJavaScript = !/\.[cm]?tsx?$/.test(file);
    this.#previous = ts.createProgram({
      rootNames: [...new Set([...this.#globalFiles, ...extraFiles, file])],
      options: isJavaScript ? { ...this.#options, allowJs: true } : this.#options,
      projectReferences: this.config?.references,
      host: this.#host({ file, text }),
      oldProgram: this.#previous,
    });
    return this.#previous;
  }

  /**
   * The files that add to the globals or to a module, whichever file of the config imports them, as a server's
   * entry imports the package that declares `request.session`. Finding them takes a read of the whole project.
   */
  augmenters(): string[] {
    this.#augmenters ??= ts
      .createProgram({
        rootNames: [...(this.config?.fileNames ?? [])],
        options: this.#options,
        projectReferences: this.config?.references,
        host: this.#host(),
      })
      .getSourceFiles()
      .filter((tree) => !tree.fileName.startsWith(LIB_FOLDER) && augments(tree))
      .map(({ fileName }) => fileName);
    return this.#augmenters;
  }

  #host(edited?: { file: string; text: string }): ts.CompilerHost {
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect: () => boolean } = {
      ...ts.createCompilerHost(this.#options),
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getCurrentDirectory: () => this.#folder,
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: (options) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      // Referenced projects are read from source, so they need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
      getSourceFile: (name, format) =>
        name === edited?.file
          ? ts.createSourceFile(name, edited.text, format)
          : this.trees.get(name, format as ts.CreateSourceFileOptions, this.#options),
      getModuleResolutionCache: () => this.#resolutions,
      resolveModuleNameLiterals: (literals, importer, redirect, options, tree) =>
        literals.map((literal) => {
          const mode = ts.getModeForUsageLocation(tree, literal, redirect?.commandLine.options ?? options);
          return ts.resolveModuleName(
            literal.text,
            importer,
            options,
            host,
            this.#resolutions,
            redirect,
            mode,
          );
        }),
    };
    return host;
  }
}

function augments(tree: ts.SourceFile): boolean {
  if (!ts.isExternalModule(tree)) return tree.isDeclarationFile;
  return tree.statements.filter(ts.isModuleDeclaration).some(isAugmentation);
}

/** A script, a declaration file or an augmentation can affect files that never import it. */
function mayDeclareGlobals(file: string): boolean {
  if (!/\.[cm]?[jt]sx?$/.test(file)) return false;
  const text = ts.sys.readFile(file) ?? '';
  const isModule =
    /^[ \t]*(?:import\s*[\w{*'"]|export\b)|\brequire\(|\bexports\b/m.test(text) &&
    !/^\s*(?:declare\s+)?(?:namespace|module)\s/m.test(text);
  return !isModule || /\.d\.[cm]?ts$/.test(file) || /\bdeclare\s+global\b|<reference\s/.test(text);
}

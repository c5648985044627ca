import path from 'node:path';
import { ts } from '../base/compiler.cjs';
import { rememberingDisk } from '../config/typescript/imported-files.js';
import type { TsConfig } from '../config/typescript/tsconfig.js';
import { LIB_FOLDER, Trees } from './trees.js';

/**
 * Builds programs for one config. Each holds one file, what it imports, and the config's global declarations.
 * Parsed files and resolved imports are shared between them.
 */
export class Compiler {
  readonly #options: ts.CompilerOptions;
  readonly #resolutions: ts.ModuleResolutionCache;
  readonly #folder: string;
  readonly #disk = rememberingDisk();
  #globalFiles: string[] | undefined;
  #previous: ts.Program | undefined;

  constructor(
    readonly config: TsConfig | undefined,
    options: ts.CompilerOptions,
    private readonly trees: Trees,
  ) {
    // Each file is checked, and gets all of its declarations in an output of its own.
    this.#options = {
      ...options,
      noCheck: false,
      outFile: undefined,
      stripInternal: false,
      declarationMap: false,
      // No rewrite adds a fall-through, and configs that differ on this could not share their trees.
      noFallthroughCasesInSwitch: false,
    };
    this.#folder = config ? path.dirname(config.file) : process.cwd();
    this.#resolutions = ts.createModuleResolutionCache(this.#folder, (name) => name, this.#options);
  }

  /** A program in which `file` reads as `text`. */
  programWith(file: string, text: string): ts.Program {
    if (!this.#previous) this.trees.turnOver();
    this.#globalFiles ??= [...(this.config?.fileNames ?? [])].filter(mayDeclareGlobals);
    const isJavaScript = !/\.[cm]?tsx?$/.test(file);
    this.#previous = ts.createProgram({
      rootNames: [...new Set([...this.#globalFiles, file])],
      options: isJavaScript ? { ...this.#options, allowJs: true } : this.#options,
      projectReferences: this.config?.references,
      host: this.#host({ file, text }),
      oldProgram: this.#previous,
    });
    return this.#previous;
  }

  #host(edited: { file: string; text: string }): ts.CompilerHost {
    const host: ts.CompilerHost & { useSourceOfProjectReferenceRedirect: () => boolean } = {
      ...ts.createCompilerHost(this.#options),
      ...this.#disk,
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
      getCurrentDirectory: () => this.#folder,
      getDefaultLibLocation: () => LIB_FOLDER,
      getDefaultLibFileName: (options) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
      // Referenced projects are read from source, so they need not have been built.
      useSourceOfProjectReferenceRedirect: () => true,
      getSourceFile: (name, format) => {
        const onDisk = this.trees.get(name, format as ts.CreateSourceFileOptions, this.#options);
        const isEdited = name === edited.file && edited.text !== onDisk?.text;
        return isEdited ? ts.createSourceFile(name, edited.text, format) : onDisk;
      },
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

/** A script, a declaration file or an augmentation can affect files that never import it. */
function mayDeclareGlobals(file: string): boolean {
  if (!/\.[cm]?[jt]sx?$/.test(file)) return false;
  const text = ts.sys.readFile(file) ?? '';
  const isModule =
    /^[ \t]*(?:import\s*[\w{*'"]|export\b)|\brequire\(|\bexports\b/m.test(text) &&
    !/^\s*(?:declare\s+)?(?:namespace|module)\s/m.test(text);
  return !isModule || /\.d\.[cm]?ts$/.test(file) || /\bdeclare\s+global\b|<reference\s/.test(text);
}

import path from 'node:path';
import { cached, lazy, memoize } from '../base/collections.js';
import { Project, ts } from '../base/compiler.cjs';
import { refuseTooMuchCode } from '../source/disk/heap.js';
import { PARSE_OPTIONS } from '../source/parse.js';

/** Where ts-morph serves TypeScript's lib files, from memory. */
export const LIB_FOLDER = '/node_modules/typescript/lib';

/** Trees are kept for the next config up to this much text. A tree takes about 30 times as much. */
const KEPT_CHARACTERS = 1e7;

const libHost = lazy(() => new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost());
const libTrees = new Map<string, ts.SourceFile | undefined>();

/** The parsed files on the disk. The packages of a monorepo import much the same ones, so configs share them. */
export class Trees {
  readonly #parsed = new Map<string, ts.SourceFile | undefined>();

  get(
    name: string,
    format: ts.CreateSourceFileOptions,
    options: ts.CompilerOptions,
  ): ts.SourceFile | undefined {
    if (name.startsWith(LIB_FOLDER))
      return cached(libTrees, name, () => parse(name, libHost(), PARSE_OPTIONS));
    const key = [name, format.impliedNodeFormat, keyOf(options)].join();
    return cached(this.#parsed, key, () => parse(name, ts.sys, format));
  }

  /** Call when the run moves on to another config. */
  turnOver(): void {
    const length = [...this.#parsed.values()].reduce((sum, tree) => sum + (tree?.text.length ?? 0), 0);
    if (length > KEPT_CHARACTERS) this.#parsed.clear();
  }
}

/** Two configs can share a parsed file only if they agree on the options whose effects the compiler stores in it. */
const keyOf = memoize((options: ts.CompilerOptions): string =>
  ts.createDocumentRegistry().getKeyForCompilationSettings({ ...options, pathsBasePath: undefined }),
);

function parse(
  name: string,
  disk: ts.ModuleResolutionHost,
  format: ts.CreateSourceFileOptions,
): ts.SourceFile | undefined {
  const text = disk.fileExists(name) ? disk.readFile(name) : undefined;
  if (text === undefined) return undefined;
  refuseTooMuchCode(text, `its types need ${path.basename(name)}, which is `);
  return ts.createSourceFile(name, text, format);
}

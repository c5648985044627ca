import path from 'node:path';
import { cached, lazy } from '../base/collections.js';
import { Project, ts } from '../base/compiler.cjs';
import { refuseTooMuchCode } from '../source/disk/heap.js';
import { PARSE_OPTIONS } from '../source/parse.js';

/** Where ts-morph serves TypeScript's lib files, from memory. */
export const LIB_FOLDER = '/node_modules/typescript/lib';

/** Trees that the last config did not use are kept up to this much text. A tree takes about 30 times as much. */
const SPARE_CHARACTERS = 5e6;

const libHost = lazy(() => new Project({ useInMemoryFileSystem: true }).getModuleResolutionHost());
const libTrees = new Map<string, ts.SourceFile | undefined>();

/** The parsed files on the disk. The packages of a monorepo import much the same ones, so configs share them. */
export class Trees {
  #used = new Map<string, ts.SourceFile | undefined>();
  /** Those of earlier configs, the most recently used first. */
  #earlier = new Map<string, ts.SourceFile | undefined>();

  get(
    name: string,
    format: ts.CreateSourceFileOptions,
    options: ts.CompilerOptions,
  ): ts.SourceFile | undefined {
    if (name.startsWith(LIB_FOLDER))
      return cached(libTrees, name, () => parse(name, libHost(), PARSE_OPTIONS));
    const key = keyOf(name, format, options);
    return cached(this.#used, key, () => this.#earlier.get(key) ?? parse(name, ts.sys, format));
  }

  /** Call when the run moves on to another config. */
  turnOver(): void {
    const kept = this.#used;
    let spare = SPARE_CHARACTERS;
    for (const [key, tree] of this.#earlier) {
      if (kept.has(key)) continue;
      spare -= tree?.text.length ?? 0;
      if (spare < 0) break;
      kept.set(key, tree);
    }
    this.#earlier = kept;
    this.#used = new Map();
  }
}

/** Two configs can share a parsed file only if they agree on these options, as the compiler stores their effects in the tree. */
function keyOf(
  name: string,
  { impliedNodeFormat }: ts.CreateSourceFileOptions,
  options: ts.CompilerOptions,
): string {
  const { target, module, moduleDetection, jsx, jsxImportSource, importHelpers, alwaysStrict, strict } =
    options;
  const isolates = importHelpers && (options.isolatedModules ?? options.verbatimModuleSyntax);
  return [
    name,
    impliedNodeFormat,
    target,
    module,
    moduleDetection,
    jsx,
    jsxImportSource,
    importHelpers,
    isolates,
    alwaysStrict ?? strict,
  ].join();
}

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

import path from 'node:path';
import { lazy, remember } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { ancestorsOf, isFile, isInside, relativePath } from '../../base/paths.js';
import type { Source } from '../../source/parse.js';
import { ConfigError } from '../config-file.js';
import { stringsIn, valueAt } from '../literals/values.js';
import type { Packages } from '../packages.js';
import { filesMatching, searchUpwards } from '../repository.js';
import { isMadeLater, knownBase, workspaceBase } from './known-bases.js';

export interface TsConfig {
  file: string;
  /** As written, with `extends` followed. */
  options: ts.CompilerOptions;
  fileNames: ReadonlySet<string>;
  references: readonly ts.ProjectReference[];
  /** Whether `extends` names a base that is not installed or generated yet, and not a known one. */
  hasMissingBase: boolean;
  /** The configs that it extends, directly or not. */
  bases: readonly string[];
  /** The file, this one or a base, whose `lib` is in force. */
  libFile: string | undefined;
  /** The same for `target`. */
  targetFile: string | undefined;
  /** Those two as they are written, in lower case, with the names that only a newer compiler knows. */
  written: { lib?: string[]; target?: string };
  /** Whether a base that is not on the disk, known or not, may have the last word on `lib`. */
  isLibUnsure: boolean;
  /** Whether it has `files` or `include`, of its own or from a base. */
  listsFiles: boolean;
}

const FILE_NOT_FOUND = 6053;
const CANNOT_READ = 5083;
const INVALID_CHOICE = 6046;
/** Cannot read a file; circular `extends`; the root is not an object; an option has the wrong type. */
const FATAL_CODES = new Set([5012, CANNOT_READ, 18000, 5092, 5024]);

const NEWER_EDITION = /^es20(?:2[6-9]|[3-9]\d)$/i;

const SIBLING_NAME = /^tsconfig[.-].+\.json$|.\.tsconfig\.json$/;
const BASE_NAME = /\b(?:base|common|shared|options|paths|settings)\b/;
/** Such a config only tells a tool which files to parse. */
const TOOL_NAME = /lint|typedoc/;

const DEEPEST_CONFIG = 5;

const COMPONENTS = ['.vue', '.svelte'].map((extension) => ({
  extension,
  isMixedContent: false,
  scriptKind: ts.ScriptKind.Deferred,
}));

/** Finds and reads tsconfig files, each once. */
export class TsConfigs {
  readonly #buildsAbove = searchUpwards((folder) => this.#buildsIn(folder));

  constructor(
    private readonly cwd: string,
    private readonly packages: Packages,
  ) {}

  /** The config that compiles a file: one above it, one that those refer to, or one beside them. */
  including(file: string): TsConfig | undefined {
    const name = file.replaceAll(path.sep, '/');
    for (const above of this.#filesAbove(file)) {
      const pending = new Set([above]);
      for (const candidate of pending) {
        const config = this.#load(candidate);
        if (config.fileNames.has(name)) return config;
        for (const reference of config.references.map(ts.resolveProjectReferencePath).filter(isFile))
          pending.add(reference);
      }
      const sibling = this.#buildsIn(path.dirname(above)).find(({ fileNames }) => fileNames.has(name));
      if (sibling) return sibling;
    }
    return undefined;
  }

  /** A TypeScript file that no config lists, such as a test, is most likely built with the nearest one. */
  governing({ path: file, dialect }: Source): TsConfig | undefined {
    return this.including(file) ?? (dialect === 'js' ? undefined : this.nearest(file));
  }

  /** The config that governs a file, then the others that compile it too: those beside that one, or nearer. */
  compiling(source: Source): TsConfig[] {
    const config = this.governing(source);
    const name = source.path.replaceAll(path.sep, '/');
    const folder = config && path.dirname(config.file);
    const nearer = this.#buildsAbove(path.dirname(source.path))
      .flat()
      .filter(({ file }) => !folder || isInside(folder, file));
    const others = [...(folder ? this.#buildsIn(folder) : []), ...nearer].filter(({ fileNames }) =>
      fileNames.has(name),
    );
    return [...new Set(config ? [config, ...others] : others)];
  }

  /** The builds anywhere under a root. Through imports, each may compile another folder's files. */
  readonly buildsUnder = remember((root: string): TsConfig[] => {
    const files = ts.sys.readDirectory(root, ['.json'], undefined, ['**/tsconfig*.json'], DEEPEST_CONFIG);
    const folders = new Set(files.map((file) => path.resolve(file, '..')));
    return [...folders].flatMap((folder) =>
      this.#buildsIn(folder).concat(this.at(path.join(folder, 'tsconfig.json')) ?? []),
    );
  });

  nearest(file: string): TsConfig | undefined {
    const nearest = this.#filesAbove(file).find((above) => path.basename(above) === 'tsconfig.json');
    return nearest === undefined ? undefined : this.#load(nearest);
  }

  #filesAbove(file: string): string[] {
    return [...ancestorsOf(path.dirname(file))].flatMap(this.#namedIn);
  }

  readonly #namedIn = remember((folder: string): string[] =>
    ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name)).filter(isFile),
  );

  /** Builds such as tsconfig.build.json. A config that is broken builds nothing, nor does one that is only a base. */
  readonly #buildsIn = remember((folder: string): TsConfig[] => {
    const files = filesMatching(folder, SIBLING_NAME).filter((name) => !TOOL_NAME.test(path.basename(name)));
    if (files.length === 0) return [];
    const configs = [...files, path.join(folder, 'tsconfig.json')].flatMap((name) => this.at(name) ?? []);
    const bases = new Set(configs.flatMap((config) => config.bases));
    const isBase = ({ file: name, listsFiles, options }: TsConfig): boolean =>
      !listsFiles &&
      ((bases.has(name) && !options.outDir && !/build/.test(path.basename(name))) ||
        BASE_NAME.test(path.basename(name)));
    return configs.filter((config) => files.includes(config.file) && !isBase(config));
  });

  /** Undefined for a config that is missing or broken. */
  at(file: string): TsConfig | undefined {
    const config = isFile(file) ? this.#tryLoad(file) : undefined;
    return config instanceof ConfigError ? undefined : config;
  }

  readonly #tryLoad = remember((file: string) => this.#read(file));

  #load(file: string): TsConfig {
    const config = this.#tryLoad(file);
    if (config instanceof ConfigError) throw config;
    return config;
  }

  /** The options of an absent base. `chain` is the configs that led to it. */
  #standIn(name: string, chain: readonly string[]): ts.CompilerOptions | undefined {
    const file = workspaceBase(name, path.dirname(chain.at(-1)!), this.packages);
    if (file === undefined || chain.includes(file)) return knownBase(name);
    const base = this.#read(file, chain);
    return base instanceof ConfigError || base.hasMissingBase ? undefined : base.options;
  }

  #read(file: string, chain: readonly string[] = []): TsConfig | ConfigError {
    const json = ts.readJsonConfigFile(file, (name) => ts.sys.readFile(name));
    const parsedBases = new Map<string, ts.ExtendedConfigCacheEntry>();
    const parse = (host: ts.ParseConfigHost): ts.ParsedCommandLine =>
      ts.parseJsonSourceFileConfigFileContent(
        json,
        host,
        path.dirname(file),
        undefined,
        file,
        undefined,
        COMPONENTS,
        parsedBases,
      );
    // Listing the files is the slow part, and a base, which takes in all that is below it, is never asked for them.
    const parsed = parse({ ...ts.sys, readDirectory: () => [] });
    const fileNames = lazy(() => new Set(parse(ts.sys).fileNames));
    const problems = ts.getConfigFileParsingDiagnostics(parsed);
    const absentBases = problems.map((problem) => absentBaseOf(problem, path.dirname(file)));
    const fatal = problems.find((problem, index) => !absentBases[index] && isFatal(problem));
    if (fatal) {
      const line =
        fatal.file?.text && fatal.start !== undefined
          ? `line ${fatal.file.getLineAndCharacterOfPosition(fatal.start).line + 1}: `
          : '';
      return new ConfigError(this.cwd, fatal.file?.fileName ?? file, line + messageOf(fatal));
    }
    const standIns = absentBases
      .filter((name) => name !== undefined)
      .map((name) => this.#standIn(name, [...chain, file]));
    const unlinked = absentBases.flatMap(
      (name) => (name && workspaceBase(name, path.dirname(file), this.packages)) || [],
    );
    const bases = [...(json.extendedSourceFiles ?? []), ...unlinked].map((base) => path.resolve(base));
    const { files, include } = parsed.raw as { files?: unknown; include?: unknown };
    const layers = [
      { file, ...parsed },
      ...[...parsedBases.values()].map(({ extendedResult, extendedConfig }) => ({
        file: path.resolve(extendedResult.fileName),
        ...extendedConfig,
      })),
    ];
    const [lib, target] = [inForce('lib', layers), inForce('target', layers)];
    const libFile = lib?.file;
    const written = { lib: lib?.names, target: target?.names[0] };
    // In a single line of bases, the absent one is the last, and any file on the disk outranks it.
    const isOneLine = layers.every(({ raw }) => !Array.isArray(valueAt(raw, 'extends')));
    return {
      file,
      options: withDefaults(withNewerEditions(parsed.options, written), standIns),
      get fileNames() {
        return fileNames();
      },
      references: parsed.projectReferences ?? [],
      hasMissingBase: standIns.includes(undefined),
      bases,
      libFile,
      targetFile: target?.file,
      written,
      isLibUnsure: standIns.length > 0 && libFile !== file && !(libFile && isOneLine),
      listsFiles: !!(files ?? include),
    };
  }
}

/** Fills the object in place, as the compiler keeps hidden fields on it. */
function withDefaults(
  options: ts.CompilerOptions,
  bases: (ts.CompilerOptions | undefined)[],
): ts.CompilerOptions {
  return Object.assign(options, ...bases, { ...options }) as ts.CompilerOptions;
}

/** An edition that our compiler does not know has all of the last one that it does. It leaves a gap in `lib`. */
function withNewerEditions(
  options: ts.CompilerOptions,
  { lib, target }: TsConfig['written'],
): ts.CompilerOptions {
  if (target && NEWER_EDITION.test(target)) options.target ??= ts.ScriptTarget.LatestStandard;
  const isNewer = lib?.some((name) => NEWER_EDITION.test(name));
  if (options.lib) options.lib = [...options.lib.filter(Boolean), ...(isNewer ? ['lib.esnext.d.ts'] : [])];
  return options;
}

export function messageOf({ messageText }: ts.Diagnostic): string {
  return typeof messageText === 'string' ? messageText : messageText.messageText;
}

/** The base that a problem is about, if installing the dependencies or a first build would bring it. */
function absentBaseOf(problem: ts.Diagnostic, folder: string): string | undefined {
  if (problem.code !== FILE_NOT_FOUND && problem.code !== CANNOT_READ) return undefined;
  const name = /'(.*)'/.exec(messageOf(problem))?.[1] ?? '';
  if (!name.startsWith('.') && !path.isAbsolute(name)) return name;
  const relative = relativePath(folder, path.resolve(folder, name));
  return isMadeLater(relative) ? relative : undefined;
}

/** Options from another TypeScript version block nothing. */
function isFatal(problem: ts.Diagnostic): boolean {
  if (problem.code === INVALID_CHOICE) {
    const { file, start = 0, length = 0 } = problem;
    const choice = file?.text.slice(start + 1, start + length - 1) ?? '';
    return messageOf(problem).includes("'--target'") && !NEWER_EDITION.test(choice);
  }
  return problem.code < 2000 || problem.code === FILE_NOT_FOUND || FATAL_CODES.has(problem.code);
}

/** `layers` are a config and its bases. The compiler hands a list on as it is, so the very same `lib` shows its source. */
function inForce(
  option: 'lib' | 'target',
  layers: readonly (Partial<ts.ParsedTsconfig> & { file: string })[],
): { file: string; names: string[] } | undefined {
  const namesIn = (raw: unknown): unknown => valueAt(raw, 'compilerOptions', option);
  const layer = layers.find(
    ({ raw, options }) => namesIn(raw) && options?.[option] === layers[0]!.options?.[option],
  );
  return (
    layer && { file: layer.file, names: stringsIn(namesIn(layer.raw)).map((name) => name.toLowerCase()) }
  );
}

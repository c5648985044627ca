import path from 'node:path';
import { ts } from '../base/compiler.cjs';
import type { Configs } from '../config/configs.js';
import { isChecked } from '../config/typescript/checking.js';
import { filesReachedBy } from '../config/typescript/imported-files.js';
import type { TsConfig } from '../config/typescript/tsconfig.js';
import type { Source } from '../source/parse.js';
import type { Note } from '../targets/features.js';
import { effectiveOptions, withHasOwn } from '../targets/tools/compiler-options.js';
import { Compiler } from './programs.js';
import { Trees } from './trees.js';
import { TypedFile } from './typed-file.js';

const STRICT_DEFAULTS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  types: [],
};

/** Puts each file under the compiler of its tsconfig. */
export class Typing {
  readonly #trees = new Trees();
  /** That of the config in use. Files come in path order, so an earlier one is rarely needed again. */
  #compiler: Compiler | undefined;

  constructor(
    private readonly configs: Configs,
    /** Whether programs have the lib that --raise-lib writes. */
    private readonly isLibRaised: boolean,
  ) {}

  /** Undefined if the file is not type-checked. */
  of(source: Source): TypedFile | undefined {
    const { dependencies, tsConfigs } = this.configs;
    const config = tsConfigs.governing(source) ?? this.#importing(source);
    if (!isChecked(source, config) && !(config && showsTypesOf(config, source))) return undefined;
    const options = config ? effectiveOptions(config, dependencies) : STRICT_DEFAULTS;
    if (!this.#compiler || this.#compiler.config !== config)
      this.#compiler = new Compiler(config, this.isLibRaised ? withHasOwn(options) : options, this.#trees);
    return new TypedFile(this.#compiler);
  }

  /** A config takes a JavaScript file that it does not list, if one of its files imports that. */
  #importing(source: Source): TsConfig | undefined {
    const { packages, tsConfigs } = this.configs;
    return tsConfigs
      .buildsUnder(packages.topOf(path.dirname(source.path)))
      .find((config) => config.options.allowJs && filesReachedBy(config).has(source.path));
  }
}

/** Yarn's Plug'n'Play keeps packages in archives, and only running its loader would find them. */
export function missingTypesNotes({ pnpLoaders }: Configs, source: Source): Note[] {
  const text =
    "The types were not fully checked, as those of dependencies cannot be found under Yarn Plug'n'Play. Run your own compiler, or pass it to --verify.";
  return pnpLoaders(path.dirname(source.path)).length > 0 ? [{ kind: 'missing-types', text }] : [];
}

/** Under `allowJs`, TypeScript files and declaration files get the types of JavaScript that is not checked itself. */
function showsTypesOf(config: TsConfig, source: Source): boolean {
  return (
    !!config.options.allowJs && (!!config.options.declaration || filesReachedBy(config).has(source.path))
  );
}

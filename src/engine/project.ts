import path from 'node:path';
import type { Difference } from '../../transforms/reasons.js';
import type { Context } from '../../transforms/transform.js';
import { lazy } from '../base/collections.js';
import { Configs } from '../config/configs.js';
import { restrictedSyntax } from '../config/eslint/rules.js';
import type { Surroundings } from '../editing/unused/cleanup.js';
import { Imports } from '../modules/imports.js';
import { vueVersionOf } from '../modules/vue-version.js';
import type { Settings } from '../settings/options.js';
import type { Source } from '../source/parse.js';
import type { Feature } from '../targets/features.js';
import type { FileTarget } from '../targets/file-target.js';
import { targetsUnder } from '../targets/targets.js';
import type { TypedFile } from '../types/typed-file.js';
import { Typing } from '../types/typing.js';

const LINTERS = ['eslint', 'xo', 'standard', 'ts-standard', 'gts', 'oxlint', '@biomejs/biome'];

/** What the project says about one file. Nothing is read until a site asks. */
export interface FileEnvironment extends Surroundings {
  target: FileTarget;
  /** Undefined if the file is not type-checked. */
  typed: () => TypedFile | undefined;
  supports: (feature: Feature) => boolean;
  /** What a transform gets along with a version of the file. */
  contextFor(source: Source): Context;
}

/** The configs, modules and programs that the files of one run share. */
export class Project {
  readonly configs: Configs;
  readonly #imports: Imports;
  readonly #targetOf: (source: Source) => FileTarget;
  readonly #typing: Typing;

  constructor(private readonly settings: Settings) {
    this.configs = new Configs(settings.cwd);
    this.#imports = new Imports(this.configs);
    this.#targetOf = targetsUnder(this.configs, settings);
    this.#typing = new Typing(this.configs, settings.lib === 'raise');
  }

  environmentOf(original: Source): FileEnvironment {
    const { allowed, entries, types } = this.settings;
    const target = this.#targetOf(original);
    const typed = lazy(() => (types ? this.#typing.of(original) : undefined));
    const vueVersion = lazy(() => vueVersionOf(original, this.configs));
    const loadModule = this.#imports.load;
    const supports = (feature: Feature): boolean => target.limitsOn(feature).length === 0;
    return {
      target,
      supports,
      typed,
      loadModule,
      restrictedSyntax: () => restrictedSyntax(this.configs.eslint, original.path)?.selectors,
      contextFor: (source) => ({
        allowed,
        allows: (reason) => allowed.includes(reason as Difference),
        entries,
        supports,
        isTargetAssumed: () => target.isAssumed(),
        vueVersion,
        hasLinter: () => this.#hasLinter(path.dirname(original.path)),
        types: typed()?.factsAbout(source),
        loadModule,
      }),
    };
  }

  #hasLinter(folder: string): boolean {
    const { dependencies, eslint } = this.configs;
    return LINTERS.some((name) => dependencies.find(name, folder)) || eslint.governing(folder).length > 0;
  }
}

import path from 'node:path';
import ignore from 'ignore';
import { firstOf, remember } from '../../base/collections.js';
import { relativePath } from '../../base/paths.js';
import { type EslintConfig, EslintConfigs, eslintConfigsOf } from '../../config/eslint/configs.js';
import { flatIgnoreTest } from '../../config/eslint/flat-patterns.js';
import { isRecord, stringsIn, unknownSpreadsOf, valueAt } from '../../config/literals/values.js';
import type { Packages } from '../../config/packages.js';
import { kindOf } from '../../source/file-kind.js';
import { type Folders, isForInstalled } from '../folders.js';
import { GitIgnore } from '../git/gitignore.js';

/** Whether one folder's settings ignore a file. Undefined if they say nothing about it. */
type IgnoreTest = (file: string) => boolean | undefined;

interface Layer {
  verdictOn: IgnoreTest | undefined;
  /** An eslintrc's own patterns end at the next one with `root: true`. */
  isFromEslintrc?: boolean;
}

const GLOBAL_IGNORE_KEYS = new Set(['ignores', 'name', 'basePath']);

/** What a project keeps from ESLint. ESLint's own defaults, such as dot files, say nothing about whose code it is. */
export class EslintIgnores {
  readonly #configs: EslintConfigs;

  constructor(
    private readonly folders: Folders,
    private readonly packages: Packages,
    private readonly top: string,
  ) {
    this.#configs = eslintConfigsOf(packages);
  }

  ignores(file: string): boolean {
    return firstOf(this.#layersIn(path.dirname(file)), (layer) => layer.verdictOn?.(file)) ?? false;
  }

  /** Nearest first. A folder with no setting of its own shares its parent's. */
  readonly #layersIn = remember((folder: string): Layer[] => {
    const inherited = (): Layer[] => (folder === this.top ? [] : this.#layersIn(path.dirname(folder)));
    if (!this.folders.holds(folder, /^(?:\.eslint|eslint\.config\.|package\.json$)/)) return inherited();
    const config = this.#configs.governing(folder).find((config) => config.folder === folder);
    const eslintrc = config?.format === 'eslintrc' ? config.value : undefined;
    const listed = this.folders.textOf(folder, '.eslintignore')?.split(/\r?\n/);
    const isRoot = valueAt(eslintrc, 'root') === true;
    // What the project above ignores stays ignored, unless these settings take it back.
    return [
      {
        verdictOn: this.#listTest(folder, listed ?? stringsIn(this.packages.at(folder)?.fields.eslintIgnore)),
      },
      {
        verdictOn: this.#listTest(folder, stringsIn(valueAt(eslintrc, 'ignorePatterns'))),
        isFromEslintrc: true,
      },
      { verdictOn: this.#flatTest(config) },
      ...inherited().filter(({ isFromEslintrc }) => !(isRoot && isFromEslintrc)),
    ];
  });

  /** For patterns in the syntax of `.gitignore`. */
  #listTest(folder: string, list: readonly string[]): IgnoreTest | undefined {
    const patterns = this.#asMeant(list, folder, '/');
    if (patterns.length === 0) return undefined;
    const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(patterns);
    return (file) => {
      const { ignored, unignored } = rules.test(relativePath(folder, file));
      return ignored || unignored ? ignored : undefined;
    };
  }

  /** Only an entry with nothing but `ignores` is global. Any other just narrows its own rules. */
  #flatTest(config: EslintConfig | undefined): IgnoreTest | undefined {
    if (config?.format !== 'flat') return undefined;
    const entries = [config.value]
      .flat(Infinity)
      .filter(isRecord)
      .filter((entry) => Object.keys(entry).every((key) => GLOBAL_IGNORE_KEYS.has(key)))
      .filter((entry) => unknownSpreadsOf(entry).length === 0)
      .flatMap(({ ignores, basePath = '.' }) => {
        if (typeof basePath !== 'string') return [];
        const base = path.resolve(config.folder, basePath);
        return { ignores: this.#asMeant(stringsIn(ignores), base, ''), basePath: base };
      });
    const isIgnored = flatIgnoreTest(entries, config.folder);
    // A `!` pattern also takes a file back from the settings further up.
    const exceptions = entries.map(({ ignores, basePath }) => ({
      basePath,
      ignores: ignores.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)),
    }));
    const isExcepted = flatIgnoreTest(exceptions, config.folder);
    return (file) => isIgnored(file) || (isExcepted(file) ? false : undefined);
  }

  /** Drops the patterns for node_modules, and ties those for output to their folder, which `anchor` spells. */
  #asMeant(patterns: readonly string[], folder: string, anchor: string): string[] {
    return patterns
      .filter((pattern) => !isForInstalled(pattern))
      .map((pattern) => {
        const name = pattern.replace(/^\*\*\//, '');
        return this.#isMeantForOutput(name, folder) ? anchor + name : pattern;
      });
  }

  /**
   * A build may write `src` or `main.js` beside the config, where git ignores it too. A pattern for that also hits
   * the source of the same name further down, by accident.
   */
  #isMeantForOutput(pattern: string, folder: string): boolean {
    const name = pattern.replace(/\/(?:\*\*)?$/, '');
    if (!/^\w[\w.-]*$/.test(name) || !(name === 'src' || kindOf(name))) return false;
    const output = path.join(folder, name);
    return GitIgnore.above(output, this.top).ignores(output, name === 'src');
  }
}

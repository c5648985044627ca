import path from 'node:path';
import { memoize, remember } from '../../base/collections.js';
import { configIn, type FoundConfig } from '../literals/read-value.js';
import { valueAt } from '../literals/values.js';
import { configUnder, type Packages } from '../packages.js';
import { searchUpwards } from '../repository.js';
import { type Block, EslintBlocks } from './blocks.js';

/** Its value is as written: `extends` is not followed, and a flat config may be one object or nested lists. */
export interface EslintConfig extends FoundConfig {
  /** What its patterns are relative to. */
  folder: string;
  format: 'flat' | 'eslintrc';
}

/** Each in ESLint's order of precedence. */
const FLAT_NAMES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const ESLINTRC_NAMES = ['.js', '.cjs', '.yaml', '.yml', '.json', ''].map(
  (extension) => `.eslintrc${extension}`,
);

/** Finds and reads ESLint's configs, each once. */
export class EslintConfigs {
  readonly #around = searchUpwards((folder) => this.#at(folder));
  readonly #blocks = new EslintBlocks();

  constructor(private readonly packages: Packages) {}

  /**
   * The configs for the files of a folder, nearest first: one flat config, or the eslintrc cascade up to `root`.
   * ESLint ignores eslintrc files under a flat config, but one with `root` is taken for a project of its own.
   */
  governing(folder: string): EslintConfig[] {
    const configs = this.#around(folder);
    const last = configs.findIndex(
      ({ format, value }) => format === 'flat' || valueAt(value, 'root') === true,
    );
    if (last === -1) return configs;
    return configs.slice(configs[last]!.format === 'flat' ? last : 0, last + 1);
  }

  /** The options that apply to a file, weakest first, with `extends`, `overrides` and `files` followed. */
  readonly blocksFor = remember((file: string): Block[] =>
    this.governing(path.dirname(file))
      .toReversed()
      .flatMap((config) => this.#blocks.of(config, file)),
  );

  #at(folder: string): EslintConfig | undefined {
    const flat = configIn(folder, FLAT_NAMES);
    const config =
      flat ?? configIn(folder, ESLINTRC_NAMES) ?? configUnder('eslintConfig', this.packages.at(folder));
    return config && { ...config, folder, format: flat ? 'flat' : 'eslintrc' };
  }
}

/** The walk and the targets of a run ask about the same configs. */
export const eslintConfigsOf = memoize((packages: Packages): EslintConfigs => new EslintConfigs(packages));

import path from 'node:path';
import { memoize, remember } from '../../base/collections.js';
import { readValue } from '../literals/read-value.js';
import { valueAt } from '../literals/values.js';
import type { Packages } from '../packages.js';
import { firstFileIn, searchUpwards } from '../repository.js';
import { type Block, EslintBlocks } from './blocks.js';

export interface EslintConfig {
  file: string;
  /** What its patterns are relative to. */
  folder: string;
  format: 'flat' | 'eslintrc';
  /** As written: `extends` is not followed, and a flat config may be one object or nested lists. */
  value: unknown;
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
    const flat = firstFileIn(folder, FLAT_NAMES);
    const file = flat ?? firstFileIn(folder, ESLINTRC_NAMES);
    if (file) return { file, folder, format: flat ? 'flat' : 'eslintrc', value: readValue(file) };
    const manifest = this.packages.at(folder);
    const value = manifest?.fields.eslintConfig;
    return value ? { file: manifest.file, folder, format: 'eslintrc', value } : undefined;
  }
}

/** The walk and the targets of a run ask about the same configs. */
export const eslintConfigsOf = memoize((packages: Packages): EslintConfigs => new EslintConfigs(packages));

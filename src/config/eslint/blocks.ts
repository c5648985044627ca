import path from 'node:path';
import { cached } from '../../base/collections.js';
import { globMatcher } from '../../base/globs.js';
import { relativePath } from '../../base/paths.js';
import { readValue } from '../literals/read-value.js';
import { resolvePath } from '../literals/script-config.js';
import {
  choicesOf,
  type Fields,
  isRecord,
  itemsOf,
  stringsIn,
  Unknown,
  unknownSpreadsOf,
} from '../literals/values.js';
import { locate } from '../repository.js';
import type { EslintConfig } from './configs.js';
import { flatEntryApplies } from './flat-patterns.js';

/** One object of options that ESLint merges for a file. */
export interface Block {
  /** The repository's config that holds it, or that extends the package that does. */
  file: string;
  /** Unknown for a part that could not be read. For an `extends`, its `module` is the name as written. */
  options: Fields | Unknown;
  /** False if it depends on a condition or a pattern that could not be read. */
  isCertain: boolean;
}

/** Lists the blocks of a config that apply to a file, weakest first. */
export class EslintBlocks {
  readonly #values = new Map<string, unknown>();

  of({ file, folder, format, value }: EslintConfig, source: string): Block[] {
    return format === 'flat'
      ? flatBlocks(value, file, source)
      : this.#eslintrc(value, [file], relativePath(folder, source));
  }

  /** `chain` is the files that led here through `extends`, this one last. */
  #eslintrc(value: unknown, chain: string[], relative: string): Block[] {
    const file = chain.findLast((name) => !name.includes('node_modules')) ?? chain[0]!;
    return eachObject(value, file, (options) => {
      const applies = overrideApplies(options, relative);
      if (applies === false) return [];
      const blocks = [
        ...itemsOf(options.extends).flatMap((name) =>
          name ? this.#extended(name, chain, relative, file) : [],
        ),
        ...[...unknownSpreadsOf(options), options].map((part) => ({ file, options: part, isCertain: true })),
        ...this.#eslintrc(options.overrides, chain, relative),
      ];
      return applies ? blocks : blocks.map(uncertain);
    });
  }

  #extended(name: unknown, chain: string[], relative: string, file: string): Block[] {
    const base = typeof name === 'string' ? resolveBase(name, chain.at(-1)!) : undefined;
    if (base && chain.includes(base)) return [];
    if (base)
      return this.#eslintrc(
        cached(this.#values, base, () => readValue(base)),
        [...chain, base],
        relative,
      );
    return [
      { file, options: new Unknown(typeof name === 'string' ? { module: name } : {}), isCertain: true },
    ];
  }
}

function flatBlocks(value: unknown, file: string, source: string): Block[] {
  return eachObject(value, file, (options) => {
    const applies = flatEntryApplies(options, path.dirname(file), source);
    if (applies === false) return [];
    const blocks = [...flatBlocks(options.extends, file, source), { file, options, isCertain: true }];
    return applies ? blocks : blocks.map(uncertain);
  });
}

function eachObject(value: unknown, file: string, blocksOf: (options: Fields) => Block[]): Block[] {
  if (Array.isArray(value)) return value.flatMap((item) => eachObject(item, file, blocksOf));
  if (!(value instanceof Unknown)) return isRecord(value) ? blocksOf(value) : [];
  if (!value.clues.choices) return [{ file, options: value, isCertain: true }];
  return eachObject(choicesOf(value), file, blocksOf).map(uncertain);
}

function uncertain(block: Block): Block {
  return { ...block, isCertain: false };
}

/** Undefined if a pattern could not be read. */
function overrideApplies(
  { files = '**', excludedFiles = [] }: Fields,
  relative: string,
): boolean | undefined {
  if (![files, excludedFiles].flat().every((pattern) => typeof pattern === 'string')) return undefined;
  const matches = (patterns: unknown): boolean =>
    globMatcher(stringsIn(patterns), { floats: true })(relative);
  return matches(files) && !matches(excludedFiles);
}

/** The file behind a path or an installed shareable config. A plugin's configs are built by its code. */
function resolveBase(name: string, from: string): string | undefined {
  if (name.startsWith('.') || path.isAbsolute(name)) return resolvePath(name, path.dirname(from));
  if (name.includes(':')) return undefined;
  const [, scope = '', rest = ''] = /^(@[^/]+)?\/?(.*)/.exec(name) ?? [];
  const full = rest.startsWith('eslint-config') ? rest : `eslint-config${rest && `-${rest}`}`;
  return locate(scope ? `${scope}/${full}` : full, from);
}

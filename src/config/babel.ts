import path from 'node:path';
import { globMatcher } from '../base/globs.js';
import { relativePath } from '../base/paths.js';
import { readValue } from './literals/read-value.js';
import { choicesOf, type Fields, isRecord, itemsOf } from './literals/values.js';
import type { Packages } from './packages.js';
import { firstFileIn, searchUpwards } from './repository.js';

export interface BabelConfig {
  file: string;
  value: unknown;
}

const EXTENSIONS = ['.json', '.js', '.cjs', '.mjs', '.cts', '.ts', '.mts'];
const PROJECT_NAMES = EXTENSIONS.map((extension) => `babel.config${extension}`);
const RELATIVE_NAMES = ['', ...EXTENSIONS].map((extension) => `.babelrc${extension}`);

/** Finds the nearest `.babelrc` or `babel` key, and the nearest `babel.config`. Babel merges the two. */
export function babelConfigFinder(packages: Packages): (folder: string) => BabelConfig[] {
  const named = (folder: string, names: string[]): BabelConfig | undefined => {
    const file = firstFileIn(folder, names);
    return file === undefined ? undefined : { file, value: readValue(file) };
  };
  const inManifest = (folder: string): BabelConfig | undefined => {
    const manifest = packages.at(folder);
    return isRecord(manifest?.fields.babel)
      ? { file: manifest.file, value: manifest.fields.babel }
      : undefined;
  };
  const searches = [
    searchUpwards((folder) => named(folder, RELATIVE_NAMES) ?? inManifest(folder)),
    searchUpwards((folder) => named(folder, PROJECT_NAMES)),
  ];
  return (folder) => searches.flatMap((search) => search(folder).slice(0, 1));
}

/** The blocks of options that may apply to a file: the top one, each of `env`, and the `overrides` that can match. */
export function babelBlocks({ file: configFile, value }: BabelConfig, file: string): Fields[] {
  const folder = path.dirname(configFile);
  const mayMatch = (patterns: unknown): boolean =>
    patterns === undefined ||
    itemsOf(patterns).some((pattern) => {
      if (typeof pattern !== 'string') return true;
      const glob = relativePath(folder, path.resolve(folder, pattern));
      return !glob || globMatcher([glob], { withContents: true })(relativePath(folder, file));
    });
  const blocksIn = (options: unknown): Fields[] =>
    itemsOf(options)
      .filter(isRecord)
      .filter(({ test, include }) => mayMatch(test) && mayMatch(include))
      .flatMap((block) => {
        const environments = choicesOf(block.env)
          .filter(isRecord)
          .flatMap((env) => Object.values(env));
        return [block, ...blocksIn(environments), ...blocksIn(block.overrides)];
      });
  return blocksIn(value);
}

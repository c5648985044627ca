import path from 'node:path';
import { globMatcher } from '../base/globs.js';
import { relativePath } from '../base/paths.js';
import { configIn, type FoundConfig } from './literals/read-value.js';
import { choicesOf, type Fields, isRecord, itemsOf } from './literals/values.js';
import { configUnder, type Packages } from './packages.js';
import { searchUpwards } from './repository.js';

const EXTENSIONS = ['.json', '.js', '.cjs', '.mjs', '.cts', '.ts', '.mts'];
const PROJECT_NAMES = EXTENSIONS.map((extension) => `babel.config${extension}`);
const RELATIVE_NAMES = ['', ...EXTENSIONS].map((extension) => `.babelrc${extension}`);

/** Finds the nearest `.babelrc` or `babel` key, and the nearest `babel.config`. Babel merges the two. */
export function babelConfigFinder(packages: Packages): (folder: string) => FoundConfig[] {
  const searches = [
    searchUpwards((folder) => configIn(folder, RELATIVE_NAMES) ?? configUnder('babel', packages.at(folder))),
    searchUpwards((folder) => configIn(folder, PROJECT_NAMES)),
  ];
  return (folder) => searches.flatMap((search) => search(folder).slice(0, 1));
}

/** The blocks of options that may apply to a file: the top one, each of `env`, and the `overrides` that can match. */
export function babelBlocks({ file: configFile, value }: FoundConfig, file: string): Fields[] {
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

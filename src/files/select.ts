import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../base/errors.js';
import { isFile, isInside } from '../base/paths.js';
import { repositoryOf } from '../config/repository.js';
import { type Filters, findFiles, type FoundFile, noMatchError } from './find-files.js';
import { changedSince } from './git/since.js';
import { type Shard, shardFilter } from './shard.js';

/** Options that choose the files of a run. Each matches the CLI flag of the same name. */
export interface Selection {
  ignore?: readonly string[];
  /** Globs of files to take although they look like build output, fixtures or someone else's code. */
  include?: readonly string[];
  /** Judge named paths as a run over the whole repository would, and succeed if none is left. */
  forceExclude?: boolean;
  since?: string;
  shard?: Shard;
}

export function selectFiles(
  paths: readonly string[],
  cwd: string,
  { ignore = [], include = [], forceExclude, since, shard }: Selection,
  alsoIncluded?: (file: string) => boolean,
): FoundFile[] {
  const isInShard = shard && shardFilter(shard);
  const changed = since === undefined ? undefined : changedSince(since, cwd);
  const files = (forceExclude ? findAsIfUnnamed : findFiles)(paths, cwd, { ignore, include, alsoIncluded });
  if (files.length === 0 && !changed && !forceExclude) throw noMatchError(paths);
  return files.filter(({ file, path }) => (changed?.has(file) ?? true) && (isInShard?.(path) ?? true));
}

/** It starts from the top, as a hook runner may work in any folder, even a vendored one with its own config. */
function findAsIfUnnamed(paths: readonly string[], cwd: string, filters: Filters): FoundFile[] {
  const named = new Set(findFiles(paths, cwd, filters).map(({ file }) => file));
  if (named.size === 0) return [];
  const home = repositoryOf(cwd) ?? cwd;
  const tops = paths.map((input) => {
    const given = path.resolve(cwd, input);
    // A link is judged where it stands.
    const folder = attempt(() => fs.realpathSync(path.dirname(given))) ?? path.dirname(given);
    if (isInside(home, path.join(folder, path.basename(given)))) return home;
    return repositoryOf(given) ?? (isFile(given) ? folder : input);
  });
  return findFiles([...new Set(tops)], cwd, filters).filter(({ file }) => named.has(file));
}

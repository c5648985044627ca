import { findFiles, type FoundFile, noMatchError } from './find-files.js';
import { changedSince } from './git/since.js';
import { type Shard, shardFilter } from './shard.js';

/** Options that choose the files of a run. Each matches the CLI flag of the same name. */
export interface Selection {
  ignore?: readonly string[];
  /** Globs of files to take although they look like build output, fixtures or someone else's code. */
  include?: readonly string[];
  since?: string;
  shard?: Shard;
}

export function selectFiles(
  paths: readonly string[],
  cwd: string,
  { ignore = [], include = [], since, shard }: Selection,
  alsoIncluded?: (file: string) => boolean,
): FoundFile[] {
  const isInShard = shard && shardFilter(shard);
  const changed = since === undefined ? undefined : changedSince(since, cwd);
  const files = findFiles(paths, cwd, { ignore, include, alsoIncluded });
  if (files.length === 0 && !changed) throw noMatchError(paths);
  return files.filter(({ file, path }) => (changed?.has(file) ?? true) && (isInShard?.(path) ?? true));
}

import { spawnSync, type SpawnSyncOptions, type SpawnSyncReturns } from 'node:child_process';

/** Runs git without the file-system monitor, which is a program that the repository's config names. */
export function runGit(args: readonly string[], options: SpawnSyncOptions): SpawnSyncReturns<string> {
  return spawnSync('git', ['-c', 'core.fsmonitor=', ...args], {
    ...options,
    encoding: 'utf8',
    maxBuffer: Infinity,
    windowsHide: true,
  });
}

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

/** An environment that points git at one repository only. A git hook sets these variables for its own. */
export function gitEnvironment(own: { GIT_DIR?: string; GIT_WORK_TREE?: string }): NodeJS.ProcessEnv {
  return {
    ...process.env,
    GIT_DIR: undefined,
    GIT_INDEX_FILE: undefined,
    GIT_WORK_TREE: undefined,
    // A partial clone would fetch a missing `.gitignore`, with a command from its config.
    GIT_ALLOW_PROTOCOL: 'none',
    ...own,
  };
}

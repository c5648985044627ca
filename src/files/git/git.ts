import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import { repositoryOf } from '../../config/repository.js';

/** A hook sets these for its own repository and folder. With GIT_DIR alone, git takes any folder for the top. */
const SET_BY_HOOKS = /^GIT_(?:DIR|COMMON_DIR|WORK_TREE|IMPLICIT_WORK_TREE|INDEX_FILE|PREFIX)$/;

/** Runs git on the repository around `cwd`. Only where there is none may the environment name one. */
export function runGit(
  args: readonly string[],
  { cwd, env, input }: { cwd: string; env?: Record<string, string | undefined>; input?: string },
): SpawnSyncReturns<string> {
  const isNamed = !env?.GIT_DIR && !repositoryOf(cwd);
  const inherited = Object.entries(process.env).filter(([name]) => isNamed || !SET_BY_HOOKS.test(name));
  // The file-system monitor, and a partial clone's fetch, run programs that the repository's config names.
  return spawnSync('git', ['-c', 'core.fsmonitor=', ...args], {
    cwd,
    input,
    env: { ...Object.fromEntries(inherited), GIT_ALLOW_PROTOCOL: 'none', ...env },
    encoding: 'utf8',
    maxBuffer: Infinity,
    windowsHide: true,
  });
}

/** The names that a command with `-z` prints. Undefined if git fails. */
export function namesFromGit(...call: Parameters<typeof runGit>): string[] | undefined {
  const { status, stdout } = runGit(...call);
  return status === 0 ? stdout.split('\0').filter(Boolean) : undefined;
}

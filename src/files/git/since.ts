import path from 'node:path';
import { causeOf, UsageError } from '../../base/errors.js';
import { runGit } from './git.js';

/** The files changed since the merge base with a ref, and the untracked ones, as absolute paths. */
export function changedSince(ref: string, cwd: string): Set<string> {
  const top = git(cwd, 'rev-parse', '--show-toplevel')?.replace(/\n$/, '');
  if (top === undefined)
    throw new UsageError('--since needs a git repository, and this folder is not in one that git can open');
  const commit = ref.startsWith('-')
    ? undefined
    : git(top, 'rev-parse', '--verify', '--quiet', `${ref}^{commit}`)?.trim();
  const base = commit && git(top, 'merge-base', commit, 'HEAD')?.trim();
  if (!base) {
    const problem = commit ? `'${ref}' has no history in common with HEAD` : `unknown ref '${ref}'`;
    const isShallow = git(top, 'rev-parse', '--is-shallow-repository')?.trim() === 'true';
    const advice =
      "; this is a shallow clone, so run 'git fetch --unshallow' (fetch-depth: 0 in GitHub Actions)";
    throw new UsageError(`--since: ${problem}${isShallow ? advice : ''}`);
  }
  const changed = git(top, 'diff', '--name-only', '-z', '--no-renames', '--no-ext-diff', base, '--');
  const untracked = git(top, 'ls-files', '-z', '--others', '--exclude-standard');
  if (changed === undefined || untracked === undefined)
    throw new UsageError(`--since: git cannot compare the files with '${ref}'`);
  return new Set((changed + untracked).split('\0').map((name) => path.resolve(top, name)));
}

/** What git prints, or undefined if it fails. */
function git(cwd: string, ...args: string[]): string | undefined {
  const { error, status, stdout } = runGit(args, { cwd });
  if (error) throw new UsageError(`--since cannot run git: ${causeOf(error)}`);
  return status === 0 ? stdout : undefined;
}

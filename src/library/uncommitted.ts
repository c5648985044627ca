import path from 'node:path';
import { groupBy } from '../base/collections.js';
import { repositoryOf } from '../config/repository.js';
import { runGit } from '../files/git/git.js';

/** Those of some files that git could not bring back as they are now. None, where git cannot tell. */
export function uncommittedAmong(files: readonly string[]): string[] {
  return [...groupBy(files, (file) => repositoryOf(path.dirname(file)))].flatMap(([root, inside]) => {
    const uncommitted = root === undefined ? undefined : uncommittedIn(root);
    return inside.filter((file) => uncommitted?.has(file));
  });
}

function uncommittedIn(root: string): Set<string> {
  const listing = ['--porcelain', '-z', '--no-renames', '--untracked-files=all', '--ignore-submodules'];
  const { status, stdout } = runGit(['--no-optional-locks', 'status', ...listing], { cwd: root });
  const entries = status === 0 ? stdout.split('\0') : [];
  return new Set(entries.map((entry) => path.resolve(root, entry.slice('XY '.length))));
}

import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { attempt } from '../../base/errors.js';
import { ancestorsOf, isFile, statOf } from '../../base/paths.js';
import { repositoryOf } from '../../config/repository.js';

/** Where the runs of a working tree keep their records. That is out of the tree, where the command would see them. */
export interface Place {
  /** Without git, the outermost package. */
  tree: string;
  folder: string;
  /** Whether other trees use the folder too. */
  isShared: boolean;
}

export function placeOf(cwd: string): Place {
  const repository = repositoryOf(cwd);
  const git = repository && gitFolderOf(repository);
  if (git) return { tree: repository, folder: git, isShared: false };
  const outermost = [...ancestorsOf(cwd)].findLast((folder) => isFile(path.join(folder, 'package.json')));
  return { tree: outermost ?? cwd, folder: os.tmpdir(), isShared: true };
}

/** In a linked worktree or a submodule, `.git` is a file that names the folder. */
function gitFolderOf(repository: string): string | undefined {
  const pointer = attempt(() => fs.readFileSync(path.join(repository, '.git'), 'utf8')) ?? '';
  const folder = path.resolve(repository, /^gitdir: (.+)/.exec(pointer)?.[1] ?? '.git');
  return statOf(folder)?.isDirectory() ? folder : undefined;
}

/** A text's stand-in within a file's name. */
export function tagOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

/** Anyone can put a file or a link in the temporary folder. Windows has no user ids, and a private folder. */
export function isOurFile(stats: fs.Stats | undefined): boolean {
  return !!stats?.isFile() && stats.uid === (process.geteuid?.() ?? stats.uid);
}

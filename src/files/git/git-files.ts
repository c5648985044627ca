import path from 'node:path';
import { groupBy } from '../../base/collections.js';
import { relativePath } from '../../base/paths.js';
import { repositoryOf } from '../../config/repository.js';
import { namesFromGit } from './git.js';
import { GitIgnore, type IgnoreRules } from './gitignore.js';

/** Where names may differ in case or in Unicode form between git's index and the disk. */
const IS_LOOSE_DISK = process.platform === 'darwin' || process.platform === 'win32';

/** The rules that a walk of each folder starts with. git is asked once per repository; without it, `.gitignore` decides. */
export function ignoreRulesFor(folders: readonly string[], cwd: string): Map<string, IgnoreRules> {
  const rules = new Map<string, IgnoreRules>();
  for (const [top, members] of groupBy(folders, repositoryOf)) {
    const listed = top === undefined ? undefined : listedBy(top, members);
    const ignored = listed ? ignoredAmong(top!, members) : undefined;
    for (const folder of members) {
      const isLeftOut = !ignored || ignored.has(folder) || !listed!.has(keyOf(folder));
      const own = isLeftOut ? GitIgnore.above(folder, cwd) : undefined;
      rules.set(folder, listed ? new GitFiles(listed, own) : own!);
    }
  }
  return rules;
}

/** Takes what git lists. In an ignored folder that was asked for, it also takes what `.gitignore` would there. */
class GitFiles implements IgnoreRules {
  constructor(
    private readonly listed: ReadonlySet<string>,
    private readonly fallback: GitIgnore | undefined,
  ) {}

  enter(folder: string): IgnoreRules {
    return this.fallback ? new GitFiles(this.listed, this.fallback.enter(folder)) : this;
  }

  isTracked(folder: string): boolean {
    return this.listed.has(keyOf(folder));
  }

  ignores(file: string, isFolder: boolean): boolean {
    return !this.listed.has(keyOf(file)) && (this.fallback?.ignores(file, isFolder) ?? true);
  }
}

/** The tracked files, the untracked ones that are not ignored, and their folders. Undefined if git fails. */
function listedBy(top: string, folders: readonly string[]): Set<string> | undefined {
  const flags = ['-z', '--cached', '--others', '--exclude-standard', '--exclude=node_modules'];
  const pathspecs = folders.map((folder) => `./${relativePath(top, folder)}`);
  const names = ask(top, ['--literal-pathspecs', 'ls-files', ...flags, '--', ...pathspecs]);
  if (!names) return undefined;
  const listed = new Set([keyOf(top)]);
  for (const name of names) {
    for (let key = keyOf(path.resolve(top, name)); !listed.has(key); key = path.dirname(key)) listed.add(key);
  }
  return listed;
}

function ignoredAmong(top: string, folders: readonly string[]): Set<string> {
  const input = folders
    .filter((folder) => folder !== top)
    .map((folder) => `./${relativePath(top, folder)}/\0`)
    .join('');
  const names = input ? ask(top, ['check-ignore', '--no-index', '-z', '--stdin'], input) : undefined;
  return new Set(names?.map((name) => path.resolve(top, name)));
}

function ask(top: string, args: readonly string[], input?: string): string[] | undefined {
  return namesFromGit(args, { cwd: top, env: { GIT_WORK_TREE: top }, input });
}

function keyOf(file: string): string {
  return IS_LOOSE_DISK ? file.normalize().toLowerCase() : file;
}

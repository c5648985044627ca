import { append } from '../../base/collections.js';
import { runGit } from './git.js';

export interface Commit {
  author: string;
  email: string;
  subject: string;
  /** How many files it touches. */
  size: number;
  /** False where it adds the file or moves it here. */
  isEdit: boolean;
  /** A shallow clone ends here, and shows this commit as adding every file. */
  isCutOff: boolean;
}

/** It reads no file's content, which a partial clone would lack, and undoes each setting that changes its output. */
const LOG = [
  ...['--literal-pathspecs', '-c', 'log.follow=false', 'log', '-z', '--format=%x01%D%x01%aN%x01%aE%x01%s'],
  ...['--no-merges', '--no-renames', '--no-show-signature', '--no-color', '--encoding=utf-8', '--root'],
  ...['--name-status', '--full-diff', '--remove-empty', '--stdin'],
];

/** The commits of some files, by their paths from a repository's top. Empty where git cannot tell. */
export function commitsOf(top: string, names: readonly string[]): Map<string, Commit[]> {
  const wanted = new Set(names.filter((name) => !/[\r\n]/.test(name)));
  const input = `HEAD\n--\n${[...wanted].join('\n')}\n`;
  const { status, stdout } = runGit(LOG, { cwd: top, env: { GIT_WORK_TREE: top }, input });
  const commits = new Map<string, Commit[]>();
  for (const record of status === 0 ? stdout.slice(1).split('\0\x01') : []) {
    const [head, ...changes] = record.split('\0');
    const [refs, author, email, subject] = head!.split('\x01') as [string, string, string, string];
    const commit = { author, email, subject, size: changes.length >> 1, isCutOff: /^grafted\b/.test(refs) };
    for (let at = 1; at < changes.length; at += 2)
      if (wanted.has(changes[at]!))
        append(commits, changes[at]!, { ...commit, isEdit: changes[at - 1]!.endsWith('M') });
  }
  return commits;
}

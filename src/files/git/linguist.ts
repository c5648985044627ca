import path from 'node:path';
import { globMatcher } from '../../base/globs.js';
import { relativePath } from '../../base/paths.js';
import { Folders } from '../folders.js';
import { runGit } from './git.js';

type Mark = 'generated' | 'vendored';

const MARKING_LINE = /^[ \t]*([^\s#]\S*).*\s([-!]?)linguist-(generated|vendored)(=false)?/gm;

/** Tells whether `.gitattributes` marks one of some files as `linguist-generated` or `linguist-vendored`. */
export function linguistTest(
  top: string,
  files: readonly string[],
  folders: Folders,
): (file: string) => Mark | undefined {
  const lines = folders.listed.flatMap((folder) =>
    [...(folders.textOf(folder, '.gitattributes') ?? '').matchAll(MARKING_LINE)].map(
      ([, glob, sign, mark, value]) => ({
        folder,
        mark: sign || value ? undefined : (mark as Mark),
        matches: globMatcher([glob!], { floats: true }),
      }),
    ),
  );
  if (lines.length === 0) return () => undefined;
  const marks = askGit(top, files);
  if (marks) return (file) => marks.get(file);
  // Without git, the last line that matches decides.
  return (file) => lines.findLast(({ folder, matches }) => matches(relativePath(folder, file)))?.mark;
}

/** Undefined without git, or outside a repository. */
function askGit(top: string, files: readonly string[]): Map<string, Mark> | undefined {
  const { status, stdout } = runGit(
    ['check-attr', '-z', '--stdin', 'linguist-vendored', 'linguist-generated'],
    {
      cwd: top,
      env: { GIT_WORK_TREE: top },
      input: files.map((file) => `${relativePath(top, file)}\0`).join(''),
    },
  );
  if (status !== 0) return undefined;
  const rows = [...stdout.matchAll(/([^\0]+)\0linguist-(\w+)\0([^\0]*)\0/g)];
  return new Map(
    rows
      .filter(([, , , value]) => !['unspecified', 'unset', 'false'].includes(value!))
      .map(([, name, mark]) => [path.resolve(top, name!), mark as Mark]),
  );
}

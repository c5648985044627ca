import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { globMatcher } from '../../base/globs.js';
import { relativePath } from '../../base/paths.js';
import { Folders } from '../folders.js';
import { runGit } from './git.js';

type Mark = 'generated' | 'vendored';

const MARKING_LINE = /^[ \t]*([^\s#]\S*).*\slinguist-(generated|vendored)(?!=false)/gm;

/** Tells whether `.gitattributes` marks one of some files as `linguist-generated` or `linguist-vendored`. */
export function linguistTest(
  top: string,
  files: readonly string[],
  folders: Folders,
): (file: string) => Mark | undefined {
  const lines = folders.listed.flatMap((folder) =>
    [...(folders.textOf(folder, '.gitattributes') ?? '').matchAll(MARKING_LINE)].map(([, glob, mark]) => ({
      folder,
      mark: mark as Mark,
      matches: globMatcher([glob!], { floats: true }),
    })),
  );
  if (lines.length === 0) return () => undefined;
  const marks = askGit(top, files);
  if (marks) return (file) => marks.get(file);
  // Without git, a line that sets a mark counts even if a later one takes it back.
  return (file) => lines.find(({ folder, matches }) => matches(relativePath(folder, file)))?.mark;
}

/** Undefined if git cannot be run. */
function askGit(top: string, files: readonly string[]): Map<string, Mark> | undefined {
  // An empty repository of our own lets git answer for a plain folder too, and keeps the project's git config unread.
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'hasown-codemod-'));
  try {
    runGit(['init', '--bare', '--template='], { cwd: scratch, env: { GIT_DIR: scratch } });
    const { status, stdout } = runGit(
      ['check-attr', '-z', '--stdin', 'linguist-vendored', 'linguist-generated'],
      {
        cwd: top,
        env: { GIT_DIR: scratch, GIT_WORK_TREE: top },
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
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

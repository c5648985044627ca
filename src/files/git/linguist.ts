import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { relativePath } from '../../base/paths.js';
import { gitEnvironment, runGit } from './git.js';

type Mark = 'generated' | 'vendored';

/** The files that `.gitattributes` marks as `linguist-generated` or `linguist-vendored`. None, without git. */
export function linguistMarks(top: string, files: readonly string[]): Map<string, Mark> {
  // An empty repository of our own lets git answer for a plain folder too, and keeps the project's git config unread.
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'hasown-codemod-'));
  try {
    runGit(['init', '--bare', '--template='], { cwd: scratch, env: gitEnvironment({ GIT_DIR: scratch }) });
    const { status, stdout } = runGit(
      ['check-attr', '-z', '--stdin', 'linguist-vendored', 'linguist-generated'],
      {
        cwd: top,
        env: gitEnvironment({ GIT_DIR: scratch, GIT_WORK_TREE: top }),
        input: files.map((file) => `${relativePath(top, file)}\0`).join(''),
      },
    );
    const rows = status === 0 ? [...stdout.matchAll(/([^\0]+)\0linguist-(\w+)\0([^\0]*)\0/g)] : [];
    return new Map(
      rows
        .filter(([, , , value]) => !['unspecified', 'unset', 'false'].includes(value!))
        .map(([, name, mark]) => [path.resolve(top, name!), mark as Mark]),
    );
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}

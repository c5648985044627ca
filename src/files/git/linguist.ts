import path from 'node:path';
import { globMatcher } from '../../base/globs.js';
import { relativePath } from '../../base/paths.js';
import { Folders } from '../folders.js';
import { runGit } from './git.js';

const MARKS = ['generated', 'vendored'] as const;
type Mark = (typeof MARKS)[number];

/** Tells whether `.gitattributes` marks one of some files as `linguist-generated` or `linguist-vendored`. */
export function linguistTest(
  top: string,
  files: readonly string[],
  folders: Folders,
): (file: string) => Mark | undefined {
  const lines = folders.listed.toSorted().flatMap((folder) =>
    [...(folders.textOf(folder, '.gitattributes') ?? '').matchAll(/^[ \t]*([^\s#]\S*)(.*linguist-.*)/gm)].map(
      ([, glob, attributes]) => ({
        folder,
        attributes: attributes!,
        matches: globMatcher([glob!], { floats: true }),
      }),
    ),
  );
  const marks = lines.length > 0 && askGit(top, files);
  if (marks) return (file) => marks.get(file);
  // Without git, the last matching line that names an attribute decides on it.
  const has = (file: string, name: string): boolean => {
    const last = lines.findLast(
      ({ folder, attributes, matches }) => attributes.includes(name) && matches(relativePath(folder, file)),
    );
    return !!last && new RegExp(`\\s${name}(?!=false)`).test(last.attributes);
  };
  return (file) => MARKS.find((mark) => has(file, `linguist-${mark}`));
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

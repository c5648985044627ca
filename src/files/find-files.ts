import fs from 'node:fs';
import path from 'node:path';
import { compareText } from '../base/collections.js';
import { causeOf, UsageError } from '../base/errors.js';
import { globMatcher, splitGlob } from '../base/globs.js';
import { isInside, relativePath, statOf } from '../base/paths.js';
import { Packages } from '../config/packages.js';
import { EXTENSIONS, kindOf } from '../source/file-kind.js';
import { type FolderEntry, Folders } from './folders.js';
import { ignoreRulesFor } from './git/git-files.js';
import { GitIgnore, type IgnoreRules } from './git/gitignore.js';
import { OwnSource, type Verdict } from './ownership/own-source.js';

export interface FoundFile extends Verdict {
  /** Absolute, with links resolved. */
  file: string;
  /** Relative to the working directory. */
  path: string;
  /** Set for a folder that cannot be listed. */
  error?: string;
  /** The user picked this file out, so even `@generated` does not skip it. */
  isNamed?: boolean;
}

export interface Filters {
  ignore: readonly string[];
  include: readonly string[];
  alsoIncluded?: (file: string) => boolean;
}

interface Root {
  location: string;
  isFolder: boolean;
  /** For a glob: which paths below the location it selects, and the names that it spells out. */
  selects?: (relative: string) => boolean;
  spelled?: string[];
}

/** What a walk finds, by path: nothing more for a plain file, or else what is odd about it. */
type Entries = Map<string, Pick<FoundFile, 'error' | 'skipped'>>;

const NEVER_WALKED = new Set(['.git', '.hg', '.svn', '.yarn']);
/** An --include such as `**` takes the files that only look built or vendored. It names none, so `@generated` still skips one. */
const CATCH_ALL = /^[*./]+$/;

/** The source files that paths, folders and globs name: each once, sorted by path. */
export function findFiles(
  inputs: readonly string[],
  workingDirectory: string,
  filters: Filters,
  packages: Packages = new Packages(workingDirectory),
): FoundFile[] {
  const cwd = fs.realpathSync(workingDirectory);
  const isIgnored = ignoreMatcher(filters.ignore, cwd);
  const inclusionOf = includer(filters, cwd);
  const allRoots = inputs.map((input) => rootOf(input, cwd));
  const roots = allRoots.filter(({ location }) => !isIgnored(location));
  const found = new Map<string, FoundFile>();
  const add = (file: string, facts: Partial<FoundFile>): void => {
    const earlier = found.get(file);
    // Of two roots that reach a file, the one that asks for more of it wins.
    if (!earlier || earlier.skipped || facts.isWanted)
      found.set(file, { file, path: relativePath(cwd, file), ...facts });
  };

  const folders = new Folders();
  const folderRoots = roots.filter(({ isFolder }) => isFolder);
  const locations = folderRoots.map(({ location }) => location);
  const rules = ignoreRulesFor(locations, cwd);
  const walks = folderRoots.map((root) => {
    const entries = walk(root, rules.get(root.location)!, {
      folders,
      isIgnored,
      roots: allRoots,
    });
    const files = [...entries].flatMap(([file, { error }]) => (error ? [] : [file]));
    for (const [folder, { error }] of entries) if (error) add(folder, { error });
    return { location: root.location, spelled: new Set(root.spelled), files, entries };
  });
  const ownSource = new OwnSource(folders, cwd, packages, walks);
  for (const done of walks) {
    for (const [file, verdict] of ownSource.judge(done)) {
      add(file, { ...(inclusionOf(file) ?? verdict), ...done.entries.get(file) });
    }
  }
  for (const { location, isFolder } of roots)
    if (!isFolder && kindOf(location)) add(location, { isWanted: true, isNamed: true });
  return [...found.values()].sort((a, b) => compareText(a.path, b.path));
}

function includer(
  { include, alsoIncluded }: Filters,
  cwd: string,
): (file: string) => Pick<FoundFile, 'isWanted' | 'isNamed'> | undefined {
  const takesAll = include.some((glob) => CATCH_ALL.test(glob) && glob.includes('**'));
  const picks = ignoreMatcher(
    include.filter((glob) => !takesAll || !CATCH_ALL.test(glob)),
    cwd,
    '--include',
  );
  return (file) => {
    if (picks(file) || alsoIncluded?.(file)) return { isWanted: true, isNamed: true };
    return takesAll ? { isWanted: true } : undefined;
  };
}

function walk(
  root: Root,
  rootRules: IgnoreRules,
  { folders, isIgnored, roots }: { folders: Folders; isIgnored: (file: string) => boolean; roots: Root[] },
): Entries {
  const found: Entries = new Map();
  const visit = (folder: string, inherited: IgnoreRules): void => {
    let entries: FolderEntry[];
    let rules: IgnoreRules;
    try {
      entries = folders.list(folder);
      // git lists nothing inside another repository, whose files must still be counted.
      const isNested = folder !== root.location && folders.namesIn(folder).has('.git');
      rules = (isNested ? GitIgnore.above(folder, folder) : inherited).enter(folder);
    } catch (error) {
      return void found.set(folder, { error: `cannot read the folder: ${causeOf(error)}` });
    }
    for (const entry of entries) {
      const isFolder = entry.isDirectory();
      if (NEVER_WALKED.has(entry.name) || !(isFolder || entry.isSymbolicLink() || kindOf(entry.name)))
        continue;
      const file = folder + (folder.endsWith(path.sep) ? '' : path.sep) + entry.name;
      if (rules.ignores(file, isFolder) || isIgnored(file)) continue;
      if (entry.name === 'node_modules' && !(rules.isTracked(file) && isHandMade(file, folders))) continue;
      if (isFolder) visit(file, rules);
      else if (root.selects && !root.selects(relativePath(root.location, file))) continue;
      else if (entry.isFile()) found.set(file, {});
      // Links are never followed: what one reaches inside the given paths is found under its real name.
      else if (entry.isSymbolicLink() && leadsOutside(file, roots)) found.set(file, { skipped: 'symlink' });
    }
  };
  visit(root.location, rootRules);
  return found;
}

/** Some projects keep their own packages in a node_modules. An installer leaves a manifest beside one, or its records inside. */
function isHandMade(nodeModules: string, folders: Folders): boolean {
  return (
    !folders.holds(path.dirname(nodeModules), /^package\.json$|[.-]lock(?:\.\w+)?$/) &&
    !folders.holds(nodeModules, /^\.(?:bin|package-lock|yarn|modules)/)
  );
}

export function noMatchError(inputs: readonly string[]): UsageError {
  return new UsageError(
    `no source file matches ${inputs.map((input) => `'${input}'`).join(', ')} (looked for ${EXTENSIONS.join(' ')})`,
  );
}

function rootOf(input: string, cwd: string): Root {
  const location = path.resolve(cwd, input);
  const stats = statOf(location);
  if (stats?.isFile() || stats?.isDirectory())
    return { location: fs.realpathSync(location), isFolder: stats.isDirectory() };
  const { isGlob, base, glob, negated } = splitGlob(input.replaceAll(path.sep, '/'));
  if (negated) throw new UsageError(`'${input}' is a negated glob; pass it to --ignore without the '!'`);
  if (!isGlob) throw new UsageError(`no such file or folder: '${input}'`);
  const folder = path.resolve(cwd, base);
  if (!statOf(folder)?.isDirectory()) throw noMatchError([input]);
  return {
    location: fs.realpathSync(folder),
    isFolder: true,
    selects: globMatcher([glob], { withContents: true }),
    spelled: glob.split(/[/{},]/),
  };
}

/** Globs are relative to the working directory. As in `.gitignore`, one with no slash matches at any depth. */
export function ignoreMatcher(
  globs: readonly string[],
  cwd: string,
  flag = '--ignore',
): (file: string) => boolean {
  const negated = globs.find((glob) => glob.startsWith('!'));
  if (negated) throw new UsageError(`${flag} takes no negated glob: '${negated}'`);
  if (globs.length === 0) return () => false;
  const matches = globMatcher(
    globs.map((glob) =>
      path.isAbsolute(glob) && isInside(cwd, glob) ? `./${relativePath(cwd, glob)}` : glob,
    ),
    { floats: true, withContents: true },
  );
  return (file) => {
    const relative = relativePath(cwd, file);
    return matches(relative) || matches(relative.replace(/^(?:\.\.\/)+/, ''));
  };
}

function leadsOutside(link: string, roots: readonly Root[]): boolean {
  const stats = statOf(link);
  if (!stats || !(stats.isDirectory() || kindOf(link))) return false;
  const target = fs.realpathSync(link);
  return !roots.some(({ location }) => isInside(location, target));
}

import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { remember } from '../base/collections.js';
import { attempt } from '../base/errors.js';
import { ancestorsOf, isFile, statOf } from '../base/paths.js';

/** A look-up that goes from a folder up to its repository's root, as CI sees nothing above that. Nearest first. */
export function searchUpwards<T>(findAt: (folder: string) => T | undefined): (folder: string) => T[] {
  const search = remember((folder: string): T[] => {
    const parent = path.dirname(folder);
    const above = parent === folder || statOf(path.join(folder, '.git')) ? [] : search(parent);
    const found = findAt(folder);
    return found === undefined ? above : [found, ...above];
  });
  return search;
}

/** The first of some files that a folder holds. */
export function firstFileIn(folder: string, names: readonly string[]): string | undefined {
  return names.map((name) => path.join(folder, name)).find(isFile);
}

/** The files of a folder whose names match, in order. */
export function filesMatching(folder: string, pattern: RegExp): string[] {
  const names = (attempt(() => fs.readdirSync(folder)) ?? []).filter((name) => pattern.test(name)).sort();
  return names.map((name) => path.join(folder, name)).filter(isFile);
}

/** The top of the work tree that holds a folder. git itself would refuse one that another user owns, as in many CI containers. */
export function repositoryOf(folder: string): string | undefined {
  return [...ancestorsOf(folder)].find((ancestor) => fs.existsSync(path.join(ancestor, '.git')));
}

/** Finds a module's file, and does not load it. */
export function locate(name: string, from: string): string | undefined {
  return attempt(() => createRequire(from).resolve(name));
}

import fs from 'node:fs';
import path from 'node:path';
import { attempt } from './errors.js';

/** A folder, then each one above it. */
export function* ancestorsOf(folder: string): Generator<string> {
  yield folder;
  for (let parent = path.dirname(folder); parent !== folder; parent = path.dirname(folder))
    yield (folder = parent);
}

/** A relative path with forward slashes, as reports and globs spell it. */
export function relativePath(from: string, to: string): string {
  const relative = to.startsWith(from + path.sep) ? to.slice(from.length + 1) : path.relative(from, to);
  return path.sep === '/' ? relative : relative.replaceAll(path.sep, '/');
}

export function isInside(folder: string, file: string): boolean {
  const relative = relativePath(folder, file);
  return relative !== '..' && !relative.startsWith('../') && !path.isAbsolute(relative);
}

/** Undefined for anything that cannot be reached. */
export function statOf(file: string): fs.Stats | undefined {
  return attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
}

export function isFile(file: string): boolean {
  return statOf(file)?.isFile() ?? false;
}

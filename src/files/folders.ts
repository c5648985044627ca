import fs from 'node:fs';
import path from 'node:path';
import { cached } from '../base/collections.js';
import { attempt } from '../base/errors.js';
import { ancestorsOf, isInside } from '../base/paths.js';
import { readText } from '../config/config-file.js';

/** Node's `Dirent`, spelled out so that the library's types compile without `@types/node`. */
export interface FolderEntry {
  name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

/** What folders hold. The walk and the rules that judge its files share one listing of each. */
export class Folders {
  readonly #names = new Map<string, ReadonlySet<string>>();

  /** Throws if the folder cannot be listed. */
  list(folder: string): FolderEntry[] {
    const entries = fs.readdirSync(folder, { withFileTypes: true });
    this.#names.set(folder, new Set(entries.map(({ name }) => name)));
    return entries;
  }

  /** Empty for a folder that cannot be listed. */
  namesIn(folder: string): ReadonlySet<string> {
    return cached(this.#names, folder, () => new Set(attempt(() => fs.readdirSync(folder))));
  }

  holds(folder: string, pattern: RegExp): boolean {
    return [...this.namesIn(folder)].some((name) => pattern.test(name));
  }

  /** Undefined for a file that is missing or cannot be read. */
  textOf(folder: string, name: string): string | undefined {
    return this.namesIn(folder).has(name) ? attempt(() => readText(path.join(folder, name))) : undefined;
  }

  /** The folders listed so far. */
  get listed(): string[] {
    return [...this.#names.keys()];
  }
}

/** The folders from `top` down to one inside it. */
export function foldersDownTo(top: string, folder: string): string[] {
  return [...ancestorsOf(folder)].filter((ancestor) => isInside(top, ancestor)).reverse();
}

/** A made-up file with no extension. A pattern that matches it is about its whole folder. */
export function anyFileIn(folder: string): string {
  return path.join(folder, '~any~');
}

/** Whether an ignore pattern only names node_modules. The walk enters none that an installer made. */
export function isForInstalled(pattern: string): boolean {
  return /^[*/]*node_modules[*/]*$/.test(pattern.trim());
}

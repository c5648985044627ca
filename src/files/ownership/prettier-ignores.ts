import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import { remember } from '../../base/collections.js';
import { relativePath } from '../../base/paths.js';
import { anyFileIn, Folders, foldersDownTo, isForInstalled } from '../folders.js';

/** The folders that a project keeps from Prettier. A pattern for an extension only says that another tool formats it. */
export class PrettierIgnores {
  constructor(
    private readonly folders: Folders,
    private readonly top: string,
  ) {}

  ignores(file: string): boolean {
    return foldersDownTo(this.top, path.dirname(file)).some((folder) => {
      const rules = this.#rulesIn(folder);
      return (
        !!rules &&
        [file, anyFileIn(path.dirname(file))].every((name) => rules.ignores(relativePath(folder, name)))
      );
    });
  }

  readonly #rulesIn = remember((folder: string): Ignore | undefined => {
    const patterns = this.folders.textOf(folder, '.prettierignore')?.split(/\r?\n/);
    const rules =
      patterns && ignore({ ignorecase: false }).add(patterns.filter((pattern) => !isForInstalled(pattern)));
    // A list that starts from everything names no folder.
    return rules?.ignores(anyFileIn('.')) ? undefined : rules;
  });
}

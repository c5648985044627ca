import { createHash } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isFile, statOf } from '../base/paths.js';
import { repositoryOf } from '../config/repository.js';

/**
 * An empty file that exists while a folder may hold migrated files that have not passed. A killed run leaves it behind.
 * It stays out of the work tree, where the user's command would see it.
 */
export class PendingMark {
  readonly #file: string;

  constructor(cwd: string) {
    const git = path.join(repositoryOf(cwd) ?? cwd, '.git');
    const name = `hasown-codemod-unverified-${createHash('sha256').update(cwd).digest('hex').slice(0, 16)}`;
    this.#file = path.join(statOf(git)?.isDirectory() ? git : os.tmpdir(), name);
  }

  get isSet(): boolean {
    return isFile(this.#file);
  }

  set(): void {
    if (!this.isSet) fs.writeFileSync(this.#file, '', { flag: 'wx' });
  }

  clear(): void {
    fs.rmSync(this.#file, { force: true });
  }
}

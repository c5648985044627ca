import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { attempt, causeOf, VerifyError } from '../../base/errors.js';
import { isOurFile, placeOf, tagOf } from './place.js';

/**
 * An empty file, which says that a folder may hold rewrites that never passed and that no journal can undo.
 * Earlier releases leave one when they are killed, in the temporary folder even for a linked worktree.
 */
export class Mark {
  readonly #files: string[];

  constructor(cwd: string) {
    const name = `hasown-codemod-unverified-${tagOf(cwd)}`;
    this.#files = [placeOf(cwd).folder, os.tmpdir()].map((folder) => path.join(folder, name));
  }

  get isSet(): boolean {
    return this.#files.some((file) => isOurFile(attempt(() => fs.lstatSync(file))));
  }

  set(): void {
    const file = this.#files[0]!;
    try {
      if (!this.isSet) fs.writeFileSync(file, '', { flag: 'wx', mode: 0o600 });
    } catch (error) {
      throw new VerifyError(`cannot write ${file}: ${causeOf(error)}`, '', error);
    }
  }

  /** A mark that stays costs only a run of the command. */
  clear(): void {
    for (const file of this.#files) attempt(() => fs.unlinkSync(file));
  }
}

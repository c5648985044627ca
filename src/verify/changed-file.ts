import path from 'node:path';
import { causeOf } from '../base/errors.js';
import type { FileOutcome } from '../engine/engine.js';
import { readIfFile } from '../source/disk/read.js';
import { digestOf, lacksConfig, replaceFile } from '../source/disk/write.js';
import type { Entry } from './journal/journal.js';

/** A file that can be switched between its old and new bytes, until someone else edits it. */
export class ChangedFile {
  readonly path: string;
  /** Empty if the file was lost before it could be read. */
  readonly original: Buffer;
  /** Which bytes were last put there. */
  isMigrated = false;
  /** Why the file is no longer ours to switch: another's edit, or the error of a write. */
  lost: 'edited' | { error: string } | undefined;
  readonly #file: string;
  /** The tsconfigs that this file needs, and for a tsconfig the files that need it. */
  readonly #configs: ChangedFile[] = [];
  readonly #dependants: ChangedFile[] = [];
  #digest: string;

  constructor(
    readonly outcome: FileOutcome,
    cwd: string,
  ) {
    this.path = outcome.result.path;
    this.#file = path.resolve(cwd, this.path);
    this.#digest = outcome.write!.digestWhenRead;
    this.original = this.read() ?? Buffer.alloc(0);
    if (digestOf(this.original) !== this.#digest) this.lost = 'edited';
  }

  get journalEntry(): Entry {
    return { file: this.#file, original: this.original, written: digestOf(this.outcome.write!.bytes) };
  }

  read(): Buffer | undefined {
    return readIfFile(this.#file);
  }

  noticeEdit(): void {
    if (this.lost) return;
    const bytes = this.read();
    if (!bytes || digestOf(bytes) !== this.#digest) this.lost = 'edited';
  }

  /** The config is then migrated exactly while a file that needs it is. */
  need(config: ChangedFile): void {
    this.#configs.push(config);
    config.#dependants.push(this);
  }

  switchTo(isMigrated: boolean): void {
    if (this.lost || isMigrated === this.isMigrated) return;
    if (isMigrated) for (const config of this.#configs) config.#write(true);
    const missing = this.#configs.find((config) => !config.isMigrated);
    if (missing) this.lost = { error: lacksConfig(missing.path).message };
    this.#write(isMigrated);
    for (const config of this.#configs)
      if (!config.#dependants.some((file) => file.isMigrated)) config.#write(false);
  }

  #write(isMigrated: boolean): void {
    if (this.lost || isMigrated === this.isMigrated) return;
    const bytes = isMigrated ? this.outcome.write!.bytes : this.original;
    try {
      replaceFile(this.#file, bytes, this.#digest);
      this.#digest = digestOf(bytes);
      this.isMigrated = isMigrated;
    } catch (error) {
      this.noticeEdit();
      this.lost ??= { error: causeOf(error) };
    }
  }
}

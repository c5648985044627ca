import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { attempt, causeOf, VerifyError } from '../../base/errors.js';
import { isAnotherLiveProcess, writeDurably } from '../../source/disk/write.js';
import { listProcesses } from '../processes.js';
import { isOurFile, type Place, tagOf } from './place.js';

const VERSION = 1;

/** The tree's tag, the owner's process id and stamp, and a random part. With the owner in its name, a rename hands it over. */
const NAME = /^hasown-codemod-journal-(\w+)-(\d{1,10})-(\w+)-\w+\.(json|part)$/;

/** Any file that a run may change. */
export interface Entry {
  file: string;
  original: Buffer;
  /** The digest of what the run writes there. */
  written: string;
}

/** The folder in which a run's command runs, and the files that it may change. */
export interface Run {
  cwd: string;
  entries: readonly Entry[];
}

/** Paths start from the tree, so that a repository that was moved or copied restores its own files. */
interface Stored {
  version: number;
  /** Only in a shared folder. */
  tree?: string;
  cwd: string;
  files: { path: string; originalBase64: string; written: string }[];
}

/** The file that holds a run's original bytes. While its owner lives, it is also that run's lock. */
export class Journal {
  private constructor(
    private readonly place: Place,
    public file: string,
  ) {}

  static allIn(place: Place): Journal[] {
    const names = (attempt(() => fs.readdirSync(place.folder)) ?? []).filter((name) => NAME.test(name));
    return names.sort().map((name) => new Journal(place, path.join(place.folder, name)));
  }

  /** It gets its final name only once all of it is on the disk, so a kill cannot tear it. */
  static write(place: Place, { cwd, entries }: Run): Journal {
    const stored: Stored = {
      version: VERSION,
      tree: place.isShared ? place.tree : undefined,
      cwd: path.relative(place.tree, cwd),
      files: entries.map(({ file, original, written }) => ({
        path: path.relative(place.tree, file),
        originalBase64: original.toString('base64'),
        written,
      })),
    };
    const journal = new Journal(place, fileFor(place, process.pid));
    const part = journal.file.replace(/json$/, 'part');
    try {
      writeDurably(part, JSON.stringify(stored));
      fs.renameSync(part, journal.file);
    } catch (error) {
      attempt(() => fs.unlinkSync(part));
      throw journal.error('write', error, 'nothing was written');
    }
    return journal;
  }

  get pid(): number {
    return Number(this.#nameParts[2]);
  }

  get isLive(): boolean {
    return stampOf(this.pid) === this.#nameParts[3];
  }

  /** Whether it is still being written, or never was to the end. Either way, its run has changed nothing. */
  get isPartial(): boolean {
    return this.#nameParts[4] === 'part';
  }

  /** Whether its name and folder alone show that it is about this tree. */
  get isLocal(): boolean {
    return !this.place.isShared || this.#nameParts[1] === tagOf(this.place.tree);
  }

  get isForeign(): boolean {
    const stats = attempt(() => fs.lstatSync(this.file));
    return !!stats && !isOurFile(stats);
  }

  /** Undefined if it has gone in the meantime. */
  read(): Run | undefined {
    try {
      const stored = JSON.parse(fs.readFileSync(this.file, 'utf8')) as Stored;
      if (stored.version !== VERSION) throw new Error(`its version is not ${VERSION}`);
      const tree = stored.tree ?? this.place.tree;
      const entries = stored.files.map(({ path: name, originalBase64, written }) => ({
        file: path.resolve(tree, name),
        original: Buffer.from(originalBase64, 'base64'),
        written,
      }));
      return { cwd: path.resolve(tree, stored.cwd), entries };
    } catch (error) {
      if (isGone(error)) return undefined;
      const cause = error instanceof SyntaxError || error instanceof TypeError ? 'it is damaged' : error;
      throw this.error('read', cause, 'look for rewrites that never passed, and then delete it');
    }
  }

  /** False if another run was quicker. */
  takeOver(): boolean {
    return this.#handTo(process.pid);
  }

  /** Leaves it for the next run, even if this process lives on. */
  abandon(): void {
    this.#handTo(0);
  }

  remove(): void {
    try {
      fs.rmSync(this.file, { force: true });
    } catch (error) {
      throw this.error('remove', error, 'delete it, or the next --verify undoes its run');
    }
  }

  error(verb: string, cause: unknown, advice: string): VerifyError {
    return new VerifyError(
      `cannot ${verb} the journal ${this.file}: ${causeOf(cause)}; ${advice}`,
      '',
      cause,
    );
  }

  get #nameParts(): string[] {
    return NAME.exec(path.basename(this.file))!;
  }

  #handTo(pid: number): boolean {
    const file = fileFor(this.place, pid);
    try {
      fs.renameSync(this.file, file);
    } catch (error) {
      if (isGone(error)) return false;
      throw this.error('rename', error, 'its files may hold rewrites that never passed');
    }
    this.file = file;
    return true;
  }
}

function fileFor({ tree, folder }: Place, pid: number): string {
  const parts = [tagOf(tree), pid, stampOf(pid) ?? 'none', randomBytes(4).toString('hex')];
  return path.join(folder, `hasown-codemod-journal-${parts.join('-')}.json`);
}

/** Tells a live process from any other that has had its id. Undefined once it has ended, and for a zombie. */
function stampOf(pid: number): string | undefined {
  if (pid <= 0 || (pid !== process.pid && !isAnotherLiveProcess(pid))) return undefined;
  // Where processes cannot be listed, as on Windows, the id has to do.
  const [listed] = listProcesses(pid);
  return listed?.isZombie ? undefined : tagOf(listed?.start ?? '');
}

function isGone(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === 'ENOENT';
}

import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Settings } from '../../settings/options.js';
import { kindOf } from '../../source/file-kind.js';
import type { FileOutcome, FileTask } from '../engine.js';
import { divide, migrateUnclaimed } from './claims.js';
import { Pool } from './pool.js';

export interface Candidate extends FileTask {
  size: number;
  /** TypeScript and Flow need the type checker or Babel, which are slow until warmed up. */
  isTyped: boolean;
}

/** Each thread loads and warms up its own compiler, which takes about as long as migrating this much code. */
const BYTES_PER_THREAD = 1.5e6;
/** No worker is started for fewer files than this, even with --jobs, unless they are large. */
const FILES_PER_THREAD = 8;
const MOST_THREADS_BY_DEFAULT = 4;

/**
 * Collects the candidates of a run, and decides which threads migrate them. With --jobs, each file goes to a
 * worker. By default the main thread does the work, and workers help it on a large run.
 */
export class Schedule {
  readonly tasks: Candidate[] = [];
  #bytes = 0;
  #pool: Pool | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly jobs: number | undefined,
  ) {}

  /** `scanned` is the share of the files seen so far: a run that looks large gets its first helper ready early. */
  add(task: Candidate, scanned: number): void {
    this.tasks.push(task);
    if (!this.#needsProgram(task)) this.#bytes += task.size;
    if (this.jobs === undefined && this.#threadsFor(this.#bytes / scanned) > 1) this.#helpers();
  }

  /** One outcome for each task, in no fixed order. `onProgress` gets the number of files done. */
  async run(onProgress: (done: number) => void): Promise<FileOutcome[]> {
    if (this.tasks.length === 0) return [];
    const threads = this.#threadsFor(this.#bytes);
    if (this.jobs === undefined || threads === 1) return this.#runWithHelpers(threads, onProgress);
    const pool = (this.#pool = new Pool(this.settings, threads, threads));
    let done = 0;
    return Promise.all(this.tasks.map((task) => pool.migrate(task).finally(() => onProgress(++done))));
  }

  close(): void {
    this.#pool?.close();
  }

  /** Most of the time and memory for such a file goes to the files that it imports, which each thread would load. */
  #needsProgram({ file }: FileTask): boolean {
    return this.settings.types && kindOf(file) === 'typescript';
  }

  #threadsFor(bytes: number): number {
    const wanted = this.jobs ?? Math.min(bytes / BYTES_PER_THREAD, this.#mostThreads());
    const { length } = this.tasks;
    const useful = Math.max(length / FILES_PER_THREAD, Math.min(length, this.#bytes / BYTES_PER_THREAD));
    return Math.max(1, Math.floor(Math.min(wanted, useful)));
  }

  /** A plugin may keep state from file to file, so only --jobs spreads it over threads. */
  #mostThreads(): number {
    return this.settings.plugins.length > 0 ? 1 : Math.min(availableParallelism(), MOST_THREADS_BY_DEFAULT);
  }

  #helpers(): Pool {
    return (this.#pool ??= new Pool(this.settings, 1, this.#mostThreads() - 1));
  }

  async #runWithHelpers(threads: number, onProgress: (done: number) => void): Promise<FileOutcome[]> {
    // Typed files go last, together. If there are few, only one thread has to warm up the tools for them.
    const shared = this.tasks
      .filter((task) => !this.#needsProgram(task))
      .sort((a, b) => Number(a.isTyped) - Number(b.isTyped));
    const [own, ...others] = divide(
      this.tasks.filter((task) => this.#needsProgram(task)),
      shared,
      threads,
    );
    const helped = others.map((work) => this.#helpers().share(work));
    await setImmediate();
    const { Engine } = await import('../engine.js');
    const mine = migrateUnclaimed(new Engine(this.settings), own!, (done) => setImmediate(onProgress(done)));
    const outcomes = (await Promise.all([mine, ...helped])).flat();
    const settled = new Set(outcomes.map(({ result }) => result.path));
    const lost = this.tasks.filter(({ path }) => !settled.has(path));
    outcomes.push(...(await Promise.all(lost.map((task) => this.#helpers().migrate(task)))));
    onProgress(outcomes.length);
    return outcomes;
  }
}

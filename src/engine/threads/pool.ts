import { createRequire } from 'node:module';
import type * as Library from 'piscina';
import { causeOf, FileError } from '../../base/errors.js';
import type { Settings } from '../../settings/options.js';
import type { FileOutcome, FileTask } from '../engine.js';
import { failure } from '../screen.js';

/** About the main thread's, so that the same files are too deep for any number of jobs. */
const STACK_MEGABYTES = 1.2;

/** Worker threads, each with its own engine. */
export class Pool {
  readonly #threads: Library.Piscina;

  constructor(settings: Settings, size: number) {
    const { Piscina } = createRequire(import.meta.url)('piscina') as typeof Library;
    this.#threads = new Piscina({
      filename: new URL('./worker.js', import.meta.url).href,
      minThreads: size,
      maxThreads: size,
      workerData: settings,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
      // A plugin's timers must be able to run while its worker waits.
      atomics: 'disabled',
      recordTiming: false,
    });
    // A worker that dies between files has lost nothing, and is replaced.
    this.#threads.on('error', () => undefined);
  }

  /** If the worker dies, each file gets a try of its own, so that only the one to blame fails. */
  async migrate(tasks: readonly FileTask[]): Promise<FileOutcome[]> {
    try {
      return (await this.#threads.run(tasks)) as FileOutcome[];
    } catch (error) {
      if (tasks.length > 1) return (await Promise.all(tasks.map((task) => this.migrate([task])))).flat();
      return [
        { result: failure(tasks[0]!.path, new FileError('rewrite', `its worker died: ${causeOf(error)}`)) },
      ];
    }
  }

  /** The threads wind down while the caller goes on. */
  close(): void {
    void this.#threads.destroy();
  }
}

/** Migrates one file on a heap of its own. A worker that runs out of memory dies alone, unlike the main thread. */
export async function migrateApart(task: FileTask, settings: Settings): Promise<FileOutcome> {
  const pool = new Pool(settings, 1);
  const [outcome] = await pool.migrate([task]);
  pool.close();
  return outcome!;
}

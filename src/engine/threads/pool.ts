import { createRequire } from 'node:module';
import type * as Library from 'piscina';
import { causeOf, FileError } from '../../base/errors.js';
import type { Settings } from '../../settings/options.js';
import type { FileOutcome, FileTask } from '../engine.js';
import { failure } from '../screen.js';
import type { SharedWork } from './claims.js';

/** About the main thread's, so that the same files are too deep for any number of jobs. */
const STACK_MEGABYTES = 1.2;

/** Worker threads, each with its own engine. The first `least` start loading at once, and the rest on demand. */
export class Pool {
  readonly #threads: Library.Piscina;

  constructor(settings: Settings, least: number, most: number) {
    const { Piscina } = createRequire(import.meta.url)('piscina') as typeof Library;
    this.#threads = new Piscina({
      filename: new URL('./worker.js', import.meta.url).href,
      minThreads: least,
      maxThreads: most,
      workerData: settings,
      resourceLimits: { stackSizeMb: STACK_MEGABYTES },
      // A plugin's timers must be able to run while its worker waits.
      atomics: 'disabled',
      recordTiming: false,
    });
    // A worker that dies between files has lost nothing, and is replaced.
    this.#threads.on('error', () => undefined);
  }

  async migrate(task: FileTask): Promise<FileOutcome> {
    try {
      return (await this.#threads.run(task)) as FileOutcome;
    } catch (error) {
      return { result: failure(task.path, new FileError('rewrite', `its worker died: ${causeOf(error)}`)) };
    }
  }

  /** A worker that dies gives no outcomes; the caller tries its files again, one at a time. */
  async share(work: SharedWork): Promise<FileOutcome[]> {
    try {
      return (await this.#threads.run(work, { name: 'share' })) as FileOutcome[];
    } catch {
      return [];
    }
  }

  /** The threads wind down while the caller goes on. */
  close(): void {
    void this.#threads.destroy();
  }
}

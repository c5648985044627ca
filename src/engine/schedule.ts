import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { causeOf, FileError } from '../errors.js';
import type { Settings } from '../options.js';
import type { FileOutcome, FileTask } from './engine.js';
import { failure } from './screen.js';

export interface Candidate extends FileTask {
  size: number;
}

/** Each worker loads and warms up its own compiler, which takes about as long as migrating this much code. */
const BYTES_PER_WORKER = 8e6;
/** With --jobs, a worker is still not started for fewer files than this. */
const FILES_PER_WORKER = 8;
const MOST_WORKERS_BY_DEFAULT = 8;
/** About the main thread's, so that the same files are too deep for any number of jobs. */
const STACK_MEGABYTES = 1.2;

/** How many threads a run is worth; one means no pool. */
export function threadsFor(candidates: readonly Candidate[], jobs: number | undefined): number {
  const bytes = candidates.reduce((sum, { size }) => sum + size, 0);
  const worthwhile =
    jobs === undefined
      ? Math.min(bytes / BYTES_PER_WORKER, availableParallelism() - 1, MOST_WORKERS_BY_DEFAULT)
      : Math.min(candidates.length / FILES_PER_WORKER, jobs);
  return Math.max(1, Math.floor(worthwhile));
}

/** The outcomes, in the order of the candidates. */
export async function migrateAll(
  candidates: readonly Candidate[],
  settings: Settings,
  threads: number,
  onDone: () => void,
): Promise<FileOutcome[]> {
  if (candidates.length === 0) return [];
  if (threads > 1) return migrateInPool(candidates, settings, threads, onDone);
  const { Engine } = await import('./engine.js');
  const engine = new Engine(settings);
  const outcomes: FileOutcome[] = [];
  for (const candidate of candidates) {
    outcomes.push(await engine.migrateFile(candidate));
    onDone();
    await setImmediate();
  }
  return outcomes;
}

async function migrateInPool(
  candidates: readonly Candidate[],
  settings: Settings,
  threads: number,
  onDone: () => void,
): Promise<FileOutcome[]> {
  const { Piscina } = await import('piscina');
  const pool = new Piscina<FileTask, FileOutcome>({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    workerData: settings,
    resourceLimits: { stackSizeMb: STACK_MEGABYTES },
    // A plugin's timers must be able to run while its worker waits.
    atomics: 'disabled',
    recordTiming: false,
  });
  // A worker that dies between files has lost nothing, and is replaced.
  pool.on('error', () => undefined);
  const migrate = (task: FileTask): Promise<FileOutcome> =>
    pool
      .run(task)
      .catch((error: unknown) => ({
        result: failure(task.path, new FileError(`its worker died: ${causeOf(error)}`)),
      }))
      .finally(onDone);
  try {
    return await Promise.all(candidates.map(migrate));
  } finally {
    await pool.destroy();
  }
}

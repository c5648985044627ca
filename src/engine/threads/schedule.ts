import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import type { Settings } from '../../settings/options.js';
import { kindOf } from '../../source/file-kind.js';
import type { FileOutcome, FileTask } from '../engine.js';
import { Pool } from './pool.js';

export interface Candidate extends FileTask {
  size: number;
}

/** Each thread loads and warms up its own compiler, which takes about as long as migrating this much code. */
const BYTES_PER_THREAD = 1.5e6;
/** No worker is started for fewer files than this, even with --jobs, unless they are large. */
const FILES_PER_THREAD = 8;
const MOST_THREADS_BY_DEFAULT = 4;

/**
 * One outcome for each task, in no fixed order. With --jobs, workers take all the files. By default the main thread does
 * the work, and workers help it on a large run. `onProgress` gets the number of files done.
 */
export async function migrateAll(
  tasks: readonly Candidate[],
  settings: Settings,
  jobs: number | undefined,
  onProgress: (done: number) => void,
): Promise<FileOutcome[]> {
  // Most of the time and memory for a typed file goes to the files that it imports, which each thread would load.
  const isShared = ({ file }: FileTask): boolean =>
    !!jobs || !settings.types || kindOf(file) !== 'typescript';
  const [shared, reserved] = [tasks.filter(isShared), tasks.filter((task) => !isShared(task))];
  // A plugin may keep state from file to file, so only --jobs spreads it over threads.
  const threads = threadsFor(shared, jobs ?? (settings.plugins.length > 0 ? 1 : undefined));
  const workers = jobs && threads > 1 ? threads : threads - 1;
  const pool = workers > 0 ? new Pool(settings, workers) : undefined;
  const outcomes: FileOutcome[] = [];

  // The main thread starts at the front and the workers at the back, so each stays long in the same packages.
  const work = async (): Promise<void> => {
    const engine = new (await import('../engine.js')).Engine(settings);
    for (let task; (task = reserved.shift() ?? shared.shift());)
      await setImmediate(onProgress(outcomes.push(await engine.migrateFile(task))));
  };
  const help = async (): Promise<void> => {
    // A worker waits for the main thread after each share, so the shares start large.
    while (shared.length > 0)
      for (const outcome of await pool!.migrate(shared.splice(-Math.ceil(shared.length / threads / 4))))
        onProgress(outcomes.push(outcome));
  };
  const helping = Array.from({ length: workers }, help);
  await Promise.all(workers < threads && tasks.length > 0 ? [...helping, work()] : helping).finally(() =>
    pool?.close(),
  );
  return outcomes;
}

function threadsFor(tasks: readonly Candidate[], jobs: number | undefined): number {
  const byBytes = tasks.reduce((sum, { size }) => sum + size, 0) / BYTES_PER_THREAD;
  const wanted = jobs ?? Math.min(byBytes, availableParallelism(), MOST_THREADS_BY_DEFAULT);
  const useful = Math.max(tasks.length / FILES_PER_THREAD, Math.min(tasks.length, byBytes));
  return Math.max(1, Math.floor(Math.min(wanted, useful)));
}

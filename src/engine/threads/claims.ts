import type { Engine, FileOutcome, FileTask } from '../engine.js';

/** One thread's way through a list of files that several work on at once, with no message for each file. */
export interface SharedWork {
  tasks: readonly FileTask[];
  /** In shared memory: a flag per task that a thread has taken it, and last the number of tasks done. */
  claims: Int32Array;
  start: number;
  step: 1 | -1;
}

/**
 * The first thread goes forward from the start, and the others backward from even distances. So each stays long
 * in its own packages, whose configs only it has to load. The `reserved` tasks are the first thread's alone.
 */
export function divide(
  reserved: readonly FileTask[],
  shared: readonly FileTask[],
  threads: number,
): SharedWork[] {
  const tasks = [...reserved, ...shared];
  const claims = new Int32Array(new SharedArrayBuffer((tasks.length + 1) * Int32Array.BYTES_PER_ELEMENT));
  return Array.from({ length: threads }, (_, thread) =>
    thread === 0
      ? { tasks, claims, start: 0, step: 1 }
      : {
          tasks: shared,
          claims: claims.subarray(reserved.length),
          start: Math.ceil((shared.length * (thread + 1)) / threads) - 1,
          step: -1,
        },
  );
}

/** Migrates each file that no other thread has taken. `onProgress` gets the number that all threads have done. */
export async function migrateUnclaimed(
  engine: Engine,
  { tasks, claims, start, step }: SharedWork,
  onProgress?: (done: number) => Promise<void>,
): Promise<FileOutcome[]> {
  const outcomes: FileOutcome[] = [];
  for (let count = 0; count < tasks.length; count++) {
    const index = (tasks.length + start + count * step) % tasks.length;
    if (Atomics.exchange(claims, index, 1)) continue;
    outcomes.push(await engine.migrateFile(tasks[index]!));
    const done = Atomics.add(claims, tasks.length, 1) + 1;
    await onProgress?.(done);
  }
  return outcomes;
}

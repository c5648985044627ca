import { workerData } from 'node:worker_threads';
import type { Settings } from '../../settings/options.js';
import { Engine, type FileOutcome, type FileTask } from '../engine.js';

const engine = new Engine(workerData as Settings);

export default async function migrateFiles(tasks: readonly FileTask[]): Promise<FileOutcome[]> {
  const outcomes: FileOutcome[] = [];
  for (const task of tasks) outcomes.push(await engine.migrateFile(task));
  return outcomes;
}

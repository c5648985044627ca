import { workerData } from 'node:worker_threads';
import type { Settings } from '../../settings/options.js';
import { Engine, type FileOutcome, type FileTask } from '../engine.js';
import { migrateUnclaimed, type SharedWork } from './claims.js';

const engine = new Engine(workerData as Settings);

export default function migrateFile(task: FileTask): Promise<FileOutcome> {
  return engine.migrateFile(task);
}

export function share(work: SharedWork): Promise<FileOutcome[]> {
  return migrateUnclaimed(engine, work);
}

import { createRequire } from 'node:module';
import type * as Library from 'piscina';
import type { Settings } from '../options.js';
import { migrateUnclaimed, type SharedWork } from './claims.js';
import { Engine, type FileOutcome, type FileTask } from './engine.js';

const { workerData } = createRequire(import.meta.url)('piscina') as typeof Library;
const engine = new Engine(workerData as Settings);

export default function migrateFile(task: FileTask): Promise<FileOutcome> {
  return engine.migrateFile(task);
}

export function share(work: SharedWork): Promise<FileOutcome[]> {
  return migrateUnclaimed(engine, work);
}

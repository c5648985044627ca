import { workerData } from 'piscina';
import type { Settings } from '../options.js';
import { Engine, type FileOutcome, type FileTask } from './engine.js';

const engine = new Engine(workerData as Settings);

export default function migrateFile(task: FileTask): Promise<FileOutcome> {
  return engine.migrateFile(task);
}

import type { Settings } from '../../settings/options.js';
import type { FileOutcome, FileTask } from '../engine.js';
import { Pool } from './pool.js';

/** Migrates one file on a heap of its own. A worker that runs out of memory dies alone, unlike the main thread. */
export async function migrateApart(task: FileTask, settings: Settings): Promise<FileOutcome> {
  const pool = new Pool(settings, 1, 1);
  try {
    return await pool.migrate(task);
  } finally {
    pool.close();
  }
}

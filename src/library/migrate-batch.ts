import { statOf } from '../base/paths.js';
import type { FileOutcome } from '../engine/engine.js';
import { scanAll } from '../engine/scan.js';
import { migrateAll, type Candidate } from '../engine/threads/schedule.js';
import type { FoundFile } from '../files/find-files.js';
import type { FileResult } from '../report/model.js';
import type { Settings } from '../settings/options.js';
import type { AllowedSites } from './allowed-sites.js';
import type { MigratePathsOptions } from './migrate-paths.js';
import { startPhase } from './progress.js';

/** Migrates files that have the same settings, and writes nothing. */
export async function migrateBatch(
  files: readonly FoundFile[],
  settings: Settings,
  { allowed, ignored }: { allowed: AllowedSites; ignored: readonly string[] },
  { write = false, jobs, onProgress }: MigratePathsOptions,
): Promise<FileOutcome[]> {
  const settled: FileOutcome[] = [];
  const tasks: Candidate[] = [];
  /** These stay skipped, and go through the engine only so that their sites can be counted. */
  const doubted = new Map<string, FileResult>();
  const onScanned = startPhase('scan', files.length, onProgress);
  for (const [found, verdict] of scanAll(files, settings, ignored)) {
    if (typeof verdict === 'number')
      tasks.push({ ...found, size: verdict, write, allowedLines: allowed.linesIn(found.file) });
    else if (verdict.doubt) {
      doubted.set(found.path, verdict);
      tasks.push({ ...found, size: statOf(found.file)?.size ?? 0, write: false });
    } else settled.push({ result: verdict });
    onScanned(tasks.length + settled.length);
  }
  const migrated = await migrateAll(tasks, settings, jobs, startPhase('migrate', tasks.length, onProgress));
  return [...settled, ...migrated].map((outcome) => {
    const skipped = doubted.get(outcome.result.path);
    return skipped ? { result: { ...skipped, findingsIfTaken: outcome.result.findings } } : outcome;
  });
}

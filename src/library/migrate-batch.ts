import { relativePath, statOf } from '../base/paths.js';
import type { FileOutcome } from '../engine/engine.js';
import { scanAll } from '../engine/scan.js';
import { Schedule } from '../engine/threads/schedule.js';
import type { FoundFile } from '../files/find-files.js';
import type { FileResult } from '../report/model.js';
import type { Settings } from '../settings/options.js';
import type { AllowedSites } from './allowed-sites.js';
import { type Progress, startPhase } from './progress.js';

/** Migrates files that have the same settings, and writes nothing. */
export async function migrateBatch(
  files: readonly FoundFile[],
  settings: Settings,
  { allowed, ignored }: { allowed: AllowedSites; ignored: readonly string[] },
  {
    write = false,
    jobs,
    onProgress,
  }: { write?: boolean; jobs?: number; onProgress?: (progress: Progress) => void },
): Promise<FileOutcome[]> {
  const settled: FileOutcome[] = [];
  /** These stay skipped, and go through the engine only so that their sites can be counted. */
  const doubted = new Map<string, FileResult>();
  const schedule = new Schedule(settings, jobs);
  try {
    const onScanned = startPhase('scan', files.length, onProgress);
    let scanned = 0;
    for (const [found, verdict] of scanAll(files, settings, ignored)) {
      onScanned(++scanned);
      if ('size' in verdict)
        schedule.add(
          { ...found, ...verdict, write, allowedLines: allowed.linesIn(found.file) },
          scanned / files.length,
        );
      else if (verdict.doubt) {
        const { doubt } = verdict;
        const evidence = { ...doubt.evidence, path: relativePath(settings.cwd, doubt.evidence.path) };
        doubted.set(found.path, { ...verdict, doubt: { ...doubt, evidence } });
        const size = statOf(found.file)?.size ?? 0;
        schedule.add({ ...found, size, isTyped: false, write: false }, scanned / files.length);
      } else settled.push({ result: verdict });
    }
    const migrated = await schedule.run(startPhase('migrate', schedule.tasks.length, onProgress));
    return [...settled, ...migrated].map((outcome) => {
      const skipped = doubted.get(outcome.result.path);
      return skipped ? { result: { ...skipped, findingsIfTaken: outcome.result.findings } } : outcome;
    });
  } finally {
    schedule.close();
  }
}

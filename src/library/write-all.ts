import path from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { FileOutcome } from '../engine/engine.js';
import { failure } from '../engine/screen.js';
import { lacksConfig, replaceFile } from '../source/disk/write.js';

/** A file that cannot be written gets that failure as its result. Configs must come first. */
export async function writeAll(
  outcomes: readonly FileOutcome[],
  cwd: string,
  onProgress: (done: number) => void,
  signal: AbortSignal | undefined,
): Promise<void> {
  const failed = new Set<string>();
  for (const [index, outcome] of outcomes.entries()) {
    // Each write is synchronous, so a signal is only ever handled between two of them.
    await setImmediate();
    signal?.throwIfAborted();
    try {
      const missing = outcome.result.libEdits?.find(({ file }) => failed.has(file));
      if (missing) throw lacksConfig(missing.file);
      replaceFile(
        path.resolve(cwd, outcome.result.path),
        outcome.write!.bytes,
        outcome.write!.digestWhenRead,
      );
    } catch (error) {
      failed.add(outcome.result.path);
      outcome.result = failure(outcome.result.path, error);
    }
    onProgress(index + 1);
  }
}

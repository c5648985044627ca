import { setTimeout } from 'node:timers/promises';
import { attempt, VerifyError } from '../../base/errors.js';
import { isInside, relativePath } from '../../base/paths.js';
import { Journal, type Run } from './journal.js';
import { placeOf } from './place.js';

const LONGEST_PAUSE_MS = 200;

/** As much of a run as tells whether it meets another. */
interface Reach {
  cwd: string;
  entries: readonly { file: string }[];
}

/** Writes a run's journal, unless another run is in its way. */
export async function lock(run: Run): Promise<Journal> {
  for (;;) {
    refuseRival(run);
    const journal = Journal.write(placeOf(run.cwd), run);
    // Of two runs that write theirs at once, at least one sees the other's. If both do, chance lets one go first.
    if (!rivalOf(run, journal)) return journal;
    journal.remove();
    await setTimeout(Math.random() * LONGEST_PAUSE_MS);
  }
}

/** A write among the files of a live --verify would spoil its trials. */
export function refuseRival(run: Reach): void {
  const rival = rivalOf(run);
  if (!rival) return;
  const { journal, file } = rival;
  throw new VerifyError(
    `another run (process ${journal.pid}) is already verifying, and the two would spoil each other's trials of ` +
      `${relativePath(run.cwd, file)}; nothing was written, so run again when it ends (its journal is ${journal.file})`,
    '',
  );
}

function rivalOf(run: Reach, own?: Journal): { journal: Journal; file: string } | undefined {
  for (const journal of Journal.allIn(placeOf(run.cwd))) {
    if (journal.file === own?.file || journal.isPartial || journal.isForeign || !journal.isLive) continue;
    const other = attempt(() => journal.read());
    const file = other && (fileInReach(other, run) ?? fileInReach(run, other));
    if (file) return { journal, file };
  }
  return undefined;
}

/** A file of one run that the other changes too, or that its command may see. */
function fileInReach({ entries }: Reach, other: Reach): string | undefined {
  const theirs = new Set(other.entries.map(({ file }) => file));
  return entries.find(({ file }) => theirs.has(file) || isInside(other.cwd, file))?.file;
}

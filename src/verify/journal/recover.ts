import path from 'node:path';
import { attempt, causeOf } from '../../base/errors.js';
import { isInside, relativePath } from '../../base/paths.js';
import { listed } from '../../report/text.js';
import { readIfFile } from '../../source/disk/read.js';
import { digestOf, removeLeftovers, replaceFile } from '../../source/disk/write.js';
import { type Entry, Journal, type Run } from './journal.js';
import { Mark } from './mark.js';
import { placeOf } from './place.js';

type Warn = (message: string) => void;

/** Undoes what dead runs left anywhere in a folder's tree. */
export function recover(cwd: string, warn: Warn = () => undefined): void {
  const place = placeOf(cwd);
  for (const journal of Journal.allIn(place)) {
    if (journal.isForeign) {
      if (!journal.isLocal) continue;
      warn(`the journal ${journal.file} is not a file of yours, so nothing is restored from it`);
      new Mark(cwd).set();
    } else if (journal.isLive) continue;
    else if (journal.isPartial) journal.remove();
    else {
      const run = journal.isLocal ? journal.read() : attempt(() => journal.read());
      if (run && (journal.isLocal || touches(run, place.tree)) && journal.takeOver())
        undo(journal, run, cwd, warn);
    }
  }
}

function touches({ cwd, entries }: Run, tree: string): boolean {
  return isInside(cwd, tree) || entries.some(({ file }) => isInside(tree, file));
}

function undo(journal: Journal, { entries }: Run, cwd: string, warn: Warn): void {
  for (const folder of new Set(entries.map(({ file }) => path.dirname(file)))) removeLeftovers(folder);
  const restored: string[] = [];
  const edited: string[] = [];
  const faults: string[] = [];
  for (const entry of entries) {
    const name = relativePath(cwd, entry.file);
    try {
      const state = restore(entry);
      if (state !== 'untouched') (state === 'restored' ? restored : edited).push(name);
    } catch (error) {
      faults.push(`${name}: ${causeOf(error)}`);
    }
  }
  if (restored.length > 0) warn(`an earlier --verify did not finish; restored ${listed(restored)}`);
  for (const name of edited)
    warn(
      `${name} was edited or deleted since an earlier --verify that did not finish, so it is not restored`,
    );
  if (faults.length > 0) {
    journal.abandon();
    throw journal.error('restore from', listed(faults), 'mend that, and run again');
  }
  journal.remove();
  if (edited.length > 0) new Mark(cwd).set();
}

function restore({ file, original, written }: Entry): 'untouched' | 'edited' | 'restored' {
  const bytes = readIfFile(file);
  if (bytes?.equals(original)) return 'untouched';
  if (!bytes || digestOf(bytes) !== written) return 'edited';
  replaceFile(file, original, written);
  return 'restored';
}

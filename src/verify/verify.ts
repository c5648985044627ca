import { groupBy } from '../base/collections.js';
import { causeOf, VerifyError } from '../base/errors.js';
import type { FileOutcome } from '../engine/engine.js';
import type { Verification } from '../report/model.js';
import { listed, plural } from '../report/text.js';
import { ChangedFile } from './changed-file.js';
import { lock } from './journal/lock.js';
import { Mark } from './journal/mark.js';
import { resultOf } from './results.js';
import { Search } from './search.js';
import { type TrialOptions, Trials } from './trials.js';

/**
 * Writes the outcomes that the command passes with, and gives each of the others the result that says why not.
 * Undefined if there is nothing to write, and no earlier run has left files that never passed.
 */
export async function writeVerified(
  outcomes: readonly FileOutcome[],
  options: TrialOptions,
): Promise<Verification | undefined> {
  const mark = new Mark(options.cwd);
  if (outcomes.length === 0 && !mark.isSet) return undefined;
  const files = outcomes.map((outcome) => new ChangedFile(outcome, options.cwd));
  const byPath = new Map(files.map((file) => [file.path, file]));
  for (const file of files)
    for (const edit of file.outcome.result.libEdits ?? []) file.need(byPath.get(edit.file)!);
  const entries = files.filter(({ lost }) => !lost).map(({ journalEntry }) => journalEntry);
  const journal = await lock({ cwd: options.cwd, entries });
  const verification = await verify(files, mark, options).catch((error: unknown) => {
    if (files.some(({ isMigrated, lost }) => isMigrated && lost)) journal.abandon();
    else journal.remove();
    throw error;
  });
  journal.remove();
  return verification;
}

async function verify(all: readonly ChangedFile[], mark: Mark, options: TrialOptions): Promise<Verification> {
  const files = all.filter(({ outcome }) => !outcome.isConfig);
  const trials = new Trials(files, options);
  const search = new Search(files, trials);
  const endOn = (migrated: ReadonlySet<ChangedFile>): void => {
    for (const file of files) file.switchTo(migrated.has(file));
  };
  const stop = (cause: unknown): never => {
    for (const file of files) file.noticeEdit();
    endOn(search.kept);
    const { signal } = options;
    const why = signal?.aborted ? 'interrupted' : `cannot run the --verify command: ${causeOf(cause)}`;
    throw new VerifyError(`${why}; ${stateOf(files)}`, '', signal?.aborted ? signal.reason : cause);
  };

  const first = await trials.run(new Set()).catch(stop);
  if (!first.passed) {
    const cause = mark.isSet
      ? '; an earlier run left rewrites that never passed and could not be restored, so look for them in `git diff`'
      : ', so nothing was written';
    const edited = files.some(({ lost }) => lost) ? `; ${stateOf(files)}` : '';
    throw new VerifyError(
      `the --verify command fails before any change (${first.ending})${cause}${edited}`,
      first.output,
    );
  }
  mark.clear();
  const failure = await search.run().catch(stop);
  if (failure) {
    endOn(new Set());
    const why = `the --verify command still fails (${failure.ending}) and the search cannot go on`;
    throw new VerifyError(`${why}; ${stateOf(files)}`, failure.output);
  }

  const unfinished = files.filter((file) => !file.lost && !file.isMigrated && !search.blamed.has(file));
  for (const file of all) file.noticeEdit();
  for (const file of all) file.outcome.result = resultOf(file, search.blamed.get(file));
  return {
    runs: trials.runs,
    maxRuns: options.maxRuns,
    failures: files.flatMap((file) => {
      const blame = file.isMigrated ? undefined : search.blamed.get(file);
      return blame ? [{ path: file.path, output: blame.output }] : [];
    }),
    unfinished: pathsOf(unfinished),
    edited: pathsOf(all.filter(({ lost, outcome }) => lost === 'edited' && outcome.result.changed)),
    flaky: trials.isFlaky,
  };
}

/** What a run that ends early leaves on the disk. Each file is looked at, as the command may have changed it. */
function stateOf(files: readonly ChangedFile[]): string {
  const kept = files.filter(({ isMigrated, lost }) => isMigrated && !lost).length;
  const parts = [
    ...groupBy(
      files.filter(({ lost }) => lost),
      fateOf,
    ),
  ].flatMap(([fate, same]) => (fate ? `${listed(same.map(({ path }) => path))} ${fate}` : []));
  if (kept > 0) parts.unshift(`${kept} of ${plural(files.length, 'file')} passed and stay migrated`);
  if (parts.length === 0) return 'no file is left migrated, and every file is whole';
  return `${parts.join('; ')}; no other file is left migrated`;
}

/** Undefined for a file that has its old bytes. */
function fateOf(file: ChangedFile): string | undefined {
  const bytes = file.read();
  if (!bytes) return 'went missing while the command ran';
  if (bytes.equals(file.original)) return undefined;
  return file.isMigrated
    ? 'changed or could not be written after being migrated, and could not be restored'
    : 'got edited by the command while not migrated, and those edits stay';
}

function pathsOf(files: readonly ChangedFile[]): string[] {
  return files.map(({ path }) => path);
}

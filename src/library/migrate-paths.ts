import fs from 'node:fs';
import path from 'node:path';
import { compareText, groupBy } from '../base/collections.js';
import { attempt, UsageError } from '../base/errors.js';
import { isFile, relativePath } from '../base/paths.js';
import { readText } from '../config/config-file.js';
import type { FileOutcome } from '../engine/engine.js';
import { type FoundFile, ignoreMatcher } from '../files/find-files.js';
import { selectFiles, type Selection } from '../files/select.js';
import { assembleReport, ownersOf } from '../report/assemble.js';
import type { Report, Verification } from '../report/model.js';
import { listed } from '../report/text.js';
import { SettingsLookup } from '../settings/folder-settings.js';
import { type Settings, settingsFrom, type SourceOptions } from '../settings/options.js';
import { removeLeftovers } from '../source/disk/write.js';
import { DEFAULT_RUNS, FEWEST_RUNS } from '../verify/cap.js';
import { refuseRival } from '../verify/journal/lock.js';
import { recover } from '../verify/journal/recover.js';
import { AllowedSites } from './allowed-sites.js';
import { migrateBatch } from './migrate-batch.js';
import { type Progress, startPhase } from './progress.js';
import { uncommittedAmong } from './uncommitted.js';
import { forgetImportsInUse } from './unused-dependencies.js';
import { writeAll } from './write-all.js';

export interface MigratePathsOptions extends SourceOptions, Selection {
  /** Apply the changes. Default: a dry run. */
  write?: boolean;
  /** A shell command that must pass before the write and after it. Files that make it fail are restored. */
  verify?: string;
  /** The most times to run that command. */
  verifyRuns?: number;
  jobs?: number;
  /** Called when a phase starts, after each of its files, and before each run of the `verify` command. */
  onProgress?: (progress: Progress) => void;
  /** Called before a write over uncommitted changes, and with what `verify` finds of a killed run. */
  onWarning?: (message: string) => void;
  /** Stops the run before its next write, and ends the `verify` command; the promise then rejects. */
  signal?: AbortSignal;
}

/** Migrates files, folders and globs. A bad request rejects with a UsageError; a bad file is part of the report. */
export async function migratePaths(
  paths: readonly string[],
  options: MigratePathsOptions = {},
): Promise<Report> {
  refuseBadOptions(options);
  const cwd = fs.realpathSync(options.cwd ?? '.');
  const ownSettings = settingsFrom({ ...options, cwd });
  if (options.write) refuseRival({ cwd, entries: [] });
  if (options.verify) recover(cwd, options.onWarning);
  const allowed = new AllowedSites(options.allowAt ?? [], cwd, (file) => attempt(() => readText(file)));
  const lookup = new SettingsLookup(cwd);
  const isIncluded = ignoreMatcher(options.include ?? [], cwd, '--include');
  const found = selectFiles(paths.length > 0 ? paths : ['.'], cwd, options, (file) =>
    lookup.around(file).includes(file),
  );
  const isTaken = ({ file }: FoundFile): boolean => !lookup.around(file).ignores(file) || isIncluded(file);
  const files = found.filter(isTaken);
  const ignored = found.filter((each) => !isTaken(each)).map(({ file }) => file);
  if (ownSettings.plugins.length > 0) await (await import('../plugins/plugin.js')).loadPlugins(ownSettings);

  const settingsFor = (file: string): Settings => lookup.settingsFor(file, options);
  // Each set of settings loads its own types and threads, so packages that agree share a batch.
  const batches = groupBy(groupBy(files, ({ file }) => lookup.around(file)).values(), ([first]) =>
    JSON.stringify(settingsFor(first!.file)),
  );
  const ofBatches: FileOutcome[][] = [];
  for (const folders of batches.values()) {
    const batch = folders.flat();
    ofBatches.push(await migrateBatch(batch, settingsFor(batch[0]!.file), { allowed, ignored }, options));
  }
  const outcomes = ofBatches.flat();
  const isSlice = options.since !== undefined || !!options.shard;
  allowed.refuseUnused(
    outcomes.map(({ result }) => result),
    (file) => isSlice && isFile(file),
  );
  if (outcomes.some(({ result }) => result.libEdits)) {
    const { editLibs } = await import('../engine/lib-edits.js');
    outcomes.push(...(await editLibs(outcomes, { ...ownSettings, write: !!options.write })));
  }
  const owners = ownersOf(
    outcomes.map(({ result }) => result.path),
    cwd,
  );

  // No file is written until all are migrated, so none is judged against a half-changed project.
  const verification = await writeOutcomes(outcomes, cwd, options);
  const results = outcomes.map(({ result }) => result);
  forgetImportsInUse(results, cwd);
  const settingsFiles = [...new Set(found.flatMap(({ file }) => lookup.around(file).files))];
  return {
    ...assembleReport(results, owners, allowed.notes),
    ...(settingsFiles.length > 0 && {
      configured: { files: settingsFiles, ignored: ignored.length },
    }),
    ...(verification && { verification }),
  };
}

function refuseBadOptions({ jobs, write, verify, verifyRuns, raiseLib, shard }: MigratePathsOptions): void {
  if (raiseLib && shard)
    throw new UsageError(
      '--raise-lib cannot be used with --shard, as several shards would edit one tsconfig',
    );
  if (jobs !== undefined) requireWholeNumber('--jobs', jobs, 1);
  if (verifyRuns !== undefined) requireWholeNumber('--verify-runs', verifyRuns, FEWEST_RUNS);
  if (verify === undefined) {
    if (verifyRuns !== undefined) throw new UsageError('--verify-runs needs --verify');
    return;
  }
  if (typeof verify !== 'string' || !verify.trim())
    throw new UsageError("--verify takes a command, such as 'npm test'");
  if (!write) throw new UsageError('--verify needs --write, as its command runs on the written files');
}

function requireWholeNumber(flag: string, value: number, least: number): void {
  if (!Number.isSafeInteger(value) || value < least)
    throw new UsageError(`${flag} takes a whole number, ${least} or more`);
}

async function writeOutcomes(
  outcomes: readonly FileOutcome[],
  cwd: string,
  { verify, verifyRuns = DEFAULT_RUNS, signal, onProgress, onWarning }: MigratePathsOptions,
): Promise<Verification | undefined> {
  const writes = outcomes
    .filter(({ write }) => write)
    .sort((a, b) => Number(!a.isConfig) - Number(!b.isConfig) || compareText(a.result.path, b.result.path));
  if (writes.length === 0 && verify === undefined) return undefined;
  const files = writes.map(({ result }) => path.resolve(cwd, result.path));
  refuseRival({ cwd, entries: files.map((file) => ({ file })) });
  const uncommitted = onWarning ? uncommittedAmong(files).map((file) => relativePath(cwd, file)) : [];
  if (uncommitted.length > 0) onWarning?.(`writing over uncommitted changes in ${listed(uncommitted)}`);
  for (const folder of new Set(files.map((file) => path.dirname(file)))) removeLeftovers(folder);
  if (verify === undefined) {
    await writeAll(writes, cwd, startPhase('write', writes.length, onProgress), signal);
    return undefined;
  }
  const { writeVerified } = await import('../verify/verify.js');
  return writeVerified(writes, {
    command: verify,
    cwd,
    maxRuns: verifyRuns,
    signal,
    onRun: (done, migrated) => onProgress?.({ phase: 'verify', done, total: verifyRuns, migrated }),
  });
}

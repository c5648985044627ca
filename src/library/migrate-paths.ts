import fs from 'node:fs';
import path from 'node:path';
import { compareText, groupBy } from '../base/collections.js';
import { UsageError } from '../base/errors.js';
import { relativePath, statOf } from '../base/paths.js';
import type { FileOutcome } from '../engine/engine.js';
import { scanAll } from '../engine/scan.js';
import { Schedule } from '../engine/threads/schedule.js';
import { type FoundFile, ignoreMatcher } from '../files/find-files.js';
import { selectFiles, type Selection } from '../files/select.js';
import { assembleReport, ownersOf } from '../report/assemble.js';
import type { FileResult, Report, Verification } from '../report/model.js';
import { listed } from '../report/text.js';
import { Configuration, overridden } from '../settings/configuration.js';
import { type Settings, settingsFrom, type SourceOptions } from '../settings/options.js';
import { removeLeftovers } from '../source/disk/write.js';
import { DEFAULT_RUNS, FEWEST_RUNS } from '../verify/cap.js';
import { refuseRival } from '../verify/journal/lock.js';
import { recover } from '../verify/journal/recover.js';
import { uncommittedAmong } from './uncommitted.js';
import { forgetImportsInUse } from './unused-dependencies.js';
import { writeAll } from './write-all.js';

export interface Progress {
  phase: 'scan' | 'migrate' | 'write' | 'verify';
  /** Files; under `verify`, the runs of the command so far. */
  done: number;
  /** Files; under `verify`, the cap on runs. */
  total: number;
  /** Under `verify`: how many files are migrated for the run that is starting. */
  migrated?: number;
}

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
  const configuration = new Configuration(cwd);
  const isIncluded = ignoreMatcher(options.include ?? [], cwd, '--include');
  const found = selectFiles(paths.length > 0 ? paths : ['.'], cwd, options, (file) =>
    configuration.scopeOf(file).includes(file),
  );
  const files = found.filter(({ file }) => !configuration.scopeOf(file).ignores(file) || isIncluded(file));
  if (ownSettings.plugins.length > 0) await (await import('../plugins/plugin.js')).loadPlugins(ownSettings);

  const settingsFor = (file: string): Settings =>
    settingsFrom({ ...overridden(configuration.scopeOf(file).options, options), cwd }, !options.shard);
  // Each set of settings loads its own types and threads, so packages that agree share a batch.
  const batches = groupBy(groupBy(files, ({ file }) => configuration.scopeOf(file)).values(), ([first]) =>
    JSON.stringify(settingsFor(first!.file)),
  );
  const ofBatches: FileOutcome[][] = [];
  for (const scopes of batches.values()) {
    const batch = scopes.flat();
    ofBatches.push(await migrateBatch(batch, settingsFor(batch[0]!.file), options));
  }
  const outcomes = ofBatches.flat();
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
  const settingsFiles = [...new Set(found.flatMap(({ file }) => configuration.scopeOf(file).files))];
  return {
    ...assembleReport(results, owners),
    ...(settingsFiles.length > 0 && {
      configured: { files: settingsFiles, ignored: found.length - files.length },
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

async function migrateBatch(
  files: readonly FoundFile[],
  settings: Settings,
  { write = false, jobs, onProgress }: MigratePathsOptions,
): Promise<FileOutcome[]> {
  const settled: FileOutcome[] = [];
  /** These stay skipped, and go through the engine only so that their sites can be counted. */
  const doubted = new Map<string, FileResult>();
  const schedule = new Schedule(settings, jobs);
  try {
    const onScanned = startPhase('scan', files.length, onProgress);
    let scanned = 0;
    for (const [found, verdict] of scanAll(files, settings)) {
      onScanned(++scanned);
      if ('size' in verdict) schedule.add({ ...found, ...verdict, write }, scanned / files.length);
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

function startPhase(
  phase: Progress['phase'],
  total: number,
  onProgress: MigratePathsOptions['onProgress'],
): (done: number) => void {
  onProgress?.({ phase, done: 0, total });
  return (done) => onProgress?.({ phase, done, total });
}

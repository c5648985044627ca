import path from 'node:path';
import { compareText, groupBy } from '../base/collections.js';
import { causeOf, UsageError } from '../base/errors.js';
import { Packages } from '../config/packages.js';
import { newestOfEach, type Note } from '../targets/features.js';
import { decisionsOf } from './decisions.js';
import { type FileResult, findingsOf, type PackageReport, type Report, type Summary } from './model.js';

/** The package of a file: its name in the workspace, if it is in one, and what to call it either way. */
interface Owner {
  member?: string;
  label: string;
}

export type Owners = Map<string, Owner>;

/** The owner of each path's folder. A broken workspace file throws, so ask before anything is written. */
export function ownersOf(paths: readonly string[], cwd: string): Owners {
  const packages = new Packages(cwd);
  try {
    return new Map(
      [...new Set(paths.map((file) => path.posix.dirname(file)))].map((name) => {
        const folder = path.resolve(cwd, name);
        const member = packages.memberName(folder);
        return [name, { member, label: member ?? packages.label(folder) }];
      }),
    );
  } catch (error) {
    throw new UsageError(causeOf(error));
  }
}

/** The report of a run, from one result for each file that it looked at. */
export function assembleReport(
  results: readonly FileResult[],
  owners: Owners,
  notes: readonly Note[] = [],
): Report {
  const ownerOf = (result: FileResult): Owner => owners.get(path.posix.dirname(result.path))!;
  const files = results
    .filter(hasSomethingToSay)
    .map((result) => {
      const { member } = ownerOf(result);
      return member === undefined ? result : { ...result, package: member };
    })
    .sort((a, b) => compareText(a.path, b.path));
  return {
    version: 1,
    summary: summarize(results),
    files,
    decisions: decisionsOf(files),
    packages: [...groupBy(results, (result) => ownerOf(result).label)]
      .map(([name, files]) => packageReport(name, files, ownerOf(files[0]!).member !== undefined))
      .sort((a, b) => compareText(a.name, b.name)),
    notes: [...notes, ...distinctNotes(results)],
  };
}

/** Of the notes on one overridden setting, the one with the newest edition stays. */
function distinctNotes(results: readonly FileResult[]): Report['notes'] {
  const all = results.flatMap(({ notes = [] }) => notes);
  all.sort((a, b) => (a.raise?.year ?? 0) - (b.raise?.year ?? 0));
  const bySubject = new Map(all.map((note) => [note.raise?.setting ?? note.text, note]));
  return [...bySubject.values()].sort((a, b) => compareText(a.text, b.text));
}

function hasSomethingToSay({ changed, skipped, error, findings }: FileResult): boolean {
  return changed || !!skipped || !!error || findings.length > 0;
}

function summarize(files: readonly FileResult[]): Summary {
  const count = (test: (file: FileResult) => unknown): number => files.filter(test).length;
  const sites = groupBy(
    files.flatMap(({ findings }) => findings),
    ({ status }) => status,
  );
  return {
    scanned: count(({ skipped }) => !skipped),
    changed: count(({ changed }) => changed),
    rewritten: sites.get('rewritten')?.length ?? 0,
    held: sites.get('held')?.length ?? 0,
    notices: sites.get('notice')?.length ?? 0,
    skipped: count(({ skipped }) => skipped),
    errors: count(({ error }) => error),
  };
}

function packageReport(name: string, files: FileResult[], isWorkspaceMember: boolean): PackageReport {
  const limits = findingsOf({ files }, 'held').flatMap((finding) => finding.limits ?? []);
  const bySetting = groupBy(limits, ({ setting }) => setting);
  return {
    name,
    isWorkspaceMember,
    summary: summarize(files),
    limits: newestOfEach(limits, ({ setting }) => setting).map((limit) => ({
      ...limit,
      held: bySetting.get(limit.setting)!.length,
    })),
    maybeUnused: [...new Set(files.flatMap(({ droppedImports = [] }) => droppedImports))].sort(),
  };
}

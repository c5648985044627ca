import path from 'node:path';
import { compareText, groupBy } from '../collections.js';
import { causeOf, UsageError } from '../errors.js';
import { Packages } from '../project/packages.js';
import { type FileResult, findingsOf, type PackageReport, type Report, type Summary } from './model.js';

/** The report of a run, from one result for each file that it looked at. */
export function assembleReport(results: readonly FileResult[], cwd: string): Report {
  const packages = new Packages(cwd);
  const byFolder = groupBy(results, (result) => path.posix.dirname(result.path));
  const owned = [...byFolder].flatMap(([folder, inFolder]) => {
    const { member, label } = ownerOf(path.resolve(cwd, folder), packages);
    return inFolder.map((result) => ({
      label,
      result: member === undefined ? result : { ...result, package: member },
    }));
  });
  return {
    version: 1,
    summary: summarize(results),
    files: owned
      .map(({ result }) => result)
      .filter(hasSomethingToSay)
      .sort((a, b) => compareText(a.path, b.path)),
    packages: [...groupBy(owned, ({ label }) => label)]
      .map(([name, members]) =>
        packageReport(
          name,
          members.map(({ result }) => result),
        ),
      )
      .sort((a, b) => compareText(a.name, b.name)),
  };
}

function ownerOf(folder: string, packages: Packages): { member?: string; label: string } {
  try {
    return { member: packages.memberName(folder), label: packages.label(folder) };
  } catch (error) {
    throw new UsageError(causeOf(error));
  }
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

function packageReport(name: string, files: FileResult[]): PackageReport {
  const limits = groupBy(
    findingsOf({ files }, 'held').flatMap((finding) => finding.limits ?? []),
    ({ setting }) => setting,
  );
  return {
    name,
    isWorkspaceMember: files.some((file) => file.package !== undefined),
    summary: summarize(files),
    // The remedy for the newest feature lifts the setting for the older ones too.
    limits: [...limits.values()].map((same) => ({
      ...same.reduce((a, b) => (b.year > a.year ? b : a)),
      held: same.length,
    })),
    maybeUnused: [...new Set(files.flatMap(({ droppedImports = [] }) => droppedImports))].sort(),
  };
}

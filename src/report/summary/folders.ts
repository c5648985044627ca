import { groupBy } from '../../base/collections.js';
import { findingsOf, type Report } from '../model.js';
import { listed, oneLine } from '../text.js';

const MOST_FOLDERS = 4;

/** Where the rewrites are, and the skipped files that may have some. A person can tell a copied library by its folder. */
export function folderLines(report: Report, verbose: boolean): string[] {
  const rewritten = findingsOf(report, 'rewritten').map(({ path }) => path);
  const skipped = report.files.filter(({ mayHoldSites }) => mayHoldSites).map(({ path }) => path);
  const spell = (paths: string[]): string =>
    listed(
      busiestFolders(paths, verbose ? Infinity : MOST_FOLDERS).map(
        ([folder, count]) => `${folder} (${count})`,
      ),
      verbose ? Infinity : MOST_FOLDERS,
    );
  return [
    rewritten.some((path) => path.includes('/')) &&
      `Rewrites by folder: ${spell(rewritten)}. To leave one out, pass --ignore <folder>.`,
    skipped.length > 0 && `Skipped files that may hold sites: ${spell(skipped)}.`,
  ].flatMap((line) => (line ? oneLine(line) : []));
}

/** Splits the paths into folders that do not overlap, the busiest again and again, until there are enough. */
function busiestFolders(paths: readonly string[], enough: number): [folder: string, count: number][] {
  const groups = [paths.map((file) => file.split('/').slice(0, -1))];
  while (groups.length < enough) {
    const index = groups.findIndex((group) => partsOf(group).length > 1);
    if (index === -1) break;
    groups.splice(index, 1, ...partsOf(groups[index]!));
    groups.sort((a, b) => b.length - a.length);
  }
  return groups.map((group) => [group[0]!.slice(0, sharedDepth(group)).join('/') || '.', group.length]);
}

/** Some folders, each as its list of names, grouped by the first name in which they differ. */
function partsOf(folders: string[][]): string[][][] {
  const depth = sharedDepth(folders);
  return [...groupBy(folders, (names) => names[depth]).values()];
}

function sharedDepth([first = [], ...others]: string[][]): number {
  const parting = first.findIndex((name, depth) => others.some((names) => names[depth] !== name));
  return parting === -1 ? first.length : parting;
}

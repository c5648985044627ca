import { groupBy } from '../../base/collections.js';
import { findingsOf, type Report } from '../model.js';
import { listed, oneLine } from '../text.js';

const MOST_FOLDERS = 4;

/** A person can tell a copied library by its folder. */
export function rewrittenFolders(report: Report, verbose: boolean): string[] {
  const paths = findingsOf(report, 'rewritten').map(({ path }) => path);
  if (!paths.some((path) => path.includes('/'))) return [];
  return [`They are in ${spell(paths, verbose)}. --ignore <folder> leaves one out.`];
}

/** A doubted file is left out here, as it is a decision if it has a site. */
export function skippedFolders({ files }: Report, verbose: boolean): string[] {
  const paths = files.filter(({ mayHoldSites, doubt }) => mayHoldSites && !doubt).map(({ path }) => path);
  if (paths.length === 0) return [];
  return [`Skipped files that may hold sites: ${spell(paths, verbose)}. --include <glob> takes them.`];
}

function spell(paths: readonly string[], verbose: boolean): string {
  const most = verbose ? Infinity : MOST_FOLDERS;
  const folders = busiestFolders(paths, most).map(([folder, count]) => `${folder} (${count})`);
  return oneLine(listed(folders, most));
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

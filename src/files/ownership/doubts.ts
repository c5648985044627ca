import path from 'node:path';
import { relativePath } from '../../base/paths.js';
import type { Evidence } from '../../config/evidence.js';
import { foldersDownTo } from '../folders.js';
import type { Commit } from '../git/history.js';
import { properWordsIn } from './attribution.js';

/** Why a file that may hold a site looks like a copy, and how to take it all the same. */
export interface Doubt {
  /** The narrowest value for --include that takes it, from the working directory. */
  include: string;
  evidence: Evidence;
}

const SEVERAL_PEOPLE = 3;
/** A larger commit sweeps over files, whoever they belong to. */
const MOST_FILES_IN_AN_EDIT = 20;
const BOT = /\bbot\b|dependabot|renovate|greenkeeper|github.actions/i;
/** What happens to a copy too: it is tidied, or replaced by a newer release. */
const UPKEEP =
  /\b(?:(?:re)?format(?:ted|ting)|reformat|prettier|(?:es)?lint\w*|whitespace|typos?|upgrad\w*|bump\w*|upstream|v?\d+\.\d+)\b|^(?:style|format)\b/i;

const REFRESH = /\b(?:updat|sync|latest|release)/i;

/** Whether a file's history shows that the project works on it, or that the person it names wrote it here. */
export function isOwnWork(commits: readonly Commit[], { quote }: Evidence, file: string): boolean {
  // To update a file that states its version, or to update it by name, is to replace it.
  const names = [path.parse(file).name, path.basename(path.dirname(file))].map((name) => name.toLowerCase());
  const replaces = (subject: string): boolean =>
    REFRESH.test(subject) &&
    (/\d\.\d+\.\d|\bv\d/.test(quote) ||
      subject
        .toLowerCase()
        .split(/[^\w-]+/)
        .some((word) => names.includes(word)));
  const named = ` ${properWordsIn(quote).join(' ')} `;
  const isNamed = ({ author, isCutOff }: Commit): boolean => {
    const words = properWordsIn(author);
    return !isCutOff && words.length > 1 && named.includes(` ${words.join(' ')} `);
  };
  const edits = commits.filter(
    ({ isEdit, size, author, email, subject }) =>
      isEdit &&
      size <= MOST_FILES_IN_AN_EDIT &&
      !BOT.test(`${author} ${email}`) &&
      !UPKEEP.test(subject) &&
      !replaces(subject),
  );
  // One person may commit under several names, or from several addresses.
  const count = (key: 'author' | 'email'): number =>
    new Set(edits.map((edit) => edit[key].toLowerCase())).size;
  return commits.some(isNamed) || Math.min(count('author'), count('email')) >= SEVERAL_PEOPLE;
}

/** One glob for some files below a folder. It names whole folders, but none that holds one of the `others`. */
export function includeFor(
  files: readonly string[],
  folder: string,
  others: readonly string[],
  cwd: string,
): string {
  const mixed = new Set(others.flatMap((other) => foldersDownTo(folder, path.dirname(other))));
  const widen = (file: string): string => foldersDownTo(folder, file).find((place) => !mixed.has(place))!;
  const places = files.length === 1 ? files : [...new Set(files.map(widen))];
  const escaped = (from: string, to: string): string =>
    relativePath(from, to).replace(/[\\*?[\]{}()!|,]/g, '\\$&');
  const glob =
    places.length === 1
      ? escaped(cwd, places[0]!) || '.'
      : `${escaped(cwd, folder) || '.'}/{${places.map((place) => escaped(folder, place)).join()}}`;
  // With no slash it would match at any depth, and with a dash it would read as a flag.
  return /^[^-].*\/|^.\//.test(glob) ? glob : `./${glob}`;
}

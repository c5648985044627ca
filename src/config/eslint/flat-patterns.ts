import { createRequire } from 'node:module';
import type * as Library from '@eslint/config-array';
import { cached, memoize } from '../../base/collections.js';
import type { Fields } from '../literals/values.js';

// ESLint's own library says what the patterns of a flat config match.

const SCHEMA = { isMatched: { merge: 'replace', validate: 'boolean' } } as const;

function configArray(entries: object[], basePath: string): Library.ConfigArray {
  const { ConfigArray } = createRequire(import.meta.url)('@eslint/config-array') as typeof Library;
  // The first entry has every file linted, whatever its extension.
  return new ConfigArray([{ files: [() => true] }, ...entries], { basePath, schema: SCHEMA }).normalizeSync();
}

/** The patterns of an entry, or undefined if one could not be read. A list inside `files` asks for all of its patterns. */
function patternsOf({ files, ignores, basePath }: Fields): object | undefined {
  const written = Object.entries({ files, ignores, basePath }).filter(([, value]) => value !== undefined);
  const isList = (value: unknown): boolean => value === undefined || Array.isArray(value);
  const areTexts = written.flatMap(([, value]) => [value].flat(2)).every((item) => typeof item === 'string');
  return areTexts && isList(files) && isList(ignores) ? Object.fromEntries(written) : undefined;
}

const arraysOf = memoize<Fields, Map<string, Library.ConfigArray>>(() => new Map());

/** Whether an entry of the config in `folder` applies to a file. Undefined if a pattern could not be read. */
export function flatEntryApplies(entry: Fields, folder: string, file: string): boolean | undefined {
  const patterns = patternsOf(entry);
  if (!patterns) return undefined;
  if (Array.isArray(entry.files) && entry.files.length === 0) return false;
  const array = cached(arraysOf(entry), folder, () =>
    configArray([{ ...patterns, isMatched: true }], folder),
  );
  return (array.getConfig(file) as { isMatched?: boolean } | undefined)?.isMatched === true;
}

/** What some lists of global ignores leave out, with the later ones able to take files back. */
export function flatIgnoreTest(
  entries: { ignores: string[]; basePath: string }[],
  folder: string,
): (file: string) => boolean {
  if (entries.every(({ ignores }) => ignores.length === 0)) return () => false;
  const array = configArray(entries, folder);
  return (file) => array.isFileIgnored(file);
}

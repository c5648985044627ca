import type { Options } from 'prettier';
import lt from 'semver/functions/lt.js';
import { choicesOf, isRecord, Unknown, unknownSpreadsOf } from '../config/literals/values.js';

/** Formatting options, as far as they could be read. */
export interface FormatOptions {
  options: Options;
  /** The configs that hold more than was read. */
  unread: string[];
  /** Whether the project's Prettier writes `a ? b ?? c : d`, where ours adds parentheses. */
  hasBareNullish?: boolean;
}

/** These load code, or are not about layout. Prettier itself passes over the names that it does not know. */
const LEFT_OUT = /^(?:plugin|overrides$|parser$|range|cursor|insertPragma$|endOfLine$)/;

/** Another parser's name, such as a plugin's, is left out: the file's own kind then picks one. */
const PARSERS: unknown[] = ['babel', 'babel-flow', 'babel-ts', 'flow', 'typescript'];

/** The options in a value from a config file. */
export function readOptions(value: unknown, file: string): FormatOptions {
  if (!isRecord(value)) return { options: {}, unread: value === undefined || value === null ? [] : [file] };
  const given = Object.entries(value).filter(
    ([name, setting]) => !LEFT_OUT.test(name) && setting !== undefined,
  );
  const known = given.filter(([, setting]) => !(setting instanceof Unknown));
  const parser = choicesOf(value.parser).find((name) => PARSERS.includes(name));
  return {
    options: Object.fromEntries(parser ? [...known, ['parser', parser]] : known),
    unread: known.length < given.length || unknownSpreadsOf(value).length > 0 ? [file] : [],
  };
}

/** Later readings win. */
export function merge(...readings: FormatOptions[]): FormatOptions {
  return {
    options: Object.assign({}, ...readings.map(({ options }) => options)) as Options,
    unread: [...new Set(readings.flatMap(({ unread }) => unread))],
  };
}

export function plain(options: Options): FormatOptions {
  return { options, unread: [] };
}

/** Where the defaults of an older Prettier differ from ours. */
export function defaultsOf(version: string | undefined): FormatOptions {
  const major = version === undefined ? Infinity : parseInt(version, 10);
  if (major < 2) return plain({ trailingComma: 'none', arrowParens: 'avoid' });
  return plain(major < 3 ? { trailingComma: 'es5' } : {});
}

/** Prettier adds these parentheses from 3.3.3 on. If it is not installed, only its range is known, so the major version decides. */
export function writesBareNullish(version: string | undefined, isInstalled: boolean): boolean {
  return version !== undefined && lt(version, isInstalled ? '3.3.3' : '3.0.0');
}

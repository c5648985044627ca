import type { Options } from 'prettier';
import lt from 'semver/functions/lt.js';
import { choicesOf, isRecord, unknownSpreadsOf } from '../config/literals/values.js';

/** Formatting options, as far as they could be read. */
export interface FormatOptions {
  options: Options;
  /** The configs that hold more than was read. */
  unread: string[];
  /** Whether the project's Prettier writes `a ? b ?? c : d`, where ours adds parentheses. */
  hasBareNullish?: boolean;
}

const FLAG = [true, false];
const COUNT = 'count';

/** The options that bear on scripts, with their values. Plugins are not among them, so none is ever loaded. */
const KNOWN = new Map<string, readonly unknown[] | typeof COUNT>([
  ['printWidth', COUNT],
  ['tabWidth', COUNT],
  ['useTabs', FLAG],
  ['semi', FLAG],
  ['singleQuote', FLAG],
  ['jsxSingleQuote', FLAG],
  ['bracketSpacing', FLAG],
  ['bracketSameLine', FLAG],
  ['jsxBracketSameLine', FLAG],
  ['singleAttributePerLine', FLAG],
  ['experimentalTernaries', FLAG],
  ['requirePragma', FLAG],
  ['checkIgnorePragma', FLAG],
  ['vueIndentScriptAndStyle', FLAG],
  ['svelteIndentScriptAndStyle', FLAG],
  ['quoteProps', ['as-needed', 'consistent', 'preserve']],
  ['trailingComma', ['all', 'es5', 'none']],
  ['arrowParens', ['always', 'avoid']],
  ['objectWrap', ['preserve', 'collapse']],
  ['experimentalOperatorPosition', ['start', 'end']],
  ['embeddedLanguageFormatting', ['auto', 'off']],
]);

/** Another parser's name, such as a plugin's, is left out: the file's own kind then picks one. */
const PARSERS: unknown[] = ['babel', 'babel-flow', 'babel-ts', 'flow', 'typescript'];

export function isFlagOption(name: string): boolean {
  return KNOWN.get(name) === FLAG;
}

/** The known options in a value from a config file. */
export function readOptions(value: unknown, file: string): FormatOptions {
  if (!isRecord(value)) return { options: {}, unread: value === undefined || value === null ? [] : [file] };
  const given = Object.entries(value).filter(([name, setting]) => KNOWN.has(name) && setting !== undefined);
  const valid = given.filter(([name, setting]) => isValid(name, setting));
  const parser = choicesOf(value.parser).find((name) => PARSERS.includes(name));
  return {
    options: Object.fromEntries(parser ? [...valid, ['parser', parser]] : valid),
    unread: valid.length < given.length || unknownSpreadsOf(value).length > 0 ? [file] : [],
  };
}

function isValid(name: string, setting: unknown): boolean {
  const values = KNOWN.get(name)!;
  return values === COUNT ? typeof setting === 'number' && setting >= 0 : values.includes(setting);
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

import path from 'node:path';
import { cached, firstOf } from '../../base/collections.js';
import { causeOf } from '../../base/errors.js';
import { type BabelConfig, babelBlocks, babelConfigFinder } from '../../config/babel.js';
import { choicesOf, type Fields, isRecord, itemsOf, Unknown, valueAt } from '../../config/literals/values.js';
import { compareVersions, isSyntax } from '../features.js';
import { type Reading, type Reader, type Setting, unread, type Unread, versionSetting } from '../setting.js';
import { listedRuntimes, resolveQueries, runsCode } from './browser-support.js';

const PRESET_ENV = /^(?:@babel\/(?:preset-)?|(?:babel-preset-)?)env$/;
const PACKAGES = ['@babel/preset-env', '@babel/core', 'babel-core', 'babel-cli'];
/** When preset-env took each syntax in. */
const PARSES = { nullish: '7.8', logicalAssignment: '7.11' };
/** Before this, a compiled `for...of` needed `Symbol`. */
const COMPILES_SYNTAX = '7.9';
const NOT_LITERAL = 'its targets are only known by running it';

/** A name such as `ie 11`, or what stood in the way of one. */
type Target = string | Unread;

/** Babel's targets, and the syntax that its version can parse. */
export const babel: Reader = ({ packages, dependencies }) => {
  const configsOf = babelConfigFinder(packages);
  const resolved = new Map<BabelConfig, Map<unknown, Target[]>>();
  return (source) => {
    const folder = path.dirname(source.path);
    const configs = configsOf(folder);
    if (configs.length === 0) return [];
    const dependency = firstOf(PACKAGES, (name) => dependencies.used(name, packages.around(folder)));
    const isRecent = !!dependency?.version && compareVersions(dependency.version, COMPILES_SYNTAX) >= 0;
    const readings = configs.flatMap((config) =>
      targetsIn(
        config,
        source.path,
        isRecent,
        cached(resolved, config, () => new Map<unknown, Target[]>()),
      ),
    );
    return [...readings, ...versionSetting('parser', 'Babel', dependency, PARSES)];
  };
};

function targetsIn(
  config: BabelConfig,
  source: string,
  isRecent: boolean,
  resolved: Map<unknown, Target[]>,
): Reading[] {
  const { file, value } = config;
  const blocks = babelBlocks(config, source);
  if (value instanceof Unknown && !value.clues.choices)
    return [unread(file, value.clues.problem ?? 'it is only known by running it')];
  const presets = blocks.flatMap(presetEnvOptions);
  const all = [
    ...blocks.map((block) => block.targets),
    ...presets.map((options) => valueAt(options, 'targets')),
  ];
  return all.flatMap(choicesOf).flatMap((targets): Reading[] => {
    const found = cached(resolved, targets, () => browsersOf(targets, file));
    const list = found.filter((target) => typeof target === 'string');
    const notes = found.filter((target) => typeof target !== 'string');
    if (list.length === 0) return notes;
    const runtimes = listedRuntimes(list);
    const remedyFor: Setting['remedyFor'] = (feature) =>
      isSyntax(feature) && isRecent && presets.length > 0 ? undefined : runtimes.remedyFor(feature);
    const spelling = { key: 'targets', value: targets };
    return [...notes, { ...runtimes, name: "Babel's targets", file, spelling, remedyFor }];
  });
}

function presetEnvOptions({ presets }: Fields): unknown[] {
  return choicesOf(presets)
    .flat()
    .flatMap(choicesOf)
    .flatMap((preset) => {
      const [name, options] = Array.isArray(preset) ? (preset as unknown[]) : [preset];
      const module = name instanceof Unknown ? name.clues.module : name;
      return typeof module === 'string' && PRESET_ENV.test(module) ? [options] : [];
    });
}

/** `node: 'current'` is whatever runs the build, so it says nothing. */
function browsersOf(targets: unknown, file: string): Target[] {
  if (!isRecord(targets)) return answer(itemsOf(targets).filter(Boolean), file);
  return Object.entries(targets).flatMap(([name, value]) =>
    choicesOf(value).flatMap((version) => {
      if (version instanceof Unknown) return [unread(file, NOT_LITERAL)];
      if (name === 'browsers') return browsersOf(version, file);
      if (name === 'esmodules') return version === true ? answer(['supports es6-module'], file) : [];
      const isVersion = typeof version === 'number' || (typeof version === 'string' && /^\d/.test(version));
      return isVersion ? [`${name} ${version}`] : [];
    }),
  );
}

function answer(queries: unknown[], file: string): Target[] {
  if (!queries.every((query) => typeof query === 'string') || queries.some(runsCode))
    return [unread(file, NOT_LITERAL)];
  try {
    return queries.length > 0 ? resolveQueries(queries, file) : [];
  } catch (error) {
    return [unread(file, causeOf(error))];
  }
}

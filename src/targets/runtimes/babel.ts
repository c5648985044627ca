import path from 'node:path';
import { firstOf } from '../../base/collections.js';
import { babelBlocks } from '../../config/babel.js';
import type { Configs } from '../../config/configs.js';
import type { Dependency } from '../../config/dependencies.js';
import type { FoundConfig } from '../../config/literals/read-value.js';
import { choicesOf, type Fields, isRecord, Unknown, valueAt } from '../../config/literals/values.js';
import type { Source } from '../../source/parse.js';
import { compareVersions, type Feature } from '../features.js';
import { type Reading, type Reader, unread, versionRestriction } from '../restriction.js';
import { listedRuntimes, runtimesIn } from './browser-support.js';

const PRESET_ENV = /^(?:@babel\/(?:preset-)?|(?:babel-preset-)?)env$/;
const PACKAGES = ['@babel/preset-env', '@babel/core', 'babel-core', 'babel-cli'];
/** When preset-env took each syntax in. */
const PARSES = { nullish: '7.8', logicalAssignment: '7.11' };
/** Before this, a compiled `for...of` needed `Symbol`. */
const COMPILES_SYNTAX = '7.9';

/** Babel's targets, and the syntax that its version can parse. */
export const babel: Reader = (configs) => (source) => {
  const found = configs.babel(path.dirname(source.path));
  if (found.length === 0) return [];
  return [
    ...found.flatMap((config) => targetsIn(config, source, isRecent(configs, source))),
    ...versionRestriction('parser', 'Babel', versionOf(configs, source), PARSES),
  ];
};

/** Whether preset-env takes a piece of syntax out of a file. With no targets of its own, it follows the browserslist. */
export function isCompiledByBabel(configs: Configs, source: Source, feature: Feature): boolean {
  // Only what holds under every condition counts, and of the environments only that of a release.
  const compilesUnder = (config: FoundConfig): boolean => {
    const env = valueAt(config.value, 'env');
    const others = isRecord(env) ? Object.values(env).filter((block) => block !== env.production) : [];
    const blocks = babelBlocks(config, source.path).filter((block) => !others.includes(block));
    const shared = blocks.find(({ targets }) => targets)?.targets;
    const takesOut = (options: unknown): boolean =>
      choicesOf(valueAt(options, 'targets') ?? shared).some(
        (targets) =>
          targets === undefined || listedRuntimes(runtimesIn(targets, source.path).names).remedyFor(feature),
      );
    return blocks.some((block) =>
      choicesOf(block.presets).every((presets) => presetEnvOptions({ presets }).some(takesOut)),
    );
  };
  return (
    configs
      .babel(path.dirname(source.path))
      .some((config) => choicesOf(config.value).every((value) => compilesUnder({ ...config, value }))) &&
    isRecent(configs, source)
  );
}

function versionOf({ packages, dependencies }: Configs, source: Source): Dependency | undefined {
  return firstOf(PACKAGES, (name) => dependencies.used(name, packages.around(path.dirname(source.path))));
}

function isRecent(configs: Configs, source: Source): boolean {
  return compareVersions(versionOf(configs, source)?.version ?? '0', COMPILES_SYNTAX) >= 0;
}

function targetsIn(config: FoundConfig, source: Source, canCompile: boolean): Reading[] {
  const { file, value } = config;
  if (value instanceof Unknown && !value.clues.choices)
    return [unread(file, value.clues.problem ?? 'it is only known by running it')];
  const blocks = babelBlocks(config, source.path);
  const presets = blocks.flatMap(presetEnvOptions);
  const compiler = canCompile && presets.length > 0 ? 'itself' : undefined;
  return [...blocks, ...presets]
    .flatMap((options) => choicesOf(valueAt(options, 'targets')))
    .flatMap((targets): Reading[] => {
      const { names, problem } = runtimesIn(targets, file);
      const notes = problem ? [unread(file, problem)] : [];
      if (names.length === 0) return notes;
      const spelling = { key: 'targets', value: targets };
      return [...notes, { ...listedRuntimes(names), name: "Babel's targets", file, spelling, compiler }];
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

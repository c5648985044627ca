import path from 'node:path';
import { ts } from '../../base/compiler.cjs';
import type { Configs } from '../../config/configs.js';
import { isChecked } from '../../config/typescript/checking.js';
import { filesReachedBy } from '../../config/typescript/imported-files.js';
import type { TsConfig } from '../../config/typescript/tsconfig.js';
import type { Source } from '../../source/parse.js';
import { type Feature, type FeatureFacts, FEATURES, isSyntax, type Since } from '../features.js';
import { type Reader, type Setting, versionSetting } from '../setting.js';
import { effectiveOptions, yearOf } from './compiler-options.js';

const PARSES: Since = { nullish: '3.7', logicalAssignment: '4.0' };
const DECLARES: Since = { hasOwn: '4.6' };
const ES3 = 1999;

/** The project's own TypeScript, and each tsconfig that compiles the file. */
export const typescript: Reader = (configs) => (source) => {
  const compiling = compilingConfigs(configs, source);
  const settings = [
    ...compiling.map((config) => libSetting(config, effectiveOptions(config, configs.dependencies))),
    ...importingSettings(configs, source, compiling),
  ];
  const isTyped = [undefined, ...compiling].some((config) => isChecked(source, config));
  if (!isTyped && compiling.length === 0) return settings;
  const dependency = configs.dependencies.find('typescript', path.dirname(source.path));
  const since = isTyped ? { ...PARSES, ...DECLARES } : PARSES;
  return [...settings, ...versionSetting('typescript', 'typescript', dependency, since)];
};

/** An app compiles the source of a library that it imports, as through `paths`, unless it refers to that as a project. */
function importingSettings(
  { tsConfigs, packages, dependencies }: Configs,
  source: Source,
  compiling: TsConfig[],
): Setting[] {
  const refersToIt = ({ references }: TsConfig): boolean =>
    references
      .map(ts.resolveProjectReferencePath)
      .some((name) => compiling.some(({ file }) => file === path.resolve(name)));
  return tsConfigs
    .buildsUnder(packages.topOf(path.dirname(source.path)))
    .filter((config) => !compiling.includes(config) && isChecked(source, config) && !refersToIt(config))
    .map((config) => {
      const setting = libSetting(config, effectiveOptions(config, dependencies));
      // Following the imports is slow, so it waits until the config would rule something out.
      const remedyFor: Setting['remedyFor'] = (feature) => {
        const remedy = setting.remedyFor(feature);
        return remedy && filesReachedBy(config).has(source.path) ? remedy : undefined;
      };
      return { ...setting, remedyFor };
    });
}

/**
 * Whether a piece of syntax is gone from a TypeScript file by the time a setting's tool gets it. Under `noEmit`
 * another compiler builds the file: it is trusted to suit the runtime, but may hand a parser what `target` allows.
 */
export function isCompiledDown(
  configs: Configs,
  source: Source,
  feature: Feature,
  kind: Setting['kind'],
): boolean {
  if (source.dialect === 'js' || kind === 'typescript' || kind === 'linter') return false;
  return configs.tsConfigs.compiling(source).every((config) => {
    const { target, noEmit, emitDeclarationOnly } = effectiveOptions(config, configs.dependencies);
    const isBuiltByAnother = kind === 'runtime' && (noEmit || emitDeclarationOnly);
    return target === undefined || yearOf(target) < FEATURES[feature].year || isBuiltByAnother;
  });
}

/** Whether a tsconfig names the edition that the file is built for, with no `lib` that lets a rewrite go beyond it. */
export function declaresEdition(configs: Configs, source: Source): boolean {
  return compilingConfigs(configs, source).some((config) => {
    const year = config.options.target === undefined ? Infinity : yearOf(config.options.target);
    return (
      year < Infinity &&
      (year >= FEATURES.hasOwn.year || !!libSetting(config, config.options).remedyFor('hasOwn'))
    );
  });
}

/** A jsconfig only serves the editor, unless the file is checked. */
function compilingConfigs({ tsConfigs }: Configs, source: Source): TsConfig[] {
  return tsConfigs
    .compiling(source)
    .filter((config) => path.basename(config.file) !== 'jsconfig.json' || isChecked(source, config));
}

/** The built-ins of `lib`, or of the one that `target` implies. */
function libSetting(
  { editionFile: file, hasMissingBase }: TsConfig,
  { lib, target }: ts.CompilerOptions,
): Setting {
  const setting = (name: string, remedyFor: (facts: FeatureFacts) => string | false): Setting => ({
    kind: 'typescript',
    name,
    file,
    remedyFor: (feature) => (!isSyntax(feature) && remedyFor(FEATURES[feature])) || undefined,
  });
  const addIt = (facts: FeatureFacts): string => `add "${facts.lib}" to "lib"`;
  const built = target === undefined ? undefined : yearOf(target);
  // The compiler declares ES5's built-ins for ES3 too, but the engines that it is chosen for lack them.
  if (built === ES3) return setting('"target" es3', ({ year }) => `raise it to ${editionOf(year)}`);
  if (lib) return setting('"lib"', (facts) => !declares(lib, facts) && addIt(facts));
  if (built === undefined) {
    const remedy = 'install the dependencies, or set "lib"';
    return setting('the missing base of "extends"', ({ year }) => hasMissingBase && year >= 2015 && remedy);
  }
  return setting(
    `"target" ${editionOf(built)}`,
    (facts) => built < facts.year && `raise it to ${editionOf(facts.year)}, or ${addIt(facts)}`,
  );
}

function declares(lib: readonly string[], facts: FeatureFacts): boolean {
  const names = lib.filter(Boolean).map((name) => name.replace(/^lib\.|\.d\.ts$/g, ''));
  const hasIt = (name: string): boolean =>
    name === facts.lib || name === 'esnext' || Number(/^es(\d{4})$/.exec(name)?.[1]) >= facts.year;
  return facts.year < 2015 || names.some(hasIt);
}

function editionOf(year: number): string {
  return year < 2015 ? 'es5' : `es${year}`;
}

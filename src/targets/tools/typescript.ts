import path from 'node:path';
import { ts } from '../../base/compiler.cjs';
import type { Configs } from '../../config/configs.js';
import { isChecked } from '../../config/typescript/checking.js';
import { filesReachedBy } from '../../config/typescript/imported-files.js';
import type { LibEdit } from '../../config/typescript/lib-edit.js';
import type { TsConfig } from '../../config/typescript/tsconfig.js';
import type { Source } from '../../source/parse.js';
import { type Feature, type FeatureFacts, FEATURES, isSyntax, type Since } from '../features.js';
import { type Reader, type Restriction, versionRestriction } from '../restriction.js';
import { effectiveOptions, isCoveredBy, libNames, yearOf } from './compiler-options.js';
import { FIRST_WITH, libEditsFor } from './raise-lib.js';

const PARSES: Since = { nullish: '3.7', logicalAssignment: '4.0' };
const DECLARES: Since = { hasOwn: FIRST_WITH.hasOwn };
const ES3 = 1999;

/** The project's own TypeScript, and each tsconfig that compiles the file. */
export const typescript: Reader = (configs) => (source) => {
  const compiling = compilingConfigs(configs, source);
  const settings = [
    ...compiling.map((config) => libRestriction(config, configs, source)),
    ...importingRestrictions(configs, source, compiling),
  ];
  const isTyped = [undefined, ...compiling].some((config) => isChecked(source, config));
  if (!isTyped && compiling.length === 0) return settings;
  const dependency = configs.dependencies.compiler(path.dirname(source.path));
  const since = isTyped ? { ...PARSES, ...DECLARES } : PARSES;
  return [...settings, ...versionRestriction('typescript', 'typescript', dependency, since)];
};

/** An app compiles the source of a library that it imports, as through `paths`, unless it refers to that as a project. */
function importingRestrictions(configs: Configs, source: Source, compiling: TsConfig[]): Restriction[] {
  const { tsConfigs, packages } = configs;
  const refersToIt = ({ references }: TsConfig): boolean =>
    references
      .map(ts.resolveProjectReferencePath)
      .some((name) => compiling.some(({ file }) => file === path.resolve(name)));
  return tsConfigs
    .buildsUnder(packages.topOf(path.dirname(source.path)))
    .filter((config) => !compiling.includes(config) && isChecked(source, config) && !refersToIt(config))
    .map((config) => {
      const setting = libRestriction(config, configs, source);
      // Following the imports is slow, so it waits until the config would rule something out.
      const remedyFor: Restriction['remedyFor'] = (feature) => {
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
  kind: Restriction['kind'],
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
      (year >= FEATURES.hasOwn.year || !!libRestriction(config, configs, source).remedyFor('hasOwn'))
    );
  });
}

/** A jsconfig only serves the editor, unless the file is checked. */
export function compilingConfigs({ tsConfigs }: Configs, source: Source): TsConfig[] {
  return tsConfigs
    .compiling(source)
    .filter((config) => path.basename(config.file) !== 'jsconfig.json' || isChecked(source, config));
}

/** The built-ins of `lib`, or of the one that `target` implies. */
function libRestriction(config: TsConfig, configs: Configs, source: Source): Restriction {
  const { lib, target } = effectiveOptions(config, configs.dependencies);
  const setting = (
    name: string,
    key: string,
    remedyFor: (facts: FeatureFacts) => string | false,
  ): Restriction => {
    const setter = key === 'lib' ? config.libFile : key === 'target' ? config.targetFile : undefined;
    // A base in node_modules is not the user's to edit.
    const isOwn = setter !== undefined && !setter.includes('node_modules');
    return {
      kind: 'typescript',
      name,
      file: isOwn ? setter : config.file,
      spelling: { key: isOwn ? key : 'extends' },
      remedyFor: (feature) => (!isSyntax(feature) && remedyFor(FEATURES[feature])) || undefined,
    };
  };
  const libEdits = (): LibEdit[] | undefined => libEditsFor(config, configs, path.dirname(source.path));
  const built = target === undefined ? undefined : yearOf(target);
  // The compiler declares ES5's built-ins for ES3 too, but the engines that it is chosen for lack them.
  if (built === ES3)
    return setting('"target" es3', 'target', () => 'keep the old form for the engines of ES3');
  if (config.hasMissingBase && config.isLibUnsure) {
    // A `lib` in the base would outrank any `target`.
    const remedy = 'install the dependencies, or set "lib"';
    return setting('the missing base of "extends"', 'extends', ({ year }) => year >= 2015 && remedy);
  }
  const install = config.isLibUnsure ? 'install the dependencies, and ' : '';
  if (lib) {
    const addIt = (facts: FeatureFacts): string | false =>
      facts.year >= 2015 &&
      !isCoveredBy(libNames(lib), facts.lib!) &&
      `${install}add "${facts.lib}" to "lib"`;
    return { ...setting('"lib"', 'lib', addIt), libEdits };
  }
  if (built === undefined) return setting('the default "lib"', 'lib', () => false);
  // Raising `target` is never advised, as it changes the code that is emitted, such as that of class fields.
  const setIt = (facts: FeatureFacts): string | false =>
    built < facts.year && `${install}set "lib" to all that this target implies and "${facts.lib}"`;
  const name = `${config.options.target ? '' : 'the default '}"target" ${built < 2015 ? 'es5' : `es${built}`}`;
  return { ...setting(name, 'target', setIt), libEdits };
}

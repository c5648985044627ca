import path from 'node:path';
import { readValue } from '../../config/literals/read-value.js';
import { isRecord, valueAt } from '../../config/literals/values.js';
import { firstFileIn, searchUpwards } from '../../config/repository.js';
import type { Feature, Since } from '../features.js';
import { type Reader, type Setting, versionSetting } from '../setting.js';

const RUNS_JSHINT = ['jshint', 'grunt-contrib-jshint', 'gulp-jshint'];
const ESVERSIONS: Partial<Record<Feature, number>> = { es2015: 6, nullish: 11 };
const INLINE_ESVERSION = /\/[/*]\s*jshint\s[^*\n]*\b(?:esversion\s*:\s*(\d+)|esnext\s*:\s*true)/;
const STANDARD_PARSES: Since = { nullish: '15', logicalAssignment: '15' };

/** JSHint's `esversion`, in a package that still depends on JSHint. */
export const jsHint: Reader = ({ packages, dependencies }) => {
  const configsOf = searchUpwards((folder) => {
    const manifest = packages.at(folder);
    if (manifest?.fields.jshintConfig) return { file: manifest.file, options: manifest.fields.jshintConfig };
    const file = firstFileIn(folder, ['.jshintrc']);
    return file === undefined ? undefined : { file, options: readValue(file) };
  });
  return (source) => {
    const folder = path.dirname(source.path);
    const [config] = source.path.endsWith('.js') ? configsOf(folder) : [];
    if (!config || !isRecord(config.options)) return [];
    if (!RUNS_JSHINT.some((name) => dependencies.used(name, packages.withMonorepoRoot(folder)))) return [];
    const inline = INLINE_ESVERSION.exec(source.text);
    if (inline) return [esversion(Number(inline[1] ?? 6), source.path)];
    const { esversion: written, esnext, extends: base } = config.options;
    if (written === undefined && !esnext && base) return [];
    return [esversion(Number(written ?? (esnext ? 6 : 5)), config.file)];
  };
};

function esversion(version: number, file: string): Setting {
  const remedyFor: Setting['remedyFor'] = (feature) => {
    if (feature === 'logicalAssignment') return 'move to a linter that parses ??=';
    const first = ESVERSIONS[feature];
    return first !== undefined && version < first ? `set esversion to ${first}` : undefined;
  };
  return { kind: 'linter', name: `JSHint's esversion ${version}`, file, remedyFor };
}

/** These bring their own ESLint config, so their version decides, unless package.json gives them another parser. */
export const standard: Reader =
  ({ packages, dependencies }) =>
  (source) => {
    if (source.dialect !== 'js') return [];
    const manifests = packages.withMonorepoRoot(path.dirname(source.path));
    return ['standard', 'semistandard'].flatMap((name) => {
      const dependency = dependencies.used(name, manifests);
      const hasOtherParser = valueAt(dependency?.manifest.fields, name, 'parser');
      return hasOtherParser ? [] : versionSetting('linter', name, dependency, STANDARD_PARSES);
    });
  };

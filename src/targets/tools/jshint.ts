import path from 'node:path';
import { readValue } from '../../config/literals/read-value.js';
import { isRecord } from '../../config/literals/values.js';
import { firstFileIn, searchUpwards } from '../../config/repository.js';
import type { Since } from '../features.js';
import { raiseFrom, type Reader, type Setting } from '../setting.js';

const RUNS_JSHINT = ['jshint', 'grunt-contrib-jshint', 'gulp-jshint'];
const ESVERSIONS: Since = { es2015: '6', nullish: '11' };

/** JSHint's `esversion`, in a package that still depends on JSHint. A comment that raises it for one file is not read. */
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
    const { esnext, esversion = esnext ? 6 : 5 } = config.options;
    const raise = raiseFrom(String(esversion), ESVERSIONS);
    const remedyFor: Setting['remedyFor'] = (feature) =>
      feature === 'logicalAssignment' ? 'move to a linter that parses ??=' : raise(feature);
    return [
      { kind: 'linter', name: `JSHint's esversion ${String(esversion)}`, file: config.file, remedyFor },
    ];
  };
};

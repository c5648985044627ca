import path from 'node:path';
import { configIn } from '../../config/literals/read-value.js';
import { isRecord } from '../../config/literals/values.js';
import { configUnder } from '../../config/packages.js';
import { searchUpwards } from '../../config/repository.js';
import type { Since } from '../features.js';
import { raiseFrom, type Reader, type Restriction } from '../restriction.js';

const RUNS_JSHINT = ['jshint', 'grunt-contrib-jshint', 'gulp-jshint'];
const ESVERSIONS: Since = { es2015: '6', nullish: '11' };
const INLINE_ESVERSION = /\/[/*]\s*jshint\s[^*\n]*\b(?:esversion\s*:\s*(\d+)|esnext\s*:\s*true)/;

/** JSHint's `esversion`, in a package that still depends on JSHint. */
export const jsHint: Reader = ({ packages, dependencies }) => {
  const configsOf = searchUpwards(
    (folder) => configUnder('jshintConfig', packages.at(folder)) ?? configIn(folder, ['.jshintrc']),
  );
  return (source) => {
    const folder = path.dirname(source.path);
    const [config] = source.path.endsWith('.js') ? configsOf(folder) : [];
    if (!config || !isRecord(config.value)) return [];
    if (!RUNS_JSHINT.some((name) => dependencies.used(name, packages.governing(folder)))) return [];
    const inline = INLINE_ESVERSION.exec(source.text);
    if (inline) return [esversion(Number(inline[1] ?? 6), source.path)];
    const { esversion: written, esnext, extends: base } = config.value;
    if (written === undefined && !esnext && base) return [];
    return [esversion(Number(written ?? (esnext ? 6 : 5)), config.file)];
  };
};

function esversion(version: number, file: string): Restriction {
  const raise = raiseFrom(String(version), ESVERSIONS);
  const remedyFor: Restriction['remedyFor'] = (feature) =>
    feature === 'logicalAssignment' ? 'move to a linter that parses ??=' : raise(feature);
  const spelling = { key: 'esversion', value: version };
  return { kind: 'linter', name: `JSHint's esversion ${version}`, file, spelling, remedyFor };
}

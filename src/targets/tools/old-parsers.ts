import path from 'node:path';
import { valueAt } from '../../config/literals/values.js';
import type { Since } from '../features.js';
import { type Reader, type Restriction, versionRestriction } from '../restriction.js';

/** The linters here bring their own ESLint config, for JavaScript alone. */
const PARSERS: [name: string, kind: Restriction['kind'], since: Since][] = [
  ['standard', 'linter', { nullish: '15', logicalAssignment: '15' }],
  ['semistandard', 'linter', { nullish: '15', logicalAssignment: '15' }],
  ['webpack', 'parser', { nullish: '5', logicalAssignment: '5' }],
  ['uglify-js', 'parser', { es2015: '3.13', nullish: '3.13', logicalAssignment: '3.13.3' }],
];

/** Tools whose version decides which syntax they parse. A peer does not count: a plugin is not built by its host. */
export const oldParsers: Reader =
  ({ packages, dependencies }) =>
  (source) =>
    PARSERS.flatMap(([name, kind, since]) => {
      const dependency = dependencies.used(name, packages.governing(path.dirname(source.path)));
      const isSpared = source.dialect !== 'js' || valueAt(dependency?.manifest.fields, name, 'parser');
      return kind === 'linter' && isSpared ? [] : versionRestriction(kind, name, dependency, since);
    });

import path from 'node:path';
import { valueAt } from '../../config/literals/values.js';
import type { Since } from '../features.js';
import { type Reader, versionSetting } from '../setting.js';

const STANDARD_PARSES: Since = { nullish: '15', logicalAssignment: '15' };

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

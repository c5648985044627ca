import path from 'node:path';
import type { Since } from '../features.js';
import { type Reader, versionSetting } from '../setting.js';

const PARSERS: Record<string, Since> = {
  webpack: { nullish: '5', logicalAssignment: '5' },
  'uglify-js': { es2015: '3.13', nullish: '3.13', logicalAssignment: '3.13.3' },
};

/** Build tools that stop at syntax newer than their parser. A peer does not count: a plugin is not built by its host. */
export const bundlers: Reader =
  ({ packages, dependencies }) =>
  (source) => {
    const manifests = packages.withMonorepoRoot(path.dirname(source.path));
    return Object.entries(PARSERS).flatMap(([name, since]) =>
      versionSetting('parser', name, dependencies.used(name, manifests), since),
    );
  };

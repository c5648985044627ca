import path from 'node:path';
import { raiseFrom, type Reader, type Since } from '../setting.js';

const allSyntaxSince = (version: string): Since => ({
  es2015: version,
  nullish: version,
  logicalAssignment: version,
});

const PARSERS: Record<string, Since> = {
  webpack: { nullish: '5', logicalAssignment: '5' },
  'uglify-js': { ...allSyntaxSince('3.13'), logicalAssignment: '3.13.3' },
  // Before version 3, these two ran uglify-js 2.
  'gulp-uglify': allSyntaxSince('3'),
  'grunt-contrib-uglify': allSyntaxSince('3'),
};

/** Build tools that stop at syntax newer than their parser. A peer does not count: a plugin is not built by its host. */
export const bundlers: Reader =
  ({ packages, dependencies }) =>
  (source) => {
    const manifests = packages.withMonorepoRoot(path.dirname(source.path));
    return Object.entries(PARSERS).flatMap(([name, since]) => {
      const { manifest, version } = dependencies.used(name, manifests) ?? {};
      if (!manifest || !version) return [];
      return [
        {
          kind: 'parser',
          name: `${name} ${version}`,
          file: manifest.file,
          remedyFor: raiseFrom(version, since),
        },
      ];
    });
  };

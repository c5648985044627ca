import path from 'node:path';
import type { Since } from '../features.js';
import { raiseFrom, type Reader } from '../setting.js';

const ACCEPTS: Since = { nullish: '0.133', logicalAssignment: '0.174', hasOwn: '0.218' };

/** The project's own Flow, for the files that it checks. */
export const flow: Reader =
  ({ dependencies, flowConfigs }) =>
  (source) => {
    if (!source.isFlow) return [];
    const folder = path.dirname(source.path);
    const [config] = flowConfigs(folder);
    const dependency = dependencies.find('flow-bin', folder);
    const [version, file] = dependency?.version
      ? [dependency.version, dependency.manifest.file]
      : [config?.version, config?.file];
    return version && file
      ? [{ kind: 'linter', name: `Flow ${version}`, file, remedyFor: raiseFrom(version, ACCEPTS) }]
      : [];
  };

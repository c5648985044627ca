import path from 'node:path';
import type { Since } from '../features.js';
import { raiseFrom, type Reader, versionRestriction } from '../restriction.js';

const ACCEPTS: Since = { nullish: '0.133', logicalAssignment: '0.174', hasOwn: '0.218' };

/** The project's own Flow, for the files that it checks. */
export const flow: Reader =
  ({ dependencies, flowConfigs }) =>
  (source) => {
    if (!source.isFlow) return [];
    const folder = path.dirname(source.path);
    const [config] = flowConfigs(folder);
    const dependency = dependencies.find('flow-bin', folder);
    if (dependency?.version || !config?.version)
      return versionRestriction('linter', 'Flow', dependency, ACCEPTS);
    const { version, file } = config;
    return [{ kind: 'linter', name: `Flow ${version}`, file, remedyFor: raiseFrom(version, ACCEPTS) }];
  };

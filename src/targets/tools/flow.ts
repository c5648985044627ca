import path from 'node:path';
import type { Since } from '../features.js';
import { type Reader, versionRestriction } from '../restriction.js';

const ACCEPTS: Since = { nullish: '0.133', logicalAssignment: '0.174', hasOwn: '0.218' };

/** The project's own Flow, for the files that it checks. */
export const flow: Reader =
  ({ dependencies }) =>
  ({ isFlow, path: file }) =>
    isFlow
      ? versionRestriction('linter', 'Flow', dependencies.find('flow-bin', path.dirname(file)), ACCEPTS)
      : [];

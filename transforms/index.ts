import { mayHaveNotice } from './audit/text-test.js';
import { mayHaveDefault } from './destructure-defaults/text-test.js';
import { mayHaveGuardedLoop } from './for-in-keys/text-test.js';
import { mayUseHelper } from './has-helpers/text-test.js';
import { mayHaveOwnCheck } from './has-own/text-test.js';
import type { Modes, Transform } from './transform.js';

export interface Step {
  /** False only if the text holds no site. It runs on every file, before any parser is loaded. */
  mayApply: (text: string, modes: Modes) => boolean;
  /** How a comment would name the new code. */
  newForm?: RegExp;
  load: () => Promise<{ default: Transform }>;
}

const HAS_OWN = /\bObject\.hasOwn\b|\bhasOwn\(\)/;

/** The transforms, in the order in which they run. */
export const TRANSFORMS = {
  'has-helpers': { mayApply: mayUseHelper, newForm: HAS_OWN, load: () => import('./has-helpers/index.js') },
  'has-own': { mayApply: mayHaveOwnCheck, newForm: HAS_OWN, load: () => import('./has-own/index.js') },
  'for-in-keys': {
    mayApply: mayHaveGuardedLoop,
    newForm: /\bObject\.(?:keys|values|entries)\b|\bfor(?:[- ]|\.{2,3}|…)of\b/,
    load: () => import('./for-in-keys/index.js'),
  },
  'destructure-defaults': {
    mayApply: mayHaveDefault,
    newForm: /\bdestructuring\b|\bnullish coalescing|\boptional chaining|[\s`(]\?[?.](?![\w?])/i,
    load: () => import('./destructure-defaults/index.js'),
  },
} satisfies Record<string, Step>;

/** Reports on the original text, and never edits. */
export const AUDIT: Step = { mayApply: mayHaveNotice, load: () => import('./audit/index.js') };

export type TransformName = keyof typeof TRANSFORMS;

export const TRANSFORM_NAMES = Object.keys(TRANSFORMS) as TransformName[];

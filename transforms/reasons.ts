import type { NOTICES } from './audit/reasons.js';
import { REASONS as DEFAULTS } from './destructure-defaults/reasons.js';
import { REASONS as LOOPS } from './for-in-keys/reasons.js';
import { REASONS as HELPERS } from './has-helpers/reasons.js';
import { REASONS as OWN_CHECKS } from './has-own/reasons.js';
import { REASONS as SHARED } from './shared-reasons.js';

export { NOTICES } from './audit/reasons.js';

/** What a reason code says. Codes are stable; sentences may improve. */
interface Sentences {
  /** A short sentence on why the site is held, and then what the user can do. */
  held?: string;
  /** What changes when --allow or --unsafe makes the rewrite. */
  difference?: string;
}

const REASONS = { ...SHARED, ...HELPERS, ...OWN_CHECKS, ...LOOPS, ...DEFAULTS } satisfies Record<
  string,
  Sentences
>;

type CodeWith<Field extends keyof Sentences> = {
  [Code in keyof typeof REASONS]: Field extends keyof (typeof REASONS)[Code] ? Code : never;
}[keyof typeof REASONS];

export type HoldReason = CodeWith<'held'>;
export type Difference = CodeWith<'difference'>;
export type NoticeReason = keyof typeof NOTICES;
export type Reason = HoldReason | Difference | NoticeReason;

function sentencesOf<Field extends keyof Sentences>(field: Field): Record<CodeWith<Field>, string> {
  const pairs = Object.entries<Sentences>(REASONS).map(([code, sentences]) => [code, sentences[field]]);
  return Object.fromEntries(pairs.filter(([, sentence]) => sentence)) as Record<CodeWith<Field>, string>;
}

export const HOLDS = sentencesOf('held');
export const DIFFERENCES = sentencesOf('difference');

/** Every code that --allow takes. */
export const ALLOWABLE = Object.keys(DIFFERENCES).sort() as Difference[];

/** The codes that --unsafe stands for. The others have to be asked for by name. */
export const UNSAFE = ALLOWABLE.filter(
  (code) => !['missing-object', 'stale-values', 'override', 'one-sided-check'].includes(code),
);

export function isDifference(reason: string): reason is Difference {
  return Object.hasOwn(DIFFERENCES, reason);
}

export function isHoldReason(reason: string): reason is HoldReason {
  return Object.hasOwn(HOLDS, reason);
}

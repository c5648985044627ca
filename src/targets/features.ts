import { groupBy } from '../base/collections.js';
import type { Evidence } from '../config/evidence.js';

export const TARGETS = [
  'es2015',
  'es2016',
  'es2017',
  'es2018',
  'es2019',
  'es2020',
  'es2021',
  'es2022',
  'esnext',
] as const;

export type TargetName = (typeof TARGETS)[number];

export interface FeatureFacts {
  label: string;
  year: number;
  /** For a built-in: the TypeScript lib that declares it. Syntax has none, and can be compiled down. */
  lib?: string;
}

/** Everything that new code can need from its runtime. */
export const FEATURES = {
  hasOwn: { label: 'Object.hasOwn', year: 2022, lib: 'es2022.object' },
  logicalAssignment: { label: '??=', year: 2021 },
  nullish: { label: '??', year: 2020 },
  entries: { label: 'Object.entries', year: 2017, lib: 'es2017.object' },
  es2015: { label: 'for...of and destructuring', year: 2015 },
  keys: { label: 'Object.keys', year: 2009, lib: 'es5' },
} satisfies Record<string, FeatureFacts>;

export type Feature = keyof typeof FEATURES;

/** The first version of a runtime or a tool that takes each feature. One that is left out is no trouble for any version. */
export type Since = Partial<Record<Feature, string>>;

/** Under browserslist's names. Electron goes by the Chromium in it. */
export const RUNTIMES = {
  node: { hasOwn: '16.9', logicalAssignment: '15', nullish: '14', entries: '7', es2015: '6', keys: '0' },
  chrome: { hasOwn: '93', logicalAssignment: '85', nullish: '80', entries: '54', es2015: '51', keys: '5' },
  edge: { hasOwn: '93', logicalAssignment: '85', nullish: '80', entries: '14', es2015: '15' },
  firefox: { hasOwn: '92', logicalAssignment: '79', nullish: '74', entries: '47', es2015: '53', keys: '4' },
  safari: {
    hasOwn: '15.4',
    logicalAssignment: '14',
    nullish: '13.1',
    entries: '10.1',
    es2015: '10',
    keys: '5',
  },
  ios_saf: {
    hasOwn: '15.4',
    logicalAssignment: '14',
    nullish: '13.4',
    entries: '10.3',
    es2015: '10',
    keys: '5',
  },
  opera: { hasOwn: '79', logicalAssignment: '71', nullish: '67', entries: '41', es2015: '38', keys: '12' },
  op_mob: { hasOwn: '66', logicalAssignment: '60', nullish: '57', entries: '41', es2015: '41', keys: '12' },
  samsung: { hasOwn: '17', logicalAssignment: '14', nullish: '13', entries: '6', es2015: '5' },
  electron: { hasOwn: '14', logicalAssignment: '10', nullish: '8', entries: '1.5', es2015: '1.2' },
} satisfies Record<string, Since>;

export function isSyntax(feature: Feature): boolean {
  return !('lib' in FEATURES[feature]);
}

/** Where code runs: on Node, in browsers, or on either or something else. */
export type Platform = 'node' | 'browsers' | 'any';

/** A setting that keeps a feature out of a package. */
export interface Limit {
  setting: string;
  /** The config that holds it, as `setting` spells it. */
  file?: string;
  /** How to lift it. */
  remedy: string;
  /** The edition that brought the feature. */
  year: number;
  /** The runtimes that lack the feature. Missing for a setting of a linter or a parser. */
  givesUp?: string;
  /** The platform that `givesUp` speaks of. */
  platform?: Platform;
  /** The flag that lifts it. Missing if only a change to the project does. */
  flag?: '--target' | '--raise-lib';
  /** Set if it stands for a linter or a build, which may refuse the new code whatever the flag says. */
  isTool?: boolean;
  /** The setting as it is written. Where lifting it gives nothing up, the runtimes that show so follow. */
  evidence: Evidence[];
}

/** Of the limits that are alike, that on the newest feature: what lifts it lifts the others too. */
export function newestOfEach(limits: readonly Limit[], kindOf: (limit: Limit) => unknown): Limit[] {
  return [...groupBy(limits, kindOf).values()].map((same) =>
    same.reduce((a, b) => (b.year > a.year ? b : a)),
  );
}

/** A flag as it is typed. --target is a ceiling too, so any lower edition would hold sites that are rewritten now. */
export function wordsOf(flag: NonNullable<Limit['flag']>): string[] {
  return flag === '--target' ? [flag, `es${FEATURES.hasOwn.year}`] : [flag];
}

/** Something to tell the user once, however many files it concerns. */
export interface Note {
  kind:
    | 'assumed-target'
    | 'unread-config'
    | 'overridden'
    | 'other-formatter'
    | 'changed-file'
    | 'stale-suppressions'
    | 'missing-types';
  /** A whole sentence. */
  text: string;
  /** The config that it is about, as `text` spells it. */
  file?: string;
  /** The setting that was overridden, and the edition that it has to be raised to. */
  raise?: Pick<Limit, 'setting' | 'year'>;
}

export function compareVersions(a: string, b: string): number {
  const partOf = (version: string, index: number): number => parseInt(version.split('.')[index] ?? '0', 10);
  return [0, 1, 2].map((index) => partOf(a, index) - partOf(b, index)).find(Boolean) ?? 0;
}

/** Tools take 3, 5, 6, 7 and so on, or a year. NaN, as for `latest`, is below no year. */
export function yearOfEdition(edition: number): number {
  if (edition < 2015) return edition < 6 ? 2009 : 2009 + edition;
  return edition;
}

export function runtimesWithout(feature: Feature, platform: Platform): string {
  const { node, chrome, firefox, safari } = RUNTIMES;
  const browsers = `Chrome ${chrome[feature]}, Firefox ${firefox[feature]} and Safari ${safari[feature]}`;
  return {
    node: `Node older than ${node[feature]}`,
    browsers: `browsers older than ${browsers}`,
    any: `runtimes older than Node ${node[feature]}, ${browsers}`,
  }[platform];
}

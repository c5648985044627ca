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
  /** The first version with support, under browserslist's names. */
  since: Record<
    'node' | 'chrome' | 'edge' | 'firefox' | 'safari' | 'ios_saf' | 'opera' | 'op_mob' | 'samsung',
    string
  >;
}

/** Everything that new code can need from its runtime. */
export const FEATURES = {
  hasOwn: {
    label: 'Object.hasOwn',
    year: 2022,
    lib: 'es2022.object',
    since: {
      node: '16.9',
      chrome: '93',
      edge: '93',
      firefox: '92',
      safari: '15.4',
      ios_saf: '15.4',
      opera: '79',
      op_mob: '66',
      samsung: '17',
    },
  },
  logicalAssignment: {
    label: '??=',
    year: 2021,
    since: {
      node: '15',
      chrome: '85',
      edge: '85',
      firefox: '79',
      safari: '14',
      ios_saf: '14',
      opera: '71',
      op_mob: '60',
      samsung: '14',
    },
  },
  nullish: {
    label: '??',
    year: 2020,
    since: {
      node: '14',
      chrome: '80',
      edge: '80',
      firefox: '74',
      safari: '13.1',
      ios_saf: '13.4',
      opera: '67',
      op_mob: '57',
      samsung: '13',
    },
  },
  entries: {
    label: 'Object.entries',
    year: 2017,
    lib: 'es2017.object',
    since: {
      node: '7',
      chrome: '54',
      edge: '14',
      firefox: '47',
      safari: '10.1',
      ios_saf: '10.3',
      opera: '41',
      op_mob: '41',
      samsung: '6',
    },
  },
  es2015: {
    label: 'for...of and destructuring',
    year: 2015,
    since: {
      node: '6',
      chrome: '51',
      edge: '15',
      firefox: '53',
      safari: '10',
      ios_saf: '10',
      opera: '38',
      op_mob: '41',
      samsung: '5',
    },
  },
  keys: {
    label: 'Object.keys',
    year: 2009,
    lib: 'es5',
    since: {
      node: '0',
      chrome: '5',
      edge: '12',
      firefox: '4',
      safari: '5',
      ios_saf: '5',
      opera: '12',
      op_mob: '12',
      samsung: '1',
    },
  },
} satisfies Record<string, FeatureFacts>;

export type Feature = keyof typeof FEATURES;

export function isSyntax(feature: Feature): boolean {
  return !('lib' in FEATURES[feature]);
}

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
}

/** Something to tell the user once, however many files it concerns. */
export interface Note {
  /** No runtime is declared; a config could not be read; --target overrode a setting that is still too low; or the formatter is not ours. */
  kind: 'assumed-target' | 'unread-config' | 'overridden' | 'other-formatter';
  /** A whole sentence. */
  text: string;
  /** The config that it is about, as `text` spells it. */
  file?: string;
  /** The setting that was overridden, and the edition that it has to be raised to. */
  raise?: Pick<Limit, 'setting' | 'year'>;
}

export function compareVersions(a: string, b: string): number {
  const [first, second] = [a, b].map((version) => version.split('.').map((part) => parseInt(part, 10))) as [
    number[],
    number[],
  ];
  return [0, 1, 2].map((part) => (first[part] ?? 0) - (second[part] ?? 0)).find(Boolean) ?? 0;
}

/** Tools take 3, 5, 6, 7 and so on, or a year. NaN, as for `latest`, is below no year. */
export function yearOfEdition(edition: number): number {
  if (edition < 2015) return edition < 6 ? 2009 : 2009 + edition;
  return edition;
}

export function runtimesWithout(feature: Feature): string {
  const { node, chrome, firefox, safari } = FEATURES[feature].since;
  return `what is older than Node ${node}, Chrome ${chrome}, Firefox ${firefox} and Safari ${safari}`;
}

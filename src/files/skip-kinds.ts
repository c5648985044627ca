export interface SkipKind {
  /** A few words that read well after a count: "12 build output". */
  label: string;
  /** Whether `--include`, or naming the file, takes it after all. */
  isLiftable: boolean;
}

/** Every reason to skip a file, by its stable code, in the order that a summary lists them. */
export const SKIPS = {
  'build-output': { label: 'build output', isLiftable: true },
  generated: { label: 'generated', isLiftable: true },
  'source-map': { label: 'compiled, with a source map', isLiftable: true },
  vendored: { label: 'vendored', isLiftable: true },
  fixture: { label: 'in fixtures or snapshots', isLiftable: true },
  'nested-repository': { label: 'in another repository', isLiftable: true },
  'eslint-ignored': { label: 'ignored by ESLint', isLiftable: true },
  'prettier-ignored': { label: 'in folders that Prettier ignores', isLiftable: true },
  minified: { label: 'minified', isLiftable: false },
  declaration: { label: 'with types only', isLiftable: false },
  'ignore-comment': { label: 'with an ignore comment', isLiftable: false },
  symlink: { label: 'linked from outside', isLiftable: false },
  unreadable: { label: 'unreadable, with nothing to migrate', isLiftable: false },
} as const satisfies Record<string, SkipKind>;

export type SkipReason = keyof typeof SKIPS;

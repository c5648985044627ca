import path from 'node:path';
import { memoize } from '../../base/collections.js';
import { relativePath } from '../../base/paths.js';
import type { Configs } from '../../config/configs.js';
import { configIn } from '../../config/literals/read-value.js';
import { isRecord, valueAt } from '../../config/literals/values.js';
import { searchUpwards } from '../../config/repository.js';
import type { Note } from '../features.js';

/** The rules that may report the code that each transform replaces, under any plugin's prefix. */
const SATISFIED: Record<string, RegExp | undefined> = {
  'has-helpers': /restricted|underscore|object-has-?own|no-require-imports/,
  'has-own': /restricted|prototype-builtins|object-has-?own|unbound-method|no-unsafe-/,
  'for-in-keys': /restricted|for-in|no-continue|max-depth|complexity/,
  'destructure-defaults':
    /restricted|nullish|logical-assignment|eqeqeq|null$|undefined|destructuring|ternary|negated|reassign|complexity/,
};
const OTHER_LOCATION = /--suppressions-location[= ]+\\?["']?([\w./-]+)/;

/** The paths in such a file start at the folder that ESLint runs in. */
const suppressionsIn = memoize(({ packages }: Configs) =>
  searchUpwards((folder) => {
    const scripts = JSON.stringify(packages.at(folder)?.fields.scripts ?? '');
    const config = configIn(folder, [OTHER_LOCATION.exec(scripts)?.[1] ?? 'eslint-suppressions.json']);
    return config && { ...config, folder };
  }),
);

/** ESLint fails while its bulk suppressions count more problems than a file has. */
export function pruningNotes(configs: Configs, source: string, transforms: readonly string[]): Note[] {
  return suppressionsIn(configs)(path.dirname(source)).flatMap(
    ({ file: absolute, folder, value: counts }) => {
      const counted = valueAt(counts, relativePath(folder, source));
      const rules = isRecord(counted) ? Object.keys(counted) : [];
      if (!rules.some((rule) => transforms.some((name) => SATISFIED[name]?.test(rule)))) return [];
      const file = relativePath(configs.cwd, absolute);
      const text = `${file} counts problems that the new code may no longer have, so ESLint fails until you run it with --prune-suppressions. Under --verify, give it --pass-on-unpruned-suppressions.`;
      return { kind: 'stale-suppressions', file, text };
    },
  );
}

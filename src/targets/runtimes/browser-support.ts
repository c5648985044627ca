import { createRequire } from 'node:module';
import type Browserslist from 'browserslist';
import { firstOf } from '../../base/collections.js';
import { causeOf } from '../../base/errors.js';
import { choicesOf, isRecord, itemsOf, Unknown } from '../../config/literals/values.js';
import { compareVersions, type Feature, FEATURES, RUNTIMES, type Since } from '../features.js';
import type { Restriction } from '../restriction.js';

const SAME_ENGINE = new Map([
  ['and_chr', 'chrome'],
  ['android', 'chrome'],
  ['and_ff', 'firefox'],
  ['ios', 'ios_saf'],
  ['opera_mobile', 'op_mob'],
]);
const RUNS_CODE = /\bextends\s|\bbrowserslist\s+config\b|\bin\s+(?!my\s)\S+\s+stats\b/i;

export function loadBrowserslist(): typeof Browserslist {
  // Its advice to update the data is about this tool's copy, which users cannot act on.
  process.env.BROWSERSLIST_IGNORE_OLD_DATA ??= 'true';
  return createRequire(import.meta.url)('browserslist') as typeof Browserslist;
}

/** Whether browserslist would load a package to answer a query. */
export function runsCode(query: string): boolean {
  return RUNS_CODE.test(query);
}

/**
 * Names such as `safari 15.2-15.3`. The data has only the newest version of a mobile browser, so the desktop one's
 * stand in for the rest. It may also be older than the project's, which can then name versions that it lacks.
 */
export function resolveQueries(queries: readonly string[], file: string): string[] {
  return loadBrowserslist()(queries, { path: file, mobileToDesktop: true, ignoreUnknownVersions: true });
}

/** Names such as `ie 11`, and what stood in the way of more. */
interface Runtimes {
  names: string[];
  problem?: string;
}

/** A `targets` as Babel and swc take it: queries, or versions by name. `node: 'current'` says nothing. */
export function runtimesIn(targets: unknown, file: string): Runtimes {
  if (!isRecord(targets)) return answer(itemsOf(targets).filter(Boolean), file);
  const parts = Object.entries(targets).flatMap(([name, value]) =>
    choicesOf(value).map((version): Runtimes => {
      if (name === 'browsers' || version instanceof Unknown) return runtimesIn(version, file);
      if (name === 'esmodules') return answer(version === true ? ['supports es6-module'] : [], file);
      const isVersion = typeof version === 'number' || (typeof version === 'string' && /^\d/.test(version));
      return { names: isVersion ? [`${name} ${version}`] : [] };
    }),
  );
  return { names: parts.flatMap(({ names }) => names), problem: firstOf(parts, ({ problem }) => problem) };
}

function answer(queries: unknown[], file: string): Runtimes {
  if (!queries.every((query) => typeof query === 'string') || queries.some(runsCode))
    return { names: [], problem: 'its targets are only known by running it' };
  try {
    return { names: queries.length > 0 ? resolveQueries(queries, file) : [] };
  } catch (error) {
    return { names: [], problem: causeOf(error) };
  }
}

/** What a list of names such as `ie 11` and `node 14` makes of a setting. */
export function listedRuntimes(
  names: readonly string[],
): Pick<Restriction, 'kind' | 'platform' | 'remedyFor'> {
  const nodes = names.filter((name) => name.startsWith('node ')).length;
  return {
    kind: 'runtime',
    platform: nodes === 0 ? 'browsers' : nodes === names.length ? 'node' : 'any',
    remedyFor: (feature) =>
      names.some((name) => lacks(name, feature)) ? `drop what lacks ${FEATURES[feature].label}` : undefined,
  };
}

/** False for a browser with no data, such as Opera Mini. */
function lacks(browser: string, feature: Feature): boolean {
  const [name, version] = browser.split(' ') as [string, string];
  const { year } = FEATURES[feature];
  if (name === 'ie' || name === 'ie_mob') return year >= 2015 || parseFloat(version) < 9;
  // Android's own numbers end at 4.4, and all of those have ES5.
  if (name === 'android' && year < 2015) return false;
  const first = (RUNTIMES as Record<string, Since | undefined>)[SAME_ENGINE.get(name) ?? name]?.[feature];
  return typeof first === 'string' && /^\d/.test(version) && compareVersions(version, first) < 0;
}

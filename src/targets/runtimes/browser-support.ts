import { createRequire } from 'node:module';
import type Browserslist from 'browserslist';
import { compareVersions, type Feature, FEATURES, RUNTIMES, type Since } from '../features.js';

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

/** Which browsers to drop for a feature, if any. */
export function dropLacking(browsers: readonly string[], feature: Feature): string | undefined {
  const lacking = [...new Set(browsers)].filter((browser) => lacks(browser, feature));
  if (lacking.length === 0) return undefined;
  return `drop ${lacking.slice(0, 3).join(', ')}${lacking.length > 3 ? ` and ${lacking.length - 3} more` : ''}`;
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

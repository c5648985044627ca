import { isRecord, valueAt } from '../literals/values.js';
import type { EslintConfigs } from './configs.js';

/** The options that the project's own ESLint config gives a rule for a file. Undefined if it gives none, or turns it off. */
export function ruleOptions(eslint: EslintConfigs, file: string, rule: string): unknown[] | undefined {
  const settings = eslint
    .blocksFor(file)
    .flatMap(({ options }) => (isRecord(options) ? [options] : []))
    .flatMap(({ rules }) => (isRecord(rules) && Object.hasOwn(rules, rule) ? [[rules[rule]].flat()] : []));
  const severity = settings.at(-1)?.[0];
  if (severity === 0 || severity === 'off') return undefined;
  // A severity on its own keeps the options that were set before it.
  return settings.findLast((setting) => setting.length > 1)?.slice(1);
}

/** The selectors of `no-restricted-syntax`, if all of them are plain. */
export function restrictedSyntax(eslint: EslintConfigs, file: string): string[] | undefined {
  const selectors = ruleOptions(eslint, file, 'no-restricted-syntax')?.map((option) =>
    typeof option === 'string' ? option : valueAt(option, 'selector'),
  );
  return selectors?.every((selector) => typeof selector === 'string') ? selectors : undefined;
}

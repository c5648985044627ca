import { choicesOf, isRecord, valueAt } from '../literals/values.js';
import type { EslintConfigs } from './configs.js';

/** The options that ESLint gives a rule for a file, and the config that has them. Undefined if it gives none, or turns the rule off. */
export function ruleOptions(
  eslint: EslintConfigs,
  source: string,
  rule: string,
): { file: string; options: unknown[] } | undefined {
  const settings = eslint.blocksFor(source).flatMap(({ file, options }) => {
    const rules = isRecord(options) ? options.rules : undefined;
    if (!isRecord(rules) || !Object.hasOwn(rules, rule)) return [];
    const choices = choicesOf(rules[rule]).map((choice) => [choice].flat());
    return { file, severity: choices[0]?.[0], options: choices.flatMap((choice) => choice.slice(1)) };
  });
  const severity = settings.at(-1)?.severity;
  // A severity on its own keeps the options that were set before it.
  return severity === 0 || severity === 'off'
    ? undefined
    : settings.findLast(({ options }) => options.length > 0);
}

/** The selectors of `no-restricted-syntax`, each list split up. One that could not be read is empty. */
export function restrictedSyntax(
  eslint: EslintConfigs,
  source: string,
): { file: string; selectors: string[] } | undefined {
  const setting = ruleOptions(eslint, source, 'no-restricted-syntax');
  const selectors = setting?.options.flatMap((option) => {
    const list = typeof option === 'string' ? option : valueAt(option, 'selector');
    return typeof list === 'string' ? list.split(/,(?![^[(]*[\])])/).map((selector) => selector.trim()) : '';
  });
  return setting && { file: setting.file, selectors: selectors! };
}

import { choicesOf, isRecord, valueAt } from '../literals/values.js';
import type { EslintConfigs } from './configs.js';

const SEVERITIES: unknown[] = [0, 1, 2, 'off', 'warn', 'error'];

/** The options that ESLint gives a rule for a file, and the config that has them. Undefined if it gives none, or turns the rule off. */
export function ruleOptions(
  eslint: EslintConfigs,
  source: string,
  rule: string,
): { file: string; options: unknown[] } | undefined {
  const settings = eslint.blocksFor(source).flatMap(({ file, options }) => {
    const rules = isRecord(options) ? options.rules : undefined;
    if (!isRecord(rules) || !Object.hasOwn(rules, rule)) return [];
    // `CI ? 'error' : 'off'` counts as on, with the options of both sides.
    const choices = choicesOf(rules[rule]).map((choice) => [choice].flat());
    const isOff = choices.every(([severity]) => severity === 0 || severity === 'off');
    const rest = choices.flat().slice(1);
    return { file, isOff, options: rest.filter((option) => !SEVERITIES.includes(option)) };
  });
  // A severity on its own keeps the options that were set before it.
  return settings.at(-1)?.isOff ? undefined : settings.findLast(({ options }) => options.length > 0);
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

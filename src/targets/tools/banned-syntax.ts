import { choicesOf, isRecord, valueAt } from '../../config/literals/values.js';
import type { Feature } from '../features.js';
import type { Reader, Setting } from '../setting.js';

const RULE = 'no-restricted-syntax';

/** Only a selector that takes in all of a kind of node. */
const BANS: [RegExp, Feature][] = [
  [/^(?:ForOfStatement|ObjectPattern|AssignmentPattern)$/, 'es2015'],
  [/^LogicalExpression\[operator=['"]\?\?['"]\]$/, 'nullish'],
  [/^AssignmentExpression\[operator=['"]\?\?=['"]\]$/, 'logicalAssignment'],
];

/** Syntax that ESLint's `no-restricted-syntax` forbids in a file. */
export const bannedSyntax: Reader =
  ({ eslint }) =>
  (source) => {
    const entries = eslint.blocksFor(source.path).flatMap(({ file, options }) => {
      const rules = isRecord(options) ? options.rules : undefined;
      return isRecord(rules) && RULE in rules ? [{ file, entry: choicesOf(rules[RULE]).flat() }] : [];
    });
    const level = entries.at(-1)?.entry[0];
    // An entry with a level alone keeps the selectors of the one before it.
    const listing = entries.findLast(({ entry }) => entry.length > 1);
    if (!listing || level === 0 || level === 'off') return [];
    const selectors = listing.entry.slice(1).flatMap(selectorsOf);
    // A `for...in` that is banned too is excused from the rule, and its `for...of` will be as well.
    const binding = selectors.filter(
      (name) => name !== 'ForOfStatement' || !selectors.includes('ForInStatement'),
    );
    return BANS.flatMap(([pattern, banned]): Setting[] => {
      const selector = binding.find((name) => pattern.test(name));
      const remedyFor = (feature: Feature): string | undefined =>
        feature === banned ? 'allow it' : undefined;
      return selector
        ? [{ kind: 'linter', name: `ESLint's ban on ${selector}`, file: listing.file, remedyFor }]
        : [];
    });
  };

function selectorsOf(item: unknown): string[] {
  const selector = isRecord(item) ? valueAt(item, 'selector') : item;
  return typeof selector === 'string' ? selector.split(',').map((part) => part.replace(/\s/g, '')) : [];
}

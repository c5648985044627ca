import { restrictedSyntax } from '../../config/eslint/rules.js';
import type { Feature } from '../features.js';
import type { Reader, Restriction } from '../restriction.js';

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
    const listing = restrictedSyntax(eslint, source.path);
    if (!listing) return [];
    const selectors = listing.selectors.map((selector) => selector.replace(/\s/g, ''));
    // A `for...in` that is banned too is excused from the rule, and its `for...of` will be as well.
    const binding = selectors.filter(
      (name) => name !== 'ForOfStatement' || !selectors.includes('ForInStatement'),
    );
    return BANS.flatMap(([pattern, banned]): Restriction[] => {
      const selector = binding.find((name) => pattern.test(name));
      const remedyFor = (feature: Feature): string | undefined =>
        feature === banned ? 'allow it' : undefined;
      return selector
        ? [{ kind: 'linter', name: `ESLint's ban on ${selector}`, file: listing.file, remedyFor }]
        : [];
    });
  };

import { Linter } from 'eslint';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { migrate } from '../support/migrate.js';
import { directiveForms, offendingModule, suppress } from './grammar/directives.js';

const numRuns = Number(process.env.PROGRAMS ?? 500);
const seed = Number(process.env.SEED ?? 1);

const OTHER_RULES = ['no-alert', 'no-console', 'no-unused-vars'];
const LEGACY_RULES = [
  'no-prototype-builtins',
  'prefer-object-has-own',
  'guard-for-in',
  'no-eq-null',
  'eqeqeq',
];

const linter = new Linter();
const lint = (text, rules) =>
  linter.verify(text, {
    linterOptions: { reportUnusedDisableDirectives: 'error' },
    rules: Object.fromEntries(rules.map((rule) => [rule, 'error'])),
  });

test(`${numRuns} generated modules that pass ESLint still pass it`, { timeout: 0 }, async () => {
  const seen = { rewritten: 0, 'directive-in-the-way': 0, 'unused-variable': 0 };
  const legacyRules = fc.subarray(LEGACY_RULES);
  const property = fc.asyncProperty(
    offendingModule,
    legacyRules,
    directiveForms,
    async (bare, some, forms) => {
      const rules = [...OTHER_RULES, ...some];
      const text = suppress(bare, lint(bare, rules), forms);
      fc.pre(lint(text, rules).length === 0);

      const { output, error, findings } = await migrate(text);
      expect(error).toBeUndefined();
      const problems = lint(output, rules).map(({ line, message }) => `${line}: ${message}`);
      expect(problems, `${text}\nbecame\n${output}`).toEqual([]);
      expect((await migrate(output)).output, 'a second run changes nothing').toBe(output);
      for (const { status, reason = status } of findings) if (reason in seen) seen[reason]++;
    },
  );
  await fc.assert(property, {
    numRuns,
    seed,
    includeErrorInReport: true,
    endOnFailure: !!process.env.NO_SHRINK,
  });

  // Holding every site would pass all of the above.
  expect(seen.rewritten).toBeGreaterThan(numRuns);
  expect(seen['directive-in-the-way']).toBeGreaterThan(0);
  expect(seen['unused-variable']).toBeGreaterThan(0);
});

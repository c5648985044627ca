import { applyPatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { unifiedDiff } from '../../dist/src/report/unified-diff.js';

const diffOf = (...texts) =>
  unifiedDiff('a', ...texts.map((text) => ({ text, encoding: 'utf8', bom: false })));

test('the diff of any two texts turns the old into the new', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\n'), maxLength: 80, size: 'max' });
  const property = fc.property(text, text, (before, after) => {
    fc.pre(after !== before);
    expect(applyPatch(before, diffOf(before, after))).toBe(after);
  });
  fc.assert(property, { numRuns: 3000, seed: 1 });
});

test('a file with thousands of changed lines is replaced whole', () => {
  const [before, after] = ['a', 'b'].map((name) =>
    Array.from({ length: 2100 }, (_, n) => `${name}${n}\n;`).join('\n'),
  );
  const diff = diffOf(before, after);
  expect(diff).toContain('@@ -1,4200 +1,4200 @@\n-a0\n-;\n');
  expect(applyPatch(before, diff)).toBe(after);
});

import { applyPatch } from 'diff';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits, replace } from '../../dist/src/editing/text/edit.js';
import { ChangeLog } from '../../dist/src/editing/text/change-log.js';
import { unifiedDiff } from '../../dist/src/report/unified-diff.js';

const text = (maxLength) =>
  fc.string({ unit: fc.constantFrom('a', 'b', '\n', '\n'), maxLength, size: 'max' });
const round = fc.array(fc.tuple(fc.nat(25), fc.nat(5), text(5)), { maxLength: 4 });

test('the diff of any rounds of edits turns the old text into the new', () => {
  const property = fc.property(text(80), fc.array(round, { maxLength: 3 }), (before, rounds) => {
    const log = new ChangeLog();
    let after = before;
    for (const steps of rounds) {
      let end = -1;
      const edits = steps
        .map(([gap, length, fresh]) => replace(end + 1 + gap, (end += 1 + gap + length), fresh))
        .filter((edit) => edit.end <= after.length);
      log.record(edits);
      after = applyEdits(after, edits);
    }
    fc.pre(after !== before);
    expect(applyPatch(before, unifiedDiff('a', before, after, log.changes))).toBe(after);
  });
  fc.assert(property, { numRuns: 3000, seed: 1 });
});

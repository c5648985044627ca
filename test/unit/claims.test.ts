import { expect, test } from 'vitest';
import { divide, migrateUnclaimed } from '../../dist/src/engine/threads/claims.js';

test('reserved files stay with the first thread, and each file is done once', async () => {
  const engine = { migrateFile: async (task) => task };
  const [first, helper] = divide(['a.ts', 'b.ts'], ['c.js', 'd.js'], 2);
  const progress = [];
  expect(await migrateUnclaimed(engine, helper)).toEqual(['d.js', 'c.js']);
  expect(await migrateUnclaimed(engine, first, async (done) => void progress.push(done))).toEqual([
    'a.ts',
    'b.ts',
  ]);
  expect(progress).toEqual([3, 4]);
});

import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { migratePaths, migrateSource, UsageError } from '../../dist/src/index.js';
import { NEW, OLD, project } from '../support/cli.js';

test('migrateSource gives the new text, and keeps a byte-order mark', async () => {
  const result = await migrateSource(`\uFEFF${OLD}`, { cwd: project().root, path: 'a.ts' });
  expect(result).toMatchObject({ path: 'a.ts', changed: true, output: `\uFEFF${NEW}` });
});

test('migrateSource gives back a text that it cannot parse', async () => {
  const result = await migrateSource(`${OLD})`, { cwd: project().root });
  expect(result).toMatchObject({
    changed: false,
    output: `${OLD})`,
    error: expect.stringMatching(/^2:1: syntax/),
  });
});

test('migratePaths writes only when asked, and reports progress', async () => {
  const folder = project({ 'a.js': OLD, 'b.js': 'use(o.a);' });
  expect((await migratePaths(['.'], { cwd: folder.root })).summary.changed).toBe(1);
  expect(folder.read('a.js')).toBe(OLD);
  const reached = {};
  const onProgress = ({ phase, done, total }) => (reached[phase] = `${done}/${total}`);
  await migratePaths(['.'], { cwd: folder.root, write: true, onProgress });
  expect([folder.read('a.js'), reached]).toEqual([NEW, { scan: '2/2', migrate: '1/1', write: '1/1' }]);
});

test('a bad request rejects with a UsageError', async () => {
  await expect(migratePaths(['missing'], { cwd: project().root })).rejects.toThrow(UsageError);
  await expect(migrateSource(OLD, { only: ['nope'] })).rejects.toThrow(UsageError);
  await expect(migrateSource(OLD, { path: 'a.py' })).rejects.toThrow(UsageError);
});

test('a jscodeshift transform takes --allow', async () => {
  const transform = createRequire(import.meta.url)('../../dist/src/jscodeshift/transforms/all.cjs');
  const file = { path: project().at('a.js'), source: "use(Object.keys(o).includes('a'));\n" };
  expect(await transform(file, {}, { allow: 'key-search,deliberate' })).toBe("use(Object.hasOwn(o, 'a'));\n");
});

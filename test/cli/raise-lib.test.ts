import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { addLibs } from '../../dist/src/config/typescript/lib-edit.js';
import { applyEdits } from '../../dist/src/editing/text/edit.js';
import { migratePaths, migrateSource } from '../../dist/src/index.js';
import { NEW, OLD, project } from '../support/cli.js';

const NODE_20 = { engines: { node: '>=20' } };
const options = (compilerOptions, rest) => ({ compilerOptions, ...rest });
const ES2020 = { 'package.json': NODE_20, 'tsconfig.json': options({ lib: ['es2020'] }), 'a.ts': OLD };
const IMPLIED = ['dom', 'dom.iterable', 'dom.asynciterable', 'webworker.importscripts', 'scripthost'];

/** The `lib` of each tsconfig that --raise-lib edits. */
async function libsAfter(files, args = []) {
  const folder = project({ 'package.json': NODE_20, ...files }).commit();
  const changed = await folder.changed(['--write', '--raise-lib', ...args]);
  expect(await folder.changed(['--raise-lib', ...args])).toEqual([]);
  const configs = changed.filter((name) => name.endsWith('.json'));
  return Object.fromEntries(configs.map((name) => [name, JSON.parse(folder.read(name)).compilerOptions.lib]));
}

test.each([
  ['{ "compilerOptions": { "lib": ["a"] } }', '{ "compilerOptions": { "lib": ["a", "x"] } }'],
  ['{ "compilerOptions": { "lib": [] } }', '{ "compilerOptions": { "lib": ["x"] } }'],
  ['{ "compilerOptions": { "lib": null } }', '{ "compilerOptions": { "lib": ["x"] } }'],
  [
    '{"compilerOptions": {"lib": [\r\n\t"a" // why\r\n]}}',
    '{"compilerOptions": {"lib": [\r\n\t"a", // why\r\n\t"x"\r\n]}}',
  ],
  ['{"compilerOptions": {"lib": [\n  "a",\n]}}', '{"compilerOptions": {"lib": [\n  "a",\n  "x",\n]}}'],
  [
    '{"compilerOptions": {\n  "target": "es5", /* old */\n  // "lib": [],\n  "b": 1\n}}',
    '{"compilerOptions": {\n  "target": "es5", /* old */\n  "lib": ["x"],\n  // "lib": [],\n  "b": 1\n}}',
  ],
  [
    '{"compilerOptions": {\n  "target": "es5" /* old */,\n  "b": 1\n}}',
    '{"compilerOptions": {\n  "target": "es5" /* old */,\n  "lib": ["x"],\n  "b": 1\n}}',
  ],
  ['{\n  "extends": "b"\n}', '{\n  "extends": "b",\n  "compilerOptions": { "lib": ["x"] }\n}'],
])('%j keeps its comments and layout', (before, after) => {
  expect(applyEdits(before, addLibs(before, ['x']))).toBe(after);
});

describe('which file is edited', () => {
  test('the base whose lib is in force', async () => {
    const files = {
      'a.ts': OLD,
      'tsconfig.json': { extends: ['./a.json', './b.json'] },
      'a.json': options({ lib: ['es2019'] }),
      'b.json': { extends: './c.json' },
      'c.json': options({ lib: ['es2020'] }),
    };
    expect(await libsAfter(files)).toEqual({ 'c.json': ['es2020', 'es2022.object'] });
  });

  test("the project's own, in place of an installed base", async () => {
    const files = {
      'a.ts': OLD,
      'tsconfig.json': { extends: 'team/tsconfig.json' },
      'node_modules/team/tsconfig.json': options({ lib: ['ES2019', 'DOM'] }),
    };
    expect(await libsAfter(files)).toEqual({ 'tsconfig.json': ['es2019', 'dom', 'es2022.object'] });
  });

  test('one for the builds beside it, and an heir with a higher target keeps its libs', async () => {
    const files = {
      'src/a.ts': OLD,
      'tsconfig.json': options({ target: 'es2020' }, { include: ['src'] }),
      'tsconfig.build.json': { extends: './tsconfig.json' },
      'tools/a.ts': 'export const last = [1].at(-1);',
      'tools/tsconfig.json': options({ target: 'es2022' }, { extends: '../tsconfig.json', include: ['.'] }),
    };
    expect(await libsAfter(files)).toEqual({
      'tsconfig.json': ['es2020', ...IMPLIED, 'es2022.object'],
      'tools/tsconfig.json': ['es2022', ...IMPLIED],
    });
  });

  test.each(['.storybook/tsconfig.json', 'tsconfig.eslint.json', 'a/b/c/d/e/f/jsconfig.json'])(
    '%s is an heir too',
    async (name) => {
      const base = `./${'../'.repeat(name.split('/').length - 1)}tsconfig.json`;
      const files = {
        'src/a.ts': OLD,
        'tsconfig.json': options({ target: 'es2020' }, { include: ['src'] }),
        [name]: options({ target: 'esnext' }, { extends: base, include: ['none'] }),
      };
      expect((await libsAfter(files))[name]).toEqual(['esnext', ...IMPLIED]);
    },
  );

  test('each build of a chain gets the lib', async () => {
    const files = {
      'src/a.ts': OLD,
      'tsconfig.json': options({ target: 'es2020', outDir: 'out' }),
      'tsconfig.cjs.json': options({ target: 'es2018' }, { extends: './tsconfig.json' }),
      'tsconfig.esm.json': options({ target: 'es2020' }, { extends: './tsconfig.cjs.json' }),
    };
    expect(await libsAfter(files)).toEqual({
      'tsconfig.json': ['es2020', ...IMPLIED, 'es2022.object'],
      'tsconfig.cjs.json': ['es2018', ...IMPLIED, 'es2022.object'],
      'tsconfig.esm.json': ['es2020', ...IMPLIED, 'es2022.object'],
    });
  });

  test('not a base that a project with an old compiler shares', async () => {
    const files = {
      'tsconfig.base.json': options({ lib: ['es2020'] }),
      'a/a.ts': OLD,
      'a/tsconfig.json': { extends: '../tsconfig.base.json' },
      'b/package.json': { devDependencies: { typescript: '4.4.0' } },
      'b/tsconfig.json': { extends: '../tsconfig.base.json' },
    };
    expect(await libsAfter(files)).toEqual({ 'a/tsconfig.json': ['es2020', 'es2022.object'] });
  });

  test('the names are those that an older compiler knows', async () => {
    const manifest = { ...NODE_20, devDependencies: { typescript: '4.9.5' } };
    const files = { 'package.json': manifest, 'a.ts': OLD, 'tsconfig.json': options({ target: 'es2020' }) };
    expect((await libsAfter(files))['tsconfig.json']).not.toContain('dom.asynciterable');
  });
});

test.each([
  ['an old runtime', { 'package.json': { engines: { node: '>=14' } } }],
  ['an old compiler', { 'package.json': { devDependencies: { typescript: '4.5.5' } } }],
  ['a base that is not installed', { 'tsconfig.json': { extends: '@tsconfig/node16' } }],
  ['a declaration that would clash', { 'b.d.ts': 'interface ObjectConstructor { hasOwn?: Function }' }],
  [
    'a range that leaves the implied libs open',
    {
      'package.json': { devDependencies: { typescript: '^5.0.0' } },
      'tsconfig.json': options({ target: 'es2020' }),
      'b.ts': 'export async function f(s: ReadableStream) { for await (const c of s) f(c); }',
    },
  ],
  ['a script that passes its own lib', { 'package.json': { scripts: { check: 'tsc --lib es2020' } } }],
  [
    'an heir in a workspace that is not installed',
    {
      'package.json': { ...NODE_20, workspaces: ['p/*'] },
      'a.ts': '',
      'p/a/package.json': { name: 'a' },
      'p/a/tsconfig.json': options({ target: 'es2020' }),
      'p/a/a.ts': OLD,
      'p/b/package.json': { name: 'b' },
      'p/b/tsconfig.json': options({ target: 'es2022' }, { extends: 'a/tsconfig.json' }),
    },
  ],
  ['a directive that expects the error', { 'b.ts': "// @ts-expect-error\nObject.hasOwn({}, 'a');" }],
  [
    'a guard that goes',
    { 'a.ts': 'export const f = (o: any) => { for (const k in o) if (o.hasOwnProperty(k)) f(k); };' },
  ],
])('no tsconfig is edited with %s', async (_, files) => {
  expect(await libsAfter({ ...ES2020, ...files })).toEqual({});
});

test('a list that grows too long is laid out as the formatter would', async () => {
  const folder = project({
    ...ES2020,
    '.prettierrc': { printWidth: 40 },
    'tsconfig.json': '{\n  "compilerOptions": {\n    "lib": ["es2020", "es2021.string"]\n  }\n}\n',
  });
  await folder.report(['--write', '--raise-lib']);
  expect(folder.read('tsconfig.json')).toContain('"es2021.string",\n      "es2022.object"\n    ]');
});

test('the setting edits too, unless a flag or the kind of run says otherwise', async () => {
  const folder = project({ ...ES2020, 'package.json': { ...NODE_20, 'hasown-codemod': { raiseLib: true } } });
  expect(await folder.changed()).toEqual(['a.ts', 'tsconfig.json']);
  expect(await folder.changed(['--no-raise-lib'])).toEqual([]);
  expect(await folder.report(['--shard', '1/1'])).toMatchObject({ summary: { held: 1 }, decisions: [] });
  expect((await migrateSource(OLD, { cwd: folder.root, path: 'a.ts' })).output).toBe(OLD);
});

test('asking for it where the edit has no place is a usage error', async () => {
  const folder = project(ES2020);
  await expect(migrateSource(OLD, { raiseLib: true })).rejects.toThrow('--raise-lib');
  await expect(folder.report(['--raise-lib', '--shard', '1/2'])).rejects.toThrow('--shard');
  expect(folder.run(['--raise-lib', '--stdin-filepath', 'a.ts'], { input: OLD }).status).toBe(2);
});

test('a SARIF result that needs the edit has no fix', () => {
  const folder = project({ ...ES2020, 'b.js': OLD });
  const { results } = JSON.parse(folder.run(['--raise-lib', '-f', 'sarif']).stdout).runs[0];
  expect(results.map(({ fixes }) => !!fixes)).toEqual([false, true]);
});

test.each([
  ['a.ts', true],
  ['a.ts b.ts', false],
])('when --verify refuses %s, that the edit stays is %s', async (refused, stays) => {
  const folder = project({ ...ES2020, 'b.ts': OLD, 'c.js': OLD });
  const needsEdit = '{ grep -q es2022 tsconfig.json || ! grep -q "hasOwn(" a.ts b.ts; }';
  const command = `${needsEdit} && ! grep -q "hasOwn(" ${refused}`;
  const changed = await folder.changed(['--write', '--raise-lib', '--verify', command]);
  expect(changed).toEqual(stays ? ['b.ts', 'c.js', 'tsconfig.json'] : ['c.js']);
  expect([folder.read('tsconfig.json').includes('es2022'), folder.read('c.js')]).toEqual([stays, NEW]);
});

test('a file is not written if its tsconfig cannot be', async () => {
  const folder = project(ES2020);
  const onProgress = ({ phase, done }) =>
    phase === 'write' && done === 0 && fs.appendFileSync(folder.at('tsconfig.json'), '\n');
  const { files } = await migratePaths([], { cwd: folder.root, write: true, raiseLib: true, onProgress });
  expect(files.map(({ error }) => error)).toEqual([
    expect.stringContaining('needs the edit of tsconfig.json'),
    expect.stringContaining('changed after it was read'),
  ]);
  expect(folder.read('a.ts')).toBe(OLD);
});

import fs from 'node:fs';
import { expect, test } from 'vitest';
import { STRICT } from '../property/typed/migrator.js';
import { project } from '../support/cli.js';
import { TSC } from '../support/paths.js';

function migrated(files, compilerOptions = STRICT, args = []) {
  const folder = project({ ...(compilerOptions && { 'tsconfig.json': { compilerOptions } }), ...files });
  expect(folder.run(['--write', ...args]).status).toBe(0);
  return folder;
}

const loopOver = (type, object = 'o') =>
  `export function f(o: ${type}, id: string) { for (const k in ${object}) if (Object.hasOwn(${object}, k)) void k; }\n`;

test('only the site that adds an error is held, and old errors block nothing', async () => {
  const folder = project({
    'tsconfig.json': { compilerOptions: STRICT },
    'a.ts': `import missing from 'not-installed';
      export const wrong: number = 'text' + missing;
      export const a = (o: unknown) => Object.prototype.hasOwnProperty.call(o, 'a');
      export const b = (o: object) => Object.prototype.hasOwnProperty.call(o, 'a');`,
  });
  const errors = () => folder.exec(process.execPath, [TSC, '--noEmit']).stdout;
  const before = errors();
  expect(await folder.verdicts(['--write'])).toEqual({ 'a.ts': 'type-error,rewritten' });
  expect(before.match(/error TS/g)).toHaveLength(2);
  expect(errors()).toBe(before);
  expect(await folder.verdicts(['--no-types'])).toEqual({ 'a.ts': 'rewritten' });
});

test('JavaScript is checked under checkJs alone', async () => {
  const code =
    "/** @param {unknown} o */\nexport const a = (o) => Object.prototype.hasOwnProperty.call(o, 'a');";
  const config = (checkJs) => ({ compilerOptions: { ...STRICT, allowJs: true, checkJs } });
  const folder = project({
    'on/tsconfig.json': config(true),
    'on/a.js': code,
    'off/tsconfig.json': config(false),
    'off/a.js': code,
  });
  expect(await folder.verdicts()).toEqual({ 'on/a.js': 'type-error', 'off/a.js': 'rewritten' });
});

test('no type drops the fallback', () => {
  const folder = migrated({ 'a.ts': loopOver('Record<string, number>') });
  expect(folder.read('a.ts')).toContain('Object.keys(o ?? {})');
});

test('a null check outranks the declared type', () => {
  const check = (type) =>
    `export function f(o: { n?: ${type} }) { const n = o.n != null ? o.n : 5; return n; }\n`;
  const folder = migrated({ 'a.ts': check('number'), 'b.ts': check('number | null'), 'c.ts': check('any') });
  for (const name of ['a.ts', 'b.ts', 'c.ts']) expect(folder.read(name)).toContain('const n = o.n ?? 5;');
});

test('an override is found through paths and project references', async () => {
  const folder = project({
    'tsconfig.json': { files: [], references: [{ path: './tsconfig.app.json' }] },
    'tsconfig.app.json': {
      compilerOptions: { ...STRICT, paths: { '@lib/*': ['./lib/*'] } },
      include: ['app'],
      references: [{ path: './lib' }],
    },
    'lib/tsconfig.json': { compilerOptions: { ...STRICT, composite: true, outDir: 'out' } },
    'lib/bag.ts': 'export class Bag { hasOwnProperty(key: string) { return key === "x"; } }',
    'app/a.ts': `import { Bag } from '@lib/bag';
      export const a = (bag: Bag, plain: object) => bag.hasOwnProperty('x') && plain.hasOwnProperty('x');`,
  });
  expect(await folder.verdicts()).toEqual({ 'app/a.ts': 'override,rewritten' });
});

test('a type guard keeps its signature, and its callers compile', () => {
  const folder = migrated({
    'has.ts': `export function has<K extends string>(o: object, k: K): o is Record<K, unknown> {
      return Object.prototype.hasOwnProperty.call(o, k);
    }`,
    'use.ts': `import { has } from './has';
      export const read = (o: object) => (has(o, 'a') ? o.a : 0);
      export function copy<T extends object>(from: T, to: T) {
        for (const k in from) if (from.hasOwnProperty(k)) to[k] = from[k];
      }`,
  });
  expect(folder.read('has.ts')).toMatch(/o is Record<K, unknown> \{\s+return Object\.hasOwn\(o, k\);/);
  expect(folder.read('use.ts')).toContain('of Object.keys(from ?? {}) as Extract<keyof T, string>[]');
  expect(folder.exec(process.execPath, [TSC, '--noEmit'])).toMatchObject({ status: 0, stdout: '' });
});

test('a file that two configs read differently is parsed for each', async () => {
  const config = (moduleDetection) => ({
    compilerOptions: { ...STRICT, moduleDetection },
    include: ['.', '../shared'],
  });
  const check = "export const f = (o: Row): boolean => o.hasOwnProperty('a');";
  const folder = project({
    'shared/row.ts': 'interface Row { hasOwnProperty(key: string): boolean }',
    'a/tsconfig.json': config('force'),
    'a/a.ts': check,
    'b/tsconfig.json': config('auto'),
    'b/b.ts': check,
  });
  // Only as a script does the shared file declare a global type.
  expect(await folder.verdicts()).toEqual({ 'a/a.ts': 'rewritten', 'b/b.ts': 'override' });
});

test("a plugin's edit is checked in the whole file", async () => {
  const folder = project({
    'tsconfig.json': { compilerOptions: STRICT, include: ['a.ts'] },
    'a.ts': `export function f(o?: { a: 1 }): () => number {
      const reset = (): void => { void 'here'; };
      o ??= { a: 1 };
      return () => (reset(), o.a);
    }`,
    'plugin.cjs': `module.exports = ({ source }) => source.replace("void 'here'", 'o = undefined');`,
  });
  expect(await folder.verdicts(['--plugin', './plugin.cjs', 'a.ts'])).toEqual({ 'a.ts': 'type-error' });
});

test('JavaScript that TypeScript imports keeps its exported types', async () => {
  const code = 'export const has = (o) => o.hasOwnProperty(1) || 0;';
  const folder = project({
    'tsconfig.json': { compilerOptions: { ...STRICT, allowJs: true } },
    'main.ts': "import { has } from './used';\nexport const text: string = has({});",
    'used.js': code,
    'unused.js': code,
  });
  expect(await folder.verdicts()).toEqual({ 'used.js': 'type-error', 'unused.js': 'rewritten' });
});

test('an exported `any` may become `boolean`, unless its own file relies on it', async () => {
  const has = "export const has = (o: object) => Object.prototype.hasOwnProperty.call(o, 'a');\n";
  const folder = project({
    'tsconfig.json': { compilerOptions: { ...STRICT, strict: false } },
    'a.ts': has,
    'b.ts': `${has}export const text: string = has({});`,
  });
  expect(await folder.verdicts()).toEqual({ 'a.ts': 'rewritten', 'b.ts': 'type-error' });
});

test('a class that a function makes and returns keeps the types of its fields', async () => {
  const folder = project({
    'tsconfig.json': { compilerOptions: STRICT },
    'a.ts': `export function make(o: object | undefined) {
  const flag = o?.hasOwnProperty('a');
  return class { value = flag; };
}`,
  });
  expect(await folder.verdicts(['--allow', 'optional-chain'])).toEqual({ 'a.ts': 'type-error' });
});

test("a linked package's exported types are compared, although an earlier file imported it", async () => {
  const folder = project({
    'tsconfig.json': { compilerOptions: STRICT },
    'app/a.ts':
      "import { flag } from 'util-kit';\nexport const a = (o: object) => o.hasOwnProperty('a') && flag;",
    'kit/package.json': { name: 'util-kit', main: 'index.ts' },
    'kit/index.ts': "export const flag = (o?: object) => o?.hasOwnProperty('a');",
    'node_modules/.keep': '',
  });
  fs.symlinkSync(folder.at('kit'), folder.at('node_modules/util-kit'));
  expect(await folder.verdicts(['--allow', 'optional-chain'])).toEqual({
    'app/a.ts': 'rewritten',
    'kit/index.ts': 'type-error',
  });
});

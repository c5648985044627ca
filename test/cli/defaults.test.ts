import { expect, test } from 'vitest';
import { project } from '../support/cli.js';

const LETS = `export function read(o) {
  let a = o.a;
  if (a === undefined) a = 1;
  let b = 2;
  if (o.b !== undefined) b = o.b;
  let { c, d } = o;
  if (c === undefined) c = 3;
  if (d === undefined) d = 4;
  let e = o.e;
  if (e == null) e = 5;
  let f = o.f, other = 0;
  if (f === undefined) f = 6;
  return [a, b++, c, d, e, f, other++];
}
export let g = globalThis.g;
if (g === undefined) g = 7;
`;

test('a `let` that is no longer assigned becomes `const` where a linter could ask for that', () => {
  const folder = project({
    'linted/package.json': { devDependencies: { xo: '^1.0.0' } },
    'linted/a.js': LETS,
    'plain/package.json': {},
    'plain/a.js': LETS,
  });
  folder.run(['--write', '--target', 'es2022']);
  expect(folder.read('linted/a.js')).toBe(`export function read(o) {
  const { a = 1 } = o;
  let { b = 2 } = o;
  const { c = 3, d = 4 } = o;
  const e = o.e ?? 5;
  let f = o.f, other = 0;
  if (f === undefined) f = 6;
  return [a, b++, c, d, e, f, other++];
}
export let { g = 7 } = globalThis;
`);
  expect(folder.read('plain/a.js')).toContain('let { a = 1, b = 2 } = o;\n  let { c = 3, d = 4 } = o;');
});

test('a variable that shares its `let` is held where a linter would then want a `const`', () => {
  const shared = `export function read(o) {
  let { a, b, c } = o;
  if (a === undefined) a = 1;
  if (b === undefined) b = 2;
  let d = o.d, e = 0;
  if (d == null) d = 4;
  let { f, unassigned, g } = o;
  if (f === undefined) f = 5;
  return [a, b++, c++, d, e++, f, unassigned, g++];
}
`;
  const folder = project({ 'package.json': { devDependencies: { xo: '^1.0.0' } }, 'a.js': shared });
  expect(folder.run(['--write', '--target', 'es2022']).stderr).toMatch(/3 +prefer-const/);
  expect(folder.read('a.js')).toBe(shared.replace('b, c }', 'b = 2, c }').replace(/ {2}if \(b .*\n/g, ''));
});

test('a property lends its name to a variable only in camel case, where there is a linter', () => {
  const run = `export function copy(to, o) {
  to.min = o.min_age !== undefined ? o.min_age : 1;
  to.max = o.max_age !== undefined ? o.max_age : 2;
}
`;
  const folder = project({
    'linted/package.json': { devDependencies: { xo: '^1.0.0' } },
    'linted/a.js': run,
    'plain/package.json': {},
    'plain/a.js': run,
  });
  folder.run(['--write', '--target', 'es2022']);
  expect(folder.read('linted/a.js')).toBe(run);
  expect(folder.read('plain/a.js')).toContain('const { min_age = 1, max_age = 2 } = o;');
});

test('an options parameter takes a default only in the last place, where there is a linter', () => {
  const text = `function open(options, callback) {
  if (options === undefined) options = {};
  const { port = 80 } = options;
  callback(port);
}
export const start = (callback) => open(undefined, callback);
`;
  const folder = project({ 'package.json': { devDependencies: { xo: '^1.0.0' } }, 'a.js': text });
  folder.run(['--write', '--target', 'es2022']);
  expect(folder.read('a.js')).toBe(text);
});

test("a script's variable does not turn const, even in a package of modules", async () => {
  const folder = project({
    'package.json': { type: 'module', devDependencies: { eslint: '9' } },
    'a.js': 'let volume = saved.volume;\nif (volume === undefined) volume = 5;\n',
  });
  expect(await folder.verdicts()).toEqual({ 'a.js': 'script-global' });
});

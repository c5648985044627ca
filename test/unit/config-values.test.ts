import { describe, expect, test } from 'vitest';
import { Dependencies } from '../../dist/src/config/dependencies.js';
import { Packages } from '../../dist/src/config/packages.js';
import { readValue } from '../../dist/src/config/literals/read-value.js';
import { choicesOf, Unknown, valueAt } from '../../dist/src/config/literals/values.js';
import { project } from '../support/cli.js';

const read = (name, text, others = {}) => readValue(project({ [name]: text, ...others }).at(name));

test.each([
  ['c.js', 'module.exports = { a: [1, `x${2}`] };', { a: [1, 'x2'] }],
  ['c.js', 'exports.a = -1; module.exports.b = !0;', { a: -1, b: true }],
  ['c.js', 'const b = { a: 1, c: 1 }; export default { ...b, c: 2 };', { a: 1, c: 2 }],
  ['c.js', 'const c = [1]; c.push(2); export default c.concat([3, null]).filter(Boolean);', [1, 2, 3]],
  ['c.js', 'module.exports = function (api) { api.cache(true); return { a: 1 }; };', { a: 1 }],
  ['c.js', 'export default [1].map(f); function f(a) { return { a }; }', [{ a: 1 }]],
  ['c.js', 'module.exports = Object.assign({}, { a: 1 }, Object.freeze({ b: 2 }));', { a: 1, b: 2 }],
  ['c.ts', 'const a: number = 1; export default { a } as const satisfies object;', { a: 1 }],
  ['c.ts', "import t from 'typescript-eslint'; export default t.config({}, {});", [{}, {}]],
  [
    'c.mjs',
    "import { defineConfig as d, globalIgnores } from 'eslint/config'; export default d([globalIgnores(['x'])]);",
    [{ ignores: ['x'] }],
  ],
  ['c.js', 'const f = () => [1, f()]; module.exports = f();', [1, expect.any(Unknown)]],
  ['c.json5', "// note\n{ a: 'b', c: 0x10, }", { a: 'b', c: 16 }],
  ['.rc', '/* note */ { "a": 1, }', { a: 1 }],
  ['.rc', '# note\na: [1]', { a: [1] }],
  ['.rc', '{\n  // note\n  a: 1\n}', { a: 1 }],
  ['.rc', '{\n  a: 1, // note\n  b: 2\n}', { a: 1, b: 2 }],
  ['.rc', '{ a: b }', { a: 'b' }],
])('%s: %s', (name, text, value) => {
  expect(read(name, text)).toEqual(value);
});

test('relative imports are followed, even in a circle', () => {
  const others = {
    'a.js': "import './c.js'; export const a = 1; export default 2;",
    'b.json': { b: 3 },
  };
  const text = "import d, { a } from './a.js'; const { b } = require('./b'); export default [a, d, b];";
  expect(read('c.js', text, others)).toEqual([1, 2, 3]);
});

test('a part that needs running is unknown, and the rest is kept', () => {
  const value = read('c.js', "module.exports = { ...require('x'), a: 1, b: compute() };");
  expect(['a', 'b', 'c'].map((key) => valueAt(value, key))).toEqual([
    1,
    expect.any(Unknown),
    expect.any(Unknown),
  ]);
});

test.each([
  'module.exports = { a: process.env.X ? 1 : 2 };',
  'const c = { a: 1 }; if (process.env.X) c.a = 2; module.exports = c;',
  'module.exports = { a: { x: 1, y: 2 }[process.env.X] };',
  'module.exports = { a: 1, ...(process.env.X && { a: 2 }) };',
  'module.exports = (api) => { if (api.env()) return { a: 1 }; return { a: 2 }; };',
  'module.exports = (api) => { let a = 1; switch (api.env()) { case "x": a = 2; } return { a }; };',
])('a condition gives both values: %s', (text) => {
  expect(choicesOf(valueAt(read('c.js', text), 'a')).sort()).toEqual([1, 2]);
});

test.each([
  ['bad syntax', 'module.exports = {'],
  ['a value inside itself', 'const a = []; a.push(a); module.exports = a;'],
  ['a list that doubles', `let a = [1];${'a = [...a, ...a];'.repeat(60)} module.exports = a;`],
])('%s is a problem, not a crash', (_, text) => {
  expect(read('c.js', text).clues.problem).toEqual(expect.any(String));
});

test('a config cannot reach the objects of the tool', () => {
  read('c.js', 'const a = {}; a.__proto__.x = 1; a.constructor.prototype.x = 1; Object.prototype.x = 1;');
  expect({}).not.toHaveProperty('x');
});

describe("a dependency's version", () => {
  test.each([
    ['^4.5.2 || ^5', {}, '4.5.2'],
    ['^4.5.2', { 'node_modules/x/package.json': { version: '4.9.0' } }, '4.9.0'],
    ['^4.5.2', { 'node_modules/x/package.json': { version: '5.0.0' } }, '4.5.2'],
    ['^4.5.2', { 'p/node_modules/x/package.json': { version: '5.0.0' } }, '5.0.0'],
    ['npm:@scope/other@~3.1', {}, '3.1.0'],
    ['patch:x@npm%3A2.1.0#./x.patch', {}, '2.1.0'],
    ['catalog:', { 'pnpm-workspace.yaml': 'catalog:\n  x: ^2.0.0' }, '2.0.0'],
    ['catalog:old', { '.yarnrc.yml': 'catalogs:\n  old:\n    x: npm:y@1.2.3' }, '1.2.3'],
    ['catalog:', { 'package.json': { workspaces: { catalog: { x: '3' } } } }, '3.0.0'],
    ['latest', {}, undefined],
    ['*', {}, undefined],
  ])('%s with %j', (x, files, version) => {
    const folder = project({ 'package.json': {}, ...files, 'p/package.json': { devDependencies: { x } } });
    expect(new Dependencies(new Packages(folder.root)).find('x', folder.at('p')).version).toBe(version);
  });
});

import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from '../support/cli.js';
import { migrateIn } from '../support/tree.js';

const BUILT_IN = 'Object.prototype.hasOwnProperty';
const ESM = `export const own = ${BUILT_IN};\n`;
const COMMON = `exports.own = ${BUILT_IN};\n`;
const FAKE = 'export function own(k) { return k in this; }\n';
const USE = 'const f = (o) => own.call(o, k);\n';
const ON_NAMESPACE = 'const f = (o) => u.own.call(o, k);\n';
const importing = (from) => `import { own } from '${from}';\n${USE}`;
const IMPORTS = importing('./u.js');
const REQUIRES = `const { own } = require('./u');\n${USE}`;

/** The first file is the one that is migrated. */
const run = (files, options) => migrateIn(project(files), Object.keys(files)[0], options);
const workspace = (fields, files) => ({
  'packages/app/a.js': importing('@x/util'),
  'package.json': { workspaces: ['packages/*'] },
  'packages/app/package.json': { name: 'app' },
  'packages/util/package.json': { name: '@x/util', ...fields },
  ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`packages/util/${name}`, text])),
});

describe('an imported alias', () => {
  test.each(
    Object.entries({
      named: { 'a.js': IMPORTS, 'u.js': ESM },
      destructured: { 'a.ts': IMPORTS, 'u.ts': 'export const { hasOwnProperty: own } = Object.prototype;' },
      'exported first': { 'a.js': IMPORTS, 'u.js': 'export { hop as own };\nvar hop = {}.hasOwnProperty;' },
      default: { 'a.js': `import own from './u';\n${USE}`, 'u.js': `export default ${BUILT_IN};` },
      namespace: { 'a.js': `import * as u from './u';\n${ON_NAMESPACE}`, 'u/index.js': ESM },
      'exported namespace': {
        'a.js': `import { u } from './b';\n${ON_NAMESPACE}`,
        'b.js': "export * as u from './u';",
        'u.js': ESM,
      },
      'exported object': {
        'a.js': `import u from './u';\n${ON_NAMESPACE}`,
        'u.js': `export default Object.freeze({ own: ${BUILT_IN} });`,
      },
      barrels: {
        'a.js': `import { own, other } from './u.js';\n${USE}`,
        'u.js': "export * from './other';\nexport * from './b';",
        'other.js': "export * from './u';",
        'b.js': "export { c as own } from './c';",
        'c.js': "import { own } from './d';\nexport const c = own;",
        'd.js': ESM,
      },
      'a barrel that exports the importer too': {
        'a.js': `import { own, other } from './u.js';\n${USE}`,
        'u.js': "export * from './a';\nexport * from './b';",
        'b.js': ESM,
      },
      'a chain of assignments': {
        'a.js': REQUIRES,
        'u.js': `var hop = exports.hop = exports.own = ${BUILT_IN};`,
      },
      CommonJS: { 'a.js': REQUIRES, 'u.js': COMMON },
      'CommonJS from ESM': { 'a.mjs': `import u from './u.cjs';\n${ON_NAMESPACE}`, 'u.cjs': COMMON },
      'a variable of a namespace': { 'a.js': `var u = require('./u'), own = u.own;\n${USE}`, 'u.js': COMMON },
      shorthand: { 'a.js': REQUIRES, 'u.js': `const own = ${BUILT_IN};\nmodule.exports = { own };` },
      literal: { 'a.js': REQUIRES, 'u.js': `module.exports = { own: ${BUILT_IN}, other() {} };` },
      'the whole module': {
        'a.js': `const own = require('./u');\n${USE}`,
        'u.js': `module.exports = ${BUILT_IN};`,
      },
      'import equals': { 'a.ts': `import own = require('./u');\n${USE}`, 'u.ts': `export = ${BUILT_IN};` },
      createRequire: {
        'a.mjs': `const require = createRequire(import.meta.url);\n${REQUIRES}`,
        'u.js': COMMON,
      },
      AMD: { 'a.js': `define(function (require) {\nrequire('b');\n${REQUIRES}});`, 'u.js': COMMON },
      Flow: { 'a.js': IMPORTS, 'u.js': `// @flow\nexport const own: (k: ?string) => boolean = ${BUILT_IN};` },
      component: {
        'a.js': importing('./u.vue'),
        'u.vue': `<template><p /></template>\n<script>\n${ESM}</script>`,
      },
      'beside its declarations': {
        'a.ts': IMPORTS,
        'u.js': ESM,
        'u.d.ts': 'export declare const own: Function;',
      },
      'the JavaScript beside TypeScript': { 'a.js': IMPORTS, 'u.js': ESM, 'u.ts': FAKE },
      paths: {
        'a.ts': importing('@/u'),
        'tsconfig.json': { compilerOptions: { paths: { '@/*': ['./src/*'] } } },
        'src/u.ts': ESM,
      },
      baseUrl: {
        'a.js': importing('u'),
        'jsconfig.json': { compilerOptions: { baseUrl: 'src' } },
        'src/u.js': ESM,
      },
      imports: { 'a.js': importing('#u'), 'package.json': { imports: { '#u': './u.js' } }, 'u.js': ESM },
      "its package's own name": {
        'a.js': importing('me/u'),
        'package.json': { name: 'me', exports: { './u': './u.js' } },
        'u.js': ESM,
      },
      'a workspace package': workspace(
        { exports: { import: './u.js', require: './no.js' } },
        { 'u.js': ESM, 'no.js': FAKE },
      ),
      'a package whose source is lib': workspace(
        { main: 'lib/index.js' },
        { 'lib/index.js': ESM, 'src/index.js': FAKE },
      ),
      'a comment in the import': {
        'a.js': `import {\n  own, // don't inline\n} from './u';\n${USE}`,
        'u.js': ESM,
      },
      'a typed variable': {
        'a.ts': `import * as u from './u';\nconst own: Function = u.own;\n${USE}`,
        'u.ts': ESM,
      },
      "a prototype's namesake": {
        'a.js': REQUIRES,
        'u.js': `${COMMON}function extend(A) { A.prototype.own = mine; }`,
      },
      'a namesake that is assigned elsewhere': { 'a.js': REQUIRES, 'u.js': COMMON, 'b.js': 'this.own = 1;' },
    }),
  )('is rewritten: %s', async (_, files) => {
    const { verdict, output, droppedImports } = await run(files);
    expect(verdict).toBe('rewritten');
    expect(output).toContain('const f = (o) => Object.hasOwn(o, k);');
    expect(output).not.toMatch(/\bown\b/);
    expect(droppedImports).toEqual([]);
  });

  test('is followed through the link to an installed workspace package', async () => {
    const folder = project({ 'a.js': importing('u'), 'lib/index.js': ESM, 'node_modules/.keep': '' });
    fs.symlinkSync(folder.at('lib'), folder.at('node_modules/u'));
    expect((await migrateIn(folder, 'a.js')).verdict).toBe('rewritten');
  });

  const changedBy = (code) => ({ 'a.js': REQUIRES, 'u.js': COMMON + code });
  const patchedBy = (code) => ({ 'a.js': REQUIRES, 'u.js': COMMON, 'b.js': code });
  test.each(
    Object.entries({
      'defined in a circle': { 'a.js': IMPORTS, 'u.js': 'export var own = other, other = own;' },
      'made by a call': { 'a.js': REQUIRES, 'u.js': 'module.exports = make();' },
      'picked by a computed key': { 'a.js': IMPORTS, 'u.js': 'export const own = Object.prototype[name];' },
      'behind a getter': { 'a.js': REQUIRES, 'u.js': 'module.exports = { get own() { return mine; } };' },
      'assigned in a chain on one branch': {
        'a.js': REQUIRES,
        'u.js': `module.exports = more;\nb = a && (c = module.exports.own = ${BUILT_IN});`,
      },
      'a linked package': {
        'a.js': importing('u'),
        'package.json': { dependencies: { u: 'file:./lib/u' } },
        'lib/u/index.js': ESM,
      },
      'an unbuilt package': workspace({ main: 'dist/index.mjs' }, { 'src/index.ts': ESM }),
      missing: { 'a.js': IMPORTS },
      broken: { 'a.js': IMPORTS, 'u.js': `${ESM}}` },
      'a broken config': { ...workspace({ main: 'dist/u.js' }, { 'tsconfig.json': '{ ,', 'src/u.ts': ESM }) },
      'third-party': { 'a.js': importing('u'), 'node_modules/u/index.js': ESM },
      'third-party, with a namesake in the workspace': {
        ...workspace({}, { 'index.js': ESM }),
        'node_modules/@x/util/index.js': ESM,
      },
      "a fixture's package": workspace(
        { name: 'other' },
        { 'fixture/package.json': { name: '@x/util' }, 'fixture/index.js': ESM },
      ),
      'a package that the workspace leaves out': {
        ...workspace({}, { 'index.js': ESM }),
        'package.json': { workspaces: ['packages/*', '!packages/util'] },
      },
      'only declared': { 'a.ts': IMPORTS, 'u.d.ts': ESM },
      'one file per platform': { 'a.js': importing('./u'), 'u.js': ESM, 'u.native.js': FAKE },
      'one file per platform, behind a barrel': {
        'a.js': IMPORTS,
        'u.js': "export * from './b';",
        'b.js': ESM,
        'b.web.js': FAKE,
      },
      'one file per condition': {
        'a.js': importing('#u'),
        'package.json': { imports: { '#u': { browser: './b.js', default: './u.js' } } },
        'u.js': ESM,
        'b.js': FAKE,
      },
      reassigned: {
        'a.js': IMPORTS,
        'u.js': `export let own = ${BUILT_IN};\nexport const set = (f) => { own = f; };`,
      },
      'set on one branch': { 'a.js': IMPORTS, 'u.js': `if (a) { var own = ${BUILT_IN}; }\nexport { own };` },
      'a default in a pattern': {
        'a.js': IMPORTS,
        'u.js': 'export const { hasOwnProperty: own = mine } = Object.prototype;',
      },
      'read from a replaced built-in': { 'a.js': IMPORTS, 'u.js': `${BUILT_IN} = mine;\n${ESM}` },
      'read from an object with an override': {
        'a.js': IMPORTS,
        'u.js': 'const o = {};\no.hasOwnProperty = mine;\nexport const own = o.hasOwnProperty;',
      },
      'assigned twice': changedBy('exports.set = (f) => { exports.own = f; };'),
      deleted: changedBy('delete exports.own;'),
      'assigned by a computed key': changedBy('for (const k in more) exports[k] = more[k];'),
      merged: changedBy('Object.assign(module.exports, more);'),
      'merged through an alias': {
        'a.js': REQUIRES,
        'u.js': `var u = module.exports = {};\nu.own = ${BUILT_IN};\nextend(u, more);`,
      },
      'on an object that is replaced': changedBy('module.exports = more;'),
      'on a stale object': { 'a.js': REQUIRES, 'u.js': `module.exports = more;\n${COMMON}` },
      'assigned on one branch': {
        'a.js': REQUIRES,
        'u.js': `module.exports = more;\nif (a) module.${COMMON}`,
      },
      'assigned after a test': {
        'a.js': REQUIRES,
        'u.js': `module.exports = more;\na && (module.exports.own = ${BUILT_IN});`,
      },
      'one of two modules': {
        'a.js': `const own = require('./u');\n${USE}`,
        'u.js': `module.exports = ${BUILT_IN};\nif (a) module.exports = mine;`,
      },
      'before a spread': { 'a.js': REQUIRES, 'u.js': `module.exports = { own: ${BUILT_IN}, ...more };` },
      'before a computed key': {
        'a.js': REQUIRES,
        'u.js': `module.exports = { own: ${BUILT_IN}, [name]: mine };`,
      },
      'in a literal that is merged into': {
        'a.js': REQUIRES,
        'u.js': `module.exports = { own: ${BUILT_IN} };\nextend(module.exports, more);`,
      },
      'in a literal that is assigned to': {
        'a.js': `import u from './u';\n${ON_NAMESPACE}`,
        'u.js': `const u = { own: ${BUILT_IN} };\nu.own = mine;\nexport default u;`,
      },
      'merged into by the importer': {
        'a.js': `const u = require('./u');\nextend(u, more);\n${ON_NAMESPACE}`,
        'u.js': COMMON,
      },
      'assigned by the importer': {
        'a.js': `const u = require('./u');\nu.own = mine;\n${ON_NAMESPACE}`,
        'u.js': COMMON,
      },
      'assigned by a third file': patchedBy("require('./u').own = mine;"),
      'stubbed by a third file': patchedBy("let u;\nu = require('./u');\nstub(u, 'own');"),
      'merged into by a third file': patchedBy("Object.assign(require('./u'), { own });"),
      'stubbed through a barrel': {
        ...patchedBy("stub(require('./c'), 'own');"),
        'c.js': "module.exports = require('./u');",
      },
      "stubbed through a bundler's alias": patchedBy("stub(require('~/u'), 'own');"),
      'filled in on one branch': {
        'a.js': REQUIRES,
        'u.js': `var u = {};\nif (a) u.own = ${BUILT_IN};\nmodule.exports = u;`,
      },
      'filled in twice': {
        'a.js': REQUIRES,
        'u.js': `var u = {};\nu.own = ${BUILT_IN};\nu.own = mine;\nmodule.exports = u;`,
      },
      'read before it is filled in': {
        'a.js': IMPORTS,
        'u.js': `const u = { own: make().own };\nexport const own = u.own;\nu.own = ${BUILT_IN};`,
      },
      'a field of a decorated class': {
        'a.ts': `import u from './u';\n${ON_NAMESPACE}`,
        'u.ts': `@wrap export default class U { static own = ${BUILT_IN}; }`,
      },
      'an alias of exports': {
        'a.js': REQUIRES,
        'u.js': `var u = module.exports = {};\nu.own = ${BUILT_IN};`,
      },
      'behind a spread': {
        'a.js': `const { own, other } = require('./u');\n${USE}`,
        'u.js': "module.exports = require('./b');",
        'b.js': "module.exports = { ...require('./c'), ...require('./d') };",
        'c.js': COMMON,
        'd.js': 'exports.other = 1;',
      },
      'a static field': {
        'a.js': `import u from './u';\n${ON_NAMESPACE}`,
        'u.js': `export default class U { static own = ${BUILT_IN}; }`,
      },
      'an object that is filled in': {
        'a.js': REQUIRES,
        'u.js': `var u = {};\nu.own = ${BUILT_IN};\nmodule.exports = u;`,
      },
      'a namesake that is stubbed on another module': {
        'a.js': REQUIRES,
        'u.js': COMMON,
        'b.js': "stub(require('./c'), 'own');",
        'c.js': 'exports.a = 1;',
      },
      'exported in a circle': {
        'a.js': IMPORTS,
        'u.js': "export { own } from './b';",
        'b.js': "export { own } from './u';",
      },
      'required in place': {
        'a.js': "use(require('./u').hasOwn.call(o, k));",
        'u.js': `exports.hasOwn = ${BUILT_IN};`,
      },
      "a bundle's own require": {
        'a.js':
          "modules.push(function (require) {\nconst { hasOwn } = require('./u');\nuse(hasOwn.call(o, k));\n});",
        'u.js': `exports.hasOwn = ${BUILT_IN};`,
      },
    }),
  )('is held: %s', async (_, files) => {
    expect((await run(files)).verdict).toBe('held unresolved-alias');
  });

  test.each(
    Object.entries({
      'required in a cycle': {
        'a.js': REQUIRES,
        'u.js': `require('./b');\n${COMMON}`,
        'b.js': "require('./a');",
      },
      'called at load time in a cycle': {
        'a.js': "import { own } from './u.js';\nuse(own.call(o, k));",
        'u.js': `import './a.js';\n${ESM}`,
      },
    }),
  )('keeps its import: %s', async (_, files) => {
    expect((await run(files)).verdict).toBe('held needed-import');
  });

  test('is found on a namespace with a capital, asked about `this`', async () => {
    const a = "import * as Utils from './u';\nfunction f(k) { return Utils.own.call(this.options, k); }\n";
    expect((await run({ 'a.js': a, 'u.js': ESM })).verdict).toBe('rewritten');
  });

  test('is no site when it is another function', async () => {
    expect((await run({ 'a.js': IMPORTS, 'u.js': FAKE })).verdict).toBe('');
  });

  test('keeps its export when its own file stops using it', async () => {
    expect((await run({ 'u.js': ESM + USE })).output).toContain(ESM);
  });
});

describe("the import of an alias's module", () => {
  const after = (code, files) => run({ 'a.js': IMPORTS, 'u.js': ESM + code, ...files });
  const REST = 'const f = (o) => Object.hasOwn(o, k);\n';

  test.each([
    ["import path from 'node:path';\nimport { b } from './b';", { 'b.js': 'export const b = 1;' }],
    ['export class A extends B { static a = 1; c() { run(); } }'],
    ['export const a = Object.freeze({ b() { run(); }, ...d });'],
    [
      "const { join } = require('path'), sep = require('path').sep;\nexports.a = function () { require('./b'); };",
      { 'b.js': 'run();' },
    ],
    ["import data from './data.json';\nexport const empty = Object.create(null);"],
    ['export const a = [function () { throw new Error(); }];'],
  ])('goes: %s', async (code, files = {}) => {
    expect((await after(code, files)).output).toBe(`export {};\n${REST}`);
  });

  test.each([
    ['run();'],
    ['run();', { 'package.json': { sideEffects: false } }],
    ['if (!self.a) self.a = {};', { 'package.json': { sideEffects: false } }],
    ['for (const a of all) run(a);', { 'package.json': { sideEffects: false } }],
    ['export const a = run();'],
    ['export const { a = run() } = {};'],
    ['export default { [run()]: 1 };'],
    ['export default { a: run() };'],
    ['export default { ...run() };'],
    ['export default Object.freeze(shared);'],
    ['if (a) run();'],
    ['function A() {}\nA.prototype.d = () => run();'],
    ['window.a = 1;'],
    ['export const mode = process.env.MODE;'],
    ["const all = (module.exports = require('path'));\nall.more = 1;"],
    ['a = 1;'],
    ['const a = window;\na.b = 1;'],
    ['const a = { window };\na.window.b = 1;'],
    ['exports[run()] = 1;'],
    ["Object.defineProperty(window, 'a', {});"],
    ["Object.defineProperty(exports, 'a', run());"],
    ['class A { static { run(); } }'],
    ['class A { static a = run(); }'],
    ['class A extends run() {}'],
    ['@register class A {}'],
    ["import 'polyfill';"],
    ["export * from './b';", { 'b.js': "require('./c');", 'c.js': 'run();' }],
    ["import './b';", { 'b.js': '}' }],
    ["import './a';"],
    ["import './b';", { 'b.js': "import './u';", 'package.json': { sideEffects: false } }],
    ["if (!process.env.KEY) throw new Error('no key');"],
    [
      "export * from './b';",
      {
        'b.js': "import { C } from './c';\nexport class B extends C {}",
        'c.js': "import './b';\nexport class C {}",
      },
    ],
    [
      "import './b';",
      {
        'b.js': "import { c } from './c';\nexport class B { static c = c; }",
        'c.js': "import './b';\nexport const c = 1;",
      },
    ],
    [
      "import './b';",
      {
        'b.js': "const { c } = require('./c');",
        'c.js': "require('./b');\nexports.c = 1;",
        'package.json': { sideEffects: false },
      },
    ],
    [
      "import './b';",
      {
        'b.js': "import { c } from './c';\nexport const b = () => c;",
        'c.js': "import { b } from './b';\nexport const c = () => b;",
      },
    ],
  ])('keeps its last use: %s', async (code, files = {}) => {
    expect(await after(code, files)).toMatchObject({ output: IMPORTS, verdict: 'held needed-import' });
  });

  test('keeps only the last of its uses', async () => {
    const a = IMPORTS + USE.replace('f', 'g') + USE.replace('f', 'h');
    expect((await after('run();', { 'a.js': a })).verdict).toBe('rewritten,rewritten,held needed-import');
  });

  test.each(["import b = require('b');", "import { A } from 'a';\nexport class B extends A {}"])(
    'stays when the module loads a package with `%s`',
    async (code) => {
      expect((await run({ 'a.ts': IMPORTS, 'u.ts': `${code}\n${ESM}` })).verdict).toBe('held needed-import');
    },
  );

  test('goes when the module imports only types', async () => {
    const u = `import type { A } from 'a';\nexport type { B } from 'b';\nexport enum C { c }\n${ESM}`;
    expect((await run({ 'a.ts': IMPORTS, 'u.ts': u })).output).not.toContain('import');
  });
});

describe('an imported wrapper', () => {
  const loop = (call) => `import * as u from '#u';\nconst o = {};\nfor (const k in o) if (${call}) use(k);\n`;
  const guards = async (call, code) => {
    const files = { 'a.js': loop(call), 'package.json': { imports: { '#u': './u.js' } }, 'u.js': code };
    return (await run(files)).output.includes('for (const k of Object.keys(o)) use(k);');
  };
  const KEY_FIRST = `export function has(k, o) { return ${BUILT_IN}.call(o, k); }`;

  test.each([
    ['u.has(k, o)', KEY_FIRST],
    ['u.has(o, k)', 'export const has = Object.hasOwn;'],
    ['u.has(o, k)', "export { has } from 'lodash';"],
    ['u.has(o, k)', `export const has = Function.call.bind(${BUILT_IN});`],
    ['u.has(o, k)', 'module.exports = { has(o, k) { return !!o && o.hasOwnProperty(k); } };'],
    ['u.flipped(o, k)', `${KEY_FIRST}\nexport const flipped = (o, k) => has(k, o);`],
    ['u.own.call(o, k)', ESM],
    ['u.has(o, k)', 'exports = module.exports = { has: Object.hasOwn };'],
    [
      'u.has(o, k)',
      "const _ = require('underscore');\nexports.a = (l) => _(l);\nexports.has = (o, k) => _.has(o, k);",
    ],
    ['u.default(o, k)', 'export default function (o, k) { return Object.hasOwn(o, k); }'],
    ['u.has(o, k)', `export const has = (o, k) => ${BUILT_IN}.call(o || {}, k);`],
    ['u.has(o, k)', 'export const has = (o = {}, k) => Object.hasOwn(o, k);'],
    [
      'u.has(o, k)',
      'export function has(o, k) { if (o == null) { return false; } return Object.hasOwn(o, k); }',
    ],
    ['u.has(o, k)', `export function has(o, k) { const own = ${BUILT_IN}; return own.call(o, k); }`],
    ['u.has(o, k)', "exports.has = (o, k) => { const has = require('has'); return has(o, k); };"],
    ['u.has(o, k)', "exports.has = (o, k) => require('has')(o, k);"],
    ['u.has(o, k)', 'export const has = (o, k) => Object.hasOwn(o == null ? {} : o, k);'],
    ['u.has(o, k)', 'export const has = (o, k) => Object.keys(o).indexOf(k) !== -1;'],
  ])('guards a loop: %s with %s', async (call, code) => {
    expect(await guards(call, code)).toBe(true);
  });

  test.each([
    ['u.has(o, k)', KEY_FIRST],
    ['u.has(k, o)', `${KEY_FIRST}\nhas = mine;`],
    ['u.has(o, k)', 'export const has = mine || Object.hasOwn;'],
    ['u.has(o, k)', 'export const has = (o, k) => has(o, k);'],
    ['u.has(o, k)', 'export const has = (o, k) => k && Object.hasOwn(o, k);'],
    ['u.has(o, k)', 'export const has = (o, k) => !Object.hasOwn(o, k);'],
    ['u.has(o, k)', 'export const has = (o, k) => Object.hasOwn(other, k);'],
    ['u.has(o, k)', 'export const has = async (o, k) => Object.hasOwn(o, k);'],
    ['u.has(o, k)', 'export const has = (o, k, a = run()) => Object.hasOwn(o, k);'],
    ['u.has(o, k)', 'export const has = make();'],
    ['u.has(o, k)', 'export const has = Reflect.has;'],
    ['u.has(o, k)', "export { has } from 'khas';"],
    ['u.has(o, k)', "import _ from 'lodash';\n_.mixin({ has: mine });\nexport const has = _.has;"],
    ["require('./u').has(k, o)", KEY_FIRST],
    ['u.has(o, k)', 'export function has(o, k) { if (!k) return false; return Object.hasOwn(o, k); }'],
    ['u.has(o, k)', 'export function has(o, k) { if (o) return false; return Object.hasOwn(o, k); }'],
    ['u.has(o, k)', 'export function has(o, k) { if (!o) { run(); } return Object.hasOwn(o, k); }'],
    [
      'u.has(o, k)',
      'export function has(o, k) { if (!o) return false; else run(); return Object.hasOwn(o, k); }',
    ],
    ['u.has(o, k)', 'export const has = (o, k) => (a ? Object.hasOwn(o, k) : k in o);'],
    ['u.has(o, k)', 'export const has = (o, k) => (run() ? Object.hasOwn(o, k) : o.hasOwnProperty(k));'],
    ['u.has(o, k)', 'export const has = run() ? Object.hasOwn : (o, k) => o.hasOwnProperty(k);'],
    ['u.has(o, k)', 'export const has = a ? Object.hasOwn : Reflect.has;'],
    ['u.U.has(o, k)', 'export class U { has(o, k) { return Object.hasOwn(o, k); } }'],
    ['u.U.has(o, k)', 'export class U { static has(o, k) { return Object.hasOwn(o, k); } }\nU.has = mine;'],
    ['u.has(o, k)', 'export function has(o, k) { var k = name; return Object.hasOwn(o, k); }'],
    ['u.has(o, k)', "exports.has = (o, k) => { const a = require('a'); return Object.hasOwn(o, k); };"],
    ['u.has(o, k)', 'export const has = (o, k) => Object.hasOwn(k ? o : {}, k);'],
    ['u.has(o, k)', 'export const has = (o, k) => Object.keys(o).indexOf(k) === -1;'],
  ])('is no guard: %s with %s', async (call, code) => {
    expect(await guards(call, code)).toBe(false);
  });

  test.each(['o.hasOwnProperty(k)', 'Object.hasOwn(o, k)'])(
    'holds a loop whose own file has an override, when it returns %s',
    async (check) => {
      const a = `${loop('u.has(o, k)').replace('#u', './u')}o.hasOwnProperty = mine;`;
      const files = { 'a.js': a, 'u.js': `export const has = (o, k) => ${check};` };
      expect((await run(files, { allow: ['override'] })).verdict).toBe('held override');
    },
  );

  test('is reported where it is a member of a class', async () => {
    const u = 'export class U { static hasOwn(o, k) { return Object.hasOwn(o, k); } }';
    const { verdict } = await run({ 'a.js': loop('u.U.hasOwn(o, k)').replace('#u', './u'), 'u.ts': u });
    expect(verdict).toBe('held unresolved-alias,held unresolved-alias');
  });

  test('keeps its calls, which are reported only when it cannot be traced', async () => {
    const a =
      "import * as u from './u.js';\nimport { hasOwn } from './u.js';\nuse(u.hasOwnProperty(o, k), hasOwn(o, k));\n";
    const u = 'export const hasOwn = (o, k) => Object.hasOwn(o, k);\nexport { hasOwn as hasOwnProperty };';
    expect((await run({ 'a.js': a, 'u.js': u })).verdict).toBe('');
    expect((await run({ 'a.js': a })).verdict).toBe('held arity,held unresolved-alias');
  });
});

describe('an import that only the types of a removed wrapper used', () => {
  const WRAPPER = 'const has = (o: Dict, k: string) => Object.hasOwn(o, k);\n';
  const LOOP = 'export function f(o) { for (const k in o) if (has(o, k)) use(k); }\n';
  const after = async (head, files) =>
    (await run({ 'a.ts': head + WRAPPER + LOOP, 'u.ts': 'run();', ...files }, { types: false })).output;
  const VERBATIM = { 'tsconfig.json': { compilerOptions: { verbatimModuleSyntax: true } } };

  test.each([
    ["import type { Dict } from './u';\n"],
    ["import type { Dict } from 'only-types';\n", VERBATIM],
    ["import { type Dict } from './u';\n"],
    ["import { Dict } from './u';\n", { 'tsconfig.json': {} }],
  ])('does not start to load its module: %s', async (head, files = {}) => {
    expect(await after(head, files)).toMatch(/^export function f.*Object\.keys/);
  });

  test('is held where only types would be left, as the compiler may then drop the import', async () => {
    const typed = 'export const g = (o: Dict) => own.call(o, k);\n';
    const files = { 'a.ts': `import { own, type Dict } from './u';\n${typed}`, 'u.ts': `run();\n${ESM}` };
    expect((await run(files)).verdict).toBe('held needed-import');
  });

  test('does not hide a `require` of the same module', async () => {
    const a =
      "import type { A } from './u';\nexport function f(o: A) {\nconst { own } = require('./u');\nreturn own.call(o, k);\n}\n";
    expect((await run({ 'a.ts': a, 'u.js': `run();\n${COMMON}` })).verdict).toBe('held needed-import');
  });
});

test("an object's own method, destructured under another name, is held", async () => {
  const a = 'function f(o) { const { hasOwnProperty: own } = o; return own.call(o, k); }';
  expect((await run({ 'a.js': a })).verdict).toBe('held unresolved-alias');
});

test("another file's own hasOwnProperty is an override", async () => {
  const files = {
    'a.js': "use(require('./u').hasOwnProperty(k));",
    'u.js': 'exports.hasOwnProperty = (k) => k in all;',
  };
  expect((await run(files)).verdict).toBe('held override');
});

test("a module of the project that has a helper's name is not that helper", async () => {
  const files = {
    'a.js': "import has from 'has';\nuse(has(o, k));\n",
    'jsconfig.json': { compilerOptions: { baseUrl: '.' } },
    'has.js': 'export default (o, k) => k in o;',
  };
  expect((await run(files)).verdict).toBe('');
});

test("a workspace package that has a helper's name is that helper, unless it is private", async () => {
  const files = (fields) => ({
    ...workspace({ name: 'has', ...fields }, { 'index.js': 'export default make();' }),
    'packages/app/a.js': "import has from 'has';\nuse(has(o, k));\n",
  });
  expect((await run(files({}))).verdict).toBe('rewritten');
  expect((await run(files({ private: true }))).verdict).toBe('');
});

test.each([
  ['declare global { interface Window { app: string } }', true],
  ["declare module './b' { interface B { app: string } }", true],
  ['/// <reference types="node" />', true],
  ["export * from './globals';", true],
  ['declare namespace local { const app: string }', false],
])('the import of a module with `%s` stays for its types: %s', async (code, stays) => {
  const { output } = await run({
    'a.ts': `${IMPORTS}export { f };\n`,
    'u.ts': `${code}\n${ESM}`,
    'globals.ts': 'export {};\ndeclare global { const app: string }',
    'package.json': { sideEffects: false },
  });
  expect(output.includes("from './u.js';")).toBe(stays);
});

test.each([
  [
    'hasOwn',
    `const u = {};\nu.hasOwn = function (o, k) { return ${BUILT_IN}.call(o, k); };\nmodule.exports = u;`,
  ],
  ['has', `module.exports = class { static has(o, k) { return ${BUILT_IN}.call(o, k); } };`],
  ['owns', "module.exports = { ...require('./more') };"],
  ['isKey', `const has = ${BUILT_IN};\nexports.isKey = (o, k) => (o ? has.call(o, k) : false);`],
  ['isKey', 'module.exports = { isKey: Object.hasOwn };\nmodule.exports.more = 1;'],
  ['isKey', `exports.isKey = Object.hasOwn || ((o, k) => ${BUILT_IN}.call(o, k));`],
])('a loop whose guard `%s` cannot be traced is held', async (name, module) => {
  const loop = `const u = require('./u');\nfor (const k in o) if (u.${name}(o, k)) use(k);\n`;
  expect((await run({ 'a.js': loop, 'u.js': module })).verdict).toBe('held unresolved-alias');
});

test.each([
  'const isPublic = (o, k) => !Object.hasOwn(HIDDEN, k);\nfor (const k in o) if (isPublic(o, k)) use(k);',
  "import { cache } from 'cache';\nuse(cache.has.call(this, a, b));\ncache.has.call(cache, a); // hasOwnProperty",
])('this only looks like an own check, and is no site: %s', async (code) => {
  expect((await run({ 'a.js': code })).verdict).toBe('');
});

test('an export is replaced by a key that has a comment above it too', async () => {
  const patch =
    "Object.assign(require('./u'), {\n  // Inherited ones count.\n  own(k) { return k in this; },\n});";
  const files = { 'a.js': REQUIRES, 'u.js': COMMON, 'patch.js': patch, 'package.json': { name: 'a' } };
  expect((await run(files)).verdict).toBe('held unresolved-alias');
});

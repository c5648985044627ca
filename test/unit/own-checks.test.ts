import { describe, expect, test } from 'vitest';
import { migrate } from '../support/migrate.js';

const verdictOf = async (code, options) => {
  const { error, findings } = await migrate(`${code}\nexport {};\n`, options);
  return error ?? findings.map(({ status, reason }) => (status === 'held' ? reason : status)).join();
};
const BUILT_IN = 'Object.prototype.hasOwnProperty';
const BODY = `(o, k) => ${BUILT_IN}.call(o, k)`;
const NAMES = 'Object.getOwnPropertyNames(o)';

test.each([
  `const { hasOwn } = Object; export const has = hasOwn ?? (${BODY});`,
  `const native = Object.hasOwn, isThere = !!native; if (!isThere) install(${BODY});`,
  `let native; native = Object.hasOwn; native = native; if (!native) install(${BODY});`,
  `define(getIntrinsic('Object'), 'hasOwn', ${BODY});`,
  `$({ target: 'Object' }, { hasOwn: ${BODY} });`,
  `if (!Object.propertyIsEnumerable('hasOwn')) install(${BODY});`,
  `function has(o, k) { try { return Object.hasOwn(o, k); } catch { return ${BUILT_IN}.call(o, k); } }`,
  `const shims = {}; shims.own = ${BODY}; Object.hasOwn = shims.own;`,
  `Object.hasOwn ??= uncurry(${BUILT_IN});`,
  `const root = self; root.Object.hasOwn = ${BODY};`,
  `function install(target) { target.hasOwn = ${BODY}; }`,
  `export const install = (target) => Object.assign(target, { hasOwn: ${BODY} });`,
  `polyfill('hasOwn', ${BODY});`,
  `polyfill('Object.hasOwn', ${BODY});`,
  `const shims = { hasOwn: ${BODY} }; for (const name in shims) Object[name] ??= shims[name];`,
  `const shims = { hasOwn: ${BODY} }; Object.assign(Object, shims);`,
  `const shim = {}; shim.hasOwn = ${BODY}; Object.assign(Object, shim);`,
  `install({ Object: { hasOwn: ${BODY} } });`,
  `const statics = { hasOwn: ${BODY} }; for (const [to, from] of [[Object, statics]]) fill(to, from);`,
  'try { use(Object.hasOwn(o, k)); } catch { use(o.hasOwnProperty(k)); }',
  'export function has(o, k) { try { return Object.hasOwn(o, k); } catch {} return o.hasOwnProperty(k); }',
  `define({ target: Object, methods: { hasOwn: ${BODY} } });`,
  'use(Object.hasOwn?.(o, k) || o.hasOwnProperty(k));',
  `export const has = isNative(Object.hasOwn) ? Object.hasOwn : ${BODY};`,
  `import { hasOwn } from 'natives'; export const has = hasOwn || (${BODY});`,
  `try { Object.hasOwn({}, 'a'); done(); } catch { use(${BODY}); }`,
  `if ('hasOwn' in tools) use(${BODY});`,
  `const { hasOwn = ${BODY} } = tools;`,
  `define(tools, 'hasOwn', ${BODY});`,
  `root.Object.keys = function (o) { use(${BODY}); };`,
  `const add = (name, fn) => { Object[name] = fn; }; add('keys', () => use(${BODY}));`,
  `const keys = isNative(Object.keys) ? Object.keys : () => use(${BODY});`,
  `Object.extend({ keys: () => use(${BODY}) });`,
  `(function (O) { use(O.keys ? O.keys : () => use(${BODY})); })(Object);`,
  `(function (O) { O.keys = () => use(${BODY}); })(Object);`,
  `(function (O) { const shims = { hasOwn: ${BODY} }; for (const n in shims) O[n] = shims[n]; })(Object);`,
  `function hasOwn(o, k) { return ${BUILT_IN}.call(o, k); } Object[hasOwn.name] ??= hasOwn;`,
])('a polyfill is held: %s', async (code) => {
  expect(await verdictOf(code)).toBe('polyfill');
});

test.each([
  `exports.hasOwn = ${BODY};`,
  'try { for (const n of Object.keys(o)) use(o.hasOwnProperty(n)); } catch (error) { report(error, o); }',
  'const f = (o) => o.hasOwnProperty(k); try { use(f(Object.assign({}, o))); } catch { report(); }',
  'let hasOwn = false; if (o) hasOwn = o.hasOwnProperty(k); if (hasOwn) use(o);',
  `module.exports = { hasOwn: ${BODY} };`,
  `export const hasOwn = ${BODY};`,
  `export default Object.freeze({ hasOwn: ${BODY} });`,
  `Object.defineProperty(exports, 'hasOwn', { value: ${BODY} });`,
  `const utils = (module.exports = {}); utils.hasOwn = ${BODY};`,
  `const utils = Object.create(null); utils.hasOwn = ${BODY};`,
  `function hasOwn(o, k) { return ${BUILT_IN}.call(o, k); } use(hasOwn, toString.call(Object));`,
  `function Utils() {} Utils.hasOwn = ${BODY};`,
  `// typeof hasOwn\n\n\n\n\n\n\nuse(${BODY});`,
  'const hasOwn = o.hasOwnProperty(k); if (hasOwn) run();',
  `class Table { keys = Object.keys; has = ${BODY}; }`,
  `export const tools = [Object.keys, ${BODY}];`,
  `export function pick() { use(${BODY}); return Object.entries; }`,
  `use(Object.hasOwn, ${BODY});`,
  `const { freeze } = Object; use({ entries: freeze([]) }, ${BODY});`,
  `use(rows?.map(Object.values) ?? [], ${BODY});`,
  `try { Object.hasOwn(o, k); run(); } catch { use(${BODY}); }`,
  `use(${NAMES}.includes('a' + k));`,
  `use(${NAMES}.includes(k ? 'a' : String(k)));`,
  `use(${NAMES}.some(function (name) { return 'a' === name; }));`,
])('this is rewritten: %s', async (code) => {
  expect(await verdictOf(code)).toBe('rewritten');
});

test.each([
  ['let own; own = {}.hasOwnProperty; use(own.call(o, k));', 'unresolved-alias'],
  [`var has = exports.has = ${BUILT_IN}; use(has.call(o, k));`, 'unresolved-alias'],
  [`exports.has = ${BUILT_IN}; use(exports.has.call(o, k));`, 'unresolved-alias'],
  [`const u = { has: ${BUILT_IN} }; use(u.has.call(o, k));`, 'unresolved-alias'],
  [`class A { has = ${BUILT_IN}; m() { return this.has.call(o, k); } }`, 'unresolved-alias'],
  [`use((has = ${BUILT_IN}) => has.call(o, k));`, 'unresolved-alias'],
  [`const has = mine || (a ? ${BUILT_IN} : b); use(has.call(o, k));`, 'unresolved-alias'],
  ["const has = 'hasOwnProperty'; use(o[has](k));", 'unresolved-alias'],
  ["const has = 'hasOwnProperty'; use(Object.prototype[has].call(o, k));", 'unresolved-alias'],
  ['const a = b, b = a; use(a.hasOwnProperty.call(o, k));', 'unresolved-alias'],
  [`Object = mine; use(${BUILT_IN}.call(o, k));`, 'unresolved-alias'],
  [`(function (Object) { use(${BUILT_IN}.call(o, k)); })();`, 'shadowed-object'],
  ['o.hasOwnProperty = mine; use(o.hasOwnProperty.call(o, k));', 'override'],
  ['const a = {}; a.hasOwnProperty = mine; const own = a.hasOwnProperty; use(own.call(o, k));', 'override'],
  ['[o.hasOwnProperty] = mine; use(o.hasOwnProperty(k));', 'override'],
  ['const { hasOwnProperty } = Object.prototype; use({ hasOwnProperty }, o.hasOwnProperty(k));', 'rewritten'],
  [`${BUILT_IN} = mine; use(Function.call.bind(${BUILT_IN})(o, k));`, 'override'],
  [`${BUILT_IN} = mine; use(Function.call.bind(${BUILT_IN}));`, 'method-as-value'],
  [`export const owns = Function.call.bind(${BUILT_IN});`, 'rewritten'],
  [`const own = ${BUILT_IN}; const isOwn = own; use(keys.filter(isOwn, o));`, 'method-as-value'],
  [`use(${BUILT_IN}.bind(o, 'a')('b'));`, 'method-as-value'],
  [`use(mine.call(${BUILT_IN}, o, k));`, 'method-as-value'],
  ['if (o?.hasOwnProperty(k).toString()) run();', 'optional-chain'],
  [`use(${NAMES}.includes(k + 1));`, 'key-search'],
  [`use(${NAMES}.includes(k ? 'a' : 1));`, 'key-search'],
  [`use(${NAMES}.includes(Number(k)));`, 'key-search'],
  ["import _ from 'lodash'; _.has = mine; use(_.has(o, 'a'));", 'override'],
  ["import _ from 'underscore'; use(_.has(o, k));", 'helper-dynamic-key'],
])('%s gives "%s"', async (code, verdict) => {
  expect(await verdictOf(code)).toBe(verdict);
});

test.each([
  'use(map.keys(o).includes(k));',
  'use(Object.keys(o).indexOf(k) > 0);',
  'use(Object.keys(o).some(isWanted));',
  'use(Object.keys(o).some((...name) => name === k));',
  'use(Object.keys(o).some((name) => name.length === k));',
  'use(Object.keys(o).some((name) => name === next()));',
  'use(Object.keys(o).some(function (name) { return name === this.k; }));',
])('even under --unsafe, this is no search for a key: %s', async (code) => {
  expect(await verdictOf(code, { unsafe: true })).toBe('');
});

test('a namesake on the prototype of an import is no site', async () => {
  const code = "import { Cache } from 'cache';\nuse(Cache.prototype.has.call(o, k), o.hasOwnProperty(k));";
  expect(await verdictOf(code)).toBe('rewritten');
});

test('even under --unsafe, a number from `~` is not made a boolean', async () => {
  expect(await verdictOf('use(~Object.keys(o).indexOf(k));', { unsafe: true })).toBe('key-search');
  expect(await verdictOf('if (~Object.keys(o).indexOf(k)) run();', { unsafe: true })).toBe('rewritten');
});

test.each([
  [`export const owns = Function.call.bind(${BUILT_IN});`, 'method-as-value'],
  ['declare const o: { hasOwnProperty(k: string): boolean }; o.hasOwnProperty("a");', 'override'],
])('with types, %s gives "%s"', async (code, verdict) => {
  expect(await verdictOf(code, { name: 'input.ts' })).toBe(verdict);
});

test.each(['process.env', 'process.env.FLAGS', 'import.meta.env', '__CONFIG__.flags'])(
  'a spelling that a bundler replaces stays whole: %s',
  async (spelling) => {
    const { output } = await migrate(
      `use(${spelling}.hasOwnProperty(k));\nif (${spelling}?.hasOwnProperty(k)) run();`,
    );
    expect(output).toMatch(`use(Object.hasOwn(${spelling}, k));\nif (Object.hasOwn(${spelling}`);
  },
);

test("an object of the file's own is no wrapper's namespace", async () => {
  const code = 'const u = { a: run(), has: Object.hasOwn };\nfor (const k in o) if (u.has(o, k)) use(k);';
  expect((await migrate(code)).output).toBe(code);
});

test('a very long chain of aliases is held, and overflows nothing', async () => {
  const chain = Array.from({ length: 6000 }, (_, n) => `const a${n + 1} = a${n};`).join('\n');
  expect(
    await verdictOf(`const a0 = ${BUILT_IN};\n${chain}\nconst hasOwn = a6000;\nuse(hasOwn.call(o, k));`),
  ).toBe('unresolved-alias');
});

describe("lodash's has, where it needs a fallback", () => {
  const STAYS = "import _ from 'lodash';\nuse(_.has(o, 'a'), _.has(o, k), _.size(o));";
  const GOES = "import _ from 'lodash';\nuse(_.has(o, 'a'), _.has(o, k));";
  const flagsFor = async (code) => (await migrate(code)).findings.map(({ allow }) => allow);

  test('names the flags that each call needs', async () => {
    expect(await flagsFor(STAYS)).toEqual([['helper-stays'], ['helper-dynamic-key', 'helper-stays']]);
    expect(await flagsFor(GOES)).toEqual([['helper-stays'], ['helper-dynamic-key']]);
  });

  test('is rewritten with those flags', async () => {
    expect(await verdictOf(STAYS, { allow: ['helper-stays'] })).toBe('rewritten,helper-dynamic-key');
    expect(await verdictOf(STAYS, { unsafe: true })).toBe('rewritten,rewritten');
    expect(await verdictOf(GOES, { allow: ['helper-dynamic-key'] })).toBe('rewritten,rewritten');
  });

  test('stays when the engine refuses another call through its name', async () => {
    const code = "import has from 'lodash/has';\nuse(has(o, 'a'));\n\n\nuse(has({}, 'b'));";
    expect(await verdictOf(code)).toBe('rewritten,rewritten');
    expect(await verdictOf(`${code} // Object.hasOwn is slower.`)).toBe('helper-stays,deliberate');
  });
});

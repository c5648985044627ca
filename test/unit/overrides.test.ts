import { expect, test } from 'vitest';
import { migrate } from '../support/migrate.js';

const reasons = async (code) =>
  (await migrate(code)).findings.map(({ reason }) => reason ?? 'rewritten').join();
const CHECK = 'use(o.hasOwnProperty(k));';

test.each([
  "new Proxy({}, { get: (_, name) => (name === 'hasOwnProperty' ? mine : undefined) });",
  'new globalThis.Proxy({}, { get() { return mine; } });',
  'Proxy.revocable({}, handler);',
  'new Proxy({}, { ...traps });',
  'new Proxy({}, { get });',
  'new Proxy({}, { get: (target, name) => target[name] });',
  'new Proxy({}, { get(target, name) { return other[name]; } });',
  'new Proxy({}, { get(target, name) { name = rename(name); return target[name]; } });',
  'new Proxy({}, { get(target, name) { return lookUp(target, name); } });',
  'const traps = {}; traps.get = mine; new Proxy({}, traps);',
  'const o = {}; Object.assign(o, { hasOwnProperty() {} });',
  'const o = {}, mixin = { hasOwnProperty() {} }; o[name] = mixin[name];',
  'const o = {}; o.__proto__ = { hasOwnProperty() {} };',
  'const o = {}, same = o; same[name] = { hasOwnProperty() {} }[name];',
  'const o = {}; o.hasOwnProperty = mine;',
  "const o = {}; Object.defineProperty(o, 'hasOwnProperty', { value: mine });",
  'const o = { __proto__: { hasOwnProperty() {} } };',
  'const o = { hasOwnProperty };\nfunction hasOwnProperty() {}',
  'class A { hasOwnProperty = mine; }',
  "class A { get ['hasOwnProperty']() {} }",
])('the method may be overridden after: %s', async (code) => {
  expect(await reasons(`${code}\n${CHECK}`)).toBe('override');
});

test.each([
  "import Proxy from 'proxy-agent'; new Proxy(url, options);",
  'use(Proxy, options);',
  "emit(source, 'hasOwnProperty', value);",
])('the method is the built-in after: %s', async (code) => {
  expect(await reasons(`${code}\n${CHECK}`)).toBe('rewritten');
});

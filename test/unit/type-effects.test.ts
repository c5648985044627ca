import { expect, test } from 'vitest';
import { typedMigrator } from '../property/typed/migrator.js';

/** A function whose result is `number[]`, and would be `any` with a destructuring default. */
const HEAD = '(o: { ids?: number[] })';
const body = (result = 'ids') =>
  `{\nlet ids = o.ids;\nif (ids === undefined) ids = JSON.parse('[]');\nreturn ${result};\n}`;
const F = `function f${HEAD} ${body()}`;
const LONG = `{ ${Array.from({ length: 400 }, (_, n) => `name${n}: ${n}`).join()}, last: ids }`;

const CHANGES = [
  `export ${F}`,
  `export default ${HEAD} => ${body()};`,
  `${F} export { f as g };`,
  `${F} export const api = { list: [f] as const };`,
  `${F} export type Ids = ReturnType<typeof f>;`,
  `${F} export interface Api { f: typeof f }`,
  `${F} export namespace N { export type Ids = ReturnType<typeof f>; }`,
  `${F} export const boxed = new Map([['a', Promise.resolve(f({}))]]);`,
  `${F} export const g = (ids = f({})): void => {};`,
  `${F} export const table = { ['a' + 1]: f({}) };`,
  `${F} export const some = Math.random() ? { kind: 1, ids: f({}) } : { kind: 2, ids: 0 };`,
  `${F} declare global { var ids: ReturnType<typeof f>; } export {};`,
  `${F} export class A { ids; constructor() { this.ids = f({}); } }`,
  `export class A { ids; constructor${HEAD} ${body().replace('return', 'this.ids =')} }`,
  `export class A { static get ids() { const o: { ids?: number[] } = {}; ${body()} } }`,
  `export const all = [{}].map(${HEAD} => ${body()});`,
  `export function f${HEAD} ${body(LONG)}`,
  `export function f${HEAD} ${body('r as Readonly<typeof r>').replace('return', 'const r = { ids };\nreturn')}`,
  // Declaration output cannot name these.
  `export function make() { class Local { #own = 1; f${HEAD} ${body()} } return new Local(); }`,
  `export function f${HEAD} ${body('{ ids, self() { return this; } }')}`,
  // A script's declarations are global.
  F,
];

const STAYS = [
  `export function f${HEAD}: number[] | undefined ${body()}`,
  `export function f${HEAD} ${body('String(ids)')}`,
  `${F} export const count: number = f({})!.length;`,
  `${F} export class A { #ids = f({}); }`,
  `${F} export const grow = <T>(value: T) => ({ value, next: () => grow([value]) });`,
  `${F} export const chain = { next: () => chain, [Symbol.iterator]: () => [1].values() };`,
  // The members of the union come in another order.
  'export function f(o: { v?: { b: 1 } | { c: 1 } }, d: { a: 1 }) { const v = o.v === undefined ? d : o.v; return v; }',
];

const verdicts = ({ findings }) => findings.map(({ reason, status }) => reason ?? status).join();

test('a rewrite that changes a type that other files see is held', async () => {
  const migrate = typedMigrator();
  for (const code of CHANGES)
    expect.soft(verdicts(await migrate(code)), code.slice(0, 200)).toBe('type-error');
  expect((await migrate(CHANGES[0])).findings[0].message).toContain(
    "(in the type of 'f', 'number[] | undefined' would become 'any')",
  );
});

test('a change that stays inside its file is made', async () => {
  const migrate = typedMigrator();
  for (const code of STAYS) expect.soft(verdicts(await migrate(code)), code).toBe('rewritten');
});

test('only the sites to blame are held', async () => {
  const code = `export function a${HEAD} ${body('String(ids)')}\n${F}\nexport function b${HEAD} ${body()}\nexport const c = () => f({});`;
  expect(verdicts(await typedMigrator()(code))).toBe('rewritten,type-error,type-error');
});

test('exports are compared whatever the options say of output', async () => {
  const options = { noEmit: true, stripInternal: true, declarationMap: true, outFile: 'all.js' };
  expect(verdicts(await typedMigrator({ options })(`/** @internal */\nexport ${F}`))).toBe('type-error');
});

test('exported variables may come to share a pattern', async () => {
  const variable = (name) => `export const ${name} = o.${name} === undefined ? 1 : o.${name};`;
  const code = `declare const o: { a?: number; b?: number };\n${variable('a')}\n${variable('b')}`;
  expect((await typedMigrator()(code)).output).toContain('export const { a = 1, b = 1 } = o;');
});

test('a narrowing that is lost changes the type', async () => {
  const code = `class A { a = 1; }
    export const pick = (o?: A) => (o?.hasOwnProperty('a') ? o : new A());`;
  expect(verdicts(await typedMigrator()(code))).toBe('type-error');
});

test('the exports of checked JavaScript are compared too', async () => {
  const migrate = typedMigrator({ name: 'main.js', options: { checkJs: true, module: 'commonjs' } });
  const f = `/** @param {{ ids?: number[] }} o */\nfunction f(o) ${body()}\n`;
  for (const rest of ['export { f };', 'exports.f = f;', 'module.exports = f;', 'module.exports = { f };'])
    expect.soft(verdicts(await migrate(f + rest)), rest).toBe('type-error');
  expect(verdicts(await migrate(`${f}exports.g = 1;`))).toBe('rewritten');
});

test("a component's markup sees the variables that it names", async () => {
  const migrate = typedMigrator({ name: 'main.vue' });
  const component = (head, shown) =>
    `<script setup lang="ts">\n${head}${F}\n</script>\n<template>{{ ${shown} }}</template>`;
  expect(verdicts(await migrate(component("import './setup';\n", 'f({})')))).toBe('type-error');
  expect(verdicts(await migrate(component('', '1')))).toBe('rewritten');
});

test('a helper from a package that is not installed counts as giving a boolean', async () => {
  const code = "import has from 'lodash/has';\nexport const f = (o: object) => has(o, 'a');";
  expect(verdicts(await typedMigrator()(code))).toBe('rewritten');
});

test('an error outside the edited function is found', async () => {
  const migrate = typedMigrator();
  const pick = "(o?: { a: 1 }) => (o?.hasOwnProperty('a') ? o : { a: 2 })";
  for (const code of [
    `const pick = ${pick};\nexport function g(): number { return pick().a; }`,
    `export function f(): void { const pick = ${pick};\npick().a; }`,
    `const picked = [undefined].map(${pick});\nexport function g(): number { return picked[0].a; }`,
    "export function f(o?: { a: 1 }): number { ((): void => { if (!o?.hasOwnProperty('a')) throw 1; })(); return o.a; }",
  ])
    expect.soft(verdicts(await migrate(code)), code).toBe('type-error');
});

test('errors that only a whole file shows are found', async () => {
  const expecting = `export function f${HEAD}: void ${body('').replace('return', '\n// @ts-expect-error\nids.nope')}`;
  expect(verdicts(await typedMigrator()(expecting))).toBe('type-error');
  const unused = `export function f(o: object): boolean {
    type Own = { hasOwnProperty: Function };
    return (Object.prototype as Own).hasOwnProperty.call(o, 'a');
  }`;
  expect(verdicts(await typedMigrator()(unused))).toBe('rewritten');
  expect(verdicts(await typedMigrator({ options: { noUnusedLocals: true } })(unused))).toBe('type-error');
});

test('under noUnusedLocals, a loop key is not left unused', async () => {
  const code = `export function f(o: Record<string, number>): void {
    for (const k in o) if (o.hasOwnProperty(k)) f({});
  }`;
  const { output } = await typedMigrator({ options: { noUnusedLocals: true } })(code);
  expect(output).not.toMatch(/const k of/);
});

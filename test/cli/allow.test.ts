import { describe, expect, test } from 'vitest';
import { project } from '../support/cli.js';
import { migrate } from '../support/migrate.js';

const REMOVES = `const layers = { a: 1 };
export const remove = (id) => delete layers[id];
export function draw() {
  for (const id in layers) if (Object.hasOwn(layers, id)) paint(layers[id]);
}
`;
const REPLACES = `${REMOVES.replace('const layers', 'let layers')}export const reset = () => (layers = {});\n`;
const FALSY = 'export function size(o) { const size = o.size || 5; return size; }\n';
const loop = (parameter) =>
  `export function f(${parameter}): void { for (const k in o) if (Object.hasOwn(o, k)) console.log(k); }\n`;

describe('--allow', () => {
  test('lifts the named reason and no other', async () => {
    const { output } = await migrate(REMOVES + FALSY, { allow: ['keys-may-be-removed'] });
    expect(output).toContain('of Object.keys(layers)');
    expect(output).toContain(FALSY);
    expect((await migrate(FALSY, { allow: ['falsy-default'] })).output).toContain('{ size = 5 }');
  });

  test('a site with several reasons needs them all, and names them', async () => {
    const findingWith = async (allow) => (await migrate(REPLACES, { allow })).findings[0];
    const both = ['object-reassigned', 'keys-may-be-removed'];
    expect(await findingWith([])).toMatchObject({ status: 'held', allow: both });
    expect(await findingWith([both[0]])).toMatchObject({ status: 'held', reason: both[1] });
    expect(await findingWith(both)).toMatchObject({
      status: 'rewritten',
      message: expect.stringMatching(/replaced.*removed/),
    });
  });

  test.each(['polyfill', 'nonsense'])('refuses %s, and lists what it takes', (code) => {
    const { status, stderr } = project({ 'a.js': REMOVES }).run(['--allow', code]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(`'${code}'.*keys-may-be-removed`)]);
  });

  test('adds to the list in package.json', async () => {
    const folder = project({
      'package.json': { 'hasown-codemod': { allow: ['object-reassigned'] } },
      'a.js': REPLACES,
    });
    expect([await folder.changed(), await folder.changed(['--allow', 'keys-may-be-removed'])]).toEqual([
      [],
      ['a.js'],
    ]);
  });

  test('missing-object leaves the fallback out where that compiles', async () => {
    const outputOf = async (parameter, options) =>
      (await migrate(loop(parameter), { name: 'a.ts', ...options })).output;
    expect(await outputOf('o: object', { allow: ['missing-object'] })).toContain('Object.keys(o))');
    expect(await outputOf('o?: object', { allow: ['missing-object'] })).toContain('Object.keys(o ?? {})');
    expect(await outputOf('o?: object', { allow: ['missing-object'], types: false })).toContain('o ?? {}');
    expect(await outputOf('o: object', { unsafe: true })).toContain('Object.keys(o ?? {})');
  });

  test('stale-values reads the values first, but never in place of a write', async () => {
    const options = { entries: true, unsafe: true };
    const allowed = { ...options, allow: ['stale-values'] };
    expect((await migrate(REMOVES, options)).output).toContain('Object.keys(layers)');
    expect((await migrate(REMOVES, allowed)).output).toContain(
      'const layer of Object.values(layers)) paint(layer)',
    );
    const writes = REMOVES.replace('paint(layers[id])', 'layers[id] = paint(layers[id])');
    expect((await migrate(writes, allowed)).output).toContain('layers[id] = paint(layers[id])');
  });

  test('override is lifted only where the sign is a Proxy', async () => {
    const check = 'export const has = (o) => o.hasOwnProperty(1);\n';
    const statusOf = async (sign, options) => (await migrate(check + sign, options)).findings[0].status;
    const proxy = 'new Proxy({}, handler);';
    expect(await statusOf(proxy, { unsafe: true })).toBe('held');
    expect(await statusOf(proxy, { allow: ['override'] })).toBe('rewritten');
    expect(await statusOf('class A { hasOwnProperty() {} }', { allow: ['override'] })).toBe('held');
  });
});

test('a hold gives the place of its cause in every report that has room for it', async () => {
  const folder = project({ 'web/a.js': REMOVES }).commit();
  const options = { cwd: 'web' };
  expect((await folder.report([], options)).files[0].findings[0].cause).toEqual({
    path: 'a.js',
    line: 2,
    column: 31,
  });
  expect(folder.run(['-v'], options).stderr).toMatch(
    /held a\.js:4:3 .*--allow keys-may-be-removed.* a\.js:2:31/,
  );
  const [result] = JSON.parse(folder.run(['-f', 'sarif'], options).stdout).runs[0].results;
  expect(result.relatedLocations[0].physicalLocation).toEqual({
    artifactLocation: { uri: 'web/a.js' },
    region: expect.objectContaining({ startLine: 2, startColumn: 31, endLine: 2 }),
  });
});

test('an override that the types show is placed in its own file', async () => {
  const folder = project({
    'bag.ts': '\nexport interface Bag { hasOwnProperty(key: string): boolean }',
    'a.ts': "import { Bag } from './bag';\nexport const has = (bag: Bag) => bag.hasOwnProperty('a');",
  });
  expect((await folder.report()).files[0].findings[0].cause).toMatchObject({ path: 'bag.ts', line: 2 });
});

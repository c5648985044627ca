import { describe, expect, test } from 'vitest';
import { OLD, project } from '../support/cli.js';

const node = (range, more) => ({ 'package.json': { engines: { node: range }, ...more } });
const tsconfig = (compilerOptions) => ({ 'tsconfig.json': { compilerOptions } });
const SEARCH = "export const has = (o) => Object.keys(o).includes('a');\n";
const SIZE = 'export const f = (o) => { if (o.size == null) o.size = 1; };\n';
const COPY = '/* Copyright 2011 Other Corp. */\n';

const decisionsIn = async (files, args) => (await project(files).report(args)).decisions;
const nextLine = (files) =>
  project(files)
    .run()
    .stderr.match(/^Next.*/m)?.[0] ?? '';

test('sites with the same needs make one decision, and each gains what it promises', async () => {
  const folder = project({
    ...node('>=14'),
    ...tsconfig({ lib: ['es2020'] }),
    'a.js': OLD + OLD.replace('has ', 'too ') + SIZE,
    'b.js': SEARCH,
    'c.ts': SEARCH,
  });
  const { decisions } = await folder.report();
  expect(decisions.map(({ flags, sites }) => `${sites} ${flags.join(' ')}`)).toEqual([
    '3 --target es2022',
    '1 --allow key-search --raise-lib --target es2022',
    '1 --allow key-search --target es2022',
  ]);
  const gains = [];
  for (const { flags } of decisions) gains.push((await folder.report(flags)).summary.rewritten);
  expect(gains).toEqual([3, 5, 4]);
});

test('calls of a helper that only go together are one decision', async () => {
  const code = "const has = require('lodash/has');\nexports.f = (o, k) => [has(o, k), has(o, 0)];\n";
  const folder = project({ 'a.js': code });
  const [{ flags, sites }] = (await folder.report()).decisions;
  expect([sites, (await folder.report(flags)).summary.rewritten]).toEqual([2, 2]);
});

test('a site that an old compiler holds too is in no decision', async () => {
  const folder = project({ 'a.ts': SEARCH, 'package.json': { devDependencies: { typescript: '4.4.0' } } });
  expect(await folder.report()).toMatchObject({ summary: { held: 1 }, decisions: [] });
  expect(folder.run().stderr).toContain('1 site held by typescript 4.4.0 in package.json: raise it to 4.6.');
});

test.each([
  ['package.json', '{\n  "engines": {\n    "node": ">=14"\n  }\n}', 2, '"engines": { "node": ">=14" }'],
  [
    'package.json',
    '{ "browserslist": ["safari 12", "ie 11"], "a": 1 }',
    1,
    '"browserslist": ["safari 12", "ie 11"]',
  ],
  ['.browserslistrc', '# old\nlast 2 versions\nie 11\n', 2, 'last 2 versions, ie 11'],
  ['.nvmrc', 'v14\n', 1, 'v14'],
  [
    'babel.config.js',
    "// targets: none\nmodule.exports = { env: { test: { targets: { node: 'current' } },\n  web: { targets: { esmodules: true } } } };",
    3,
    'targets: { esmodules: true }',
  ],
  ['vite.config.js', "export default { build: { target: 'safari13' } };", 1, "target: 'safari13'"],
])('the evidence in %s is as it is written', async (path, text, line, quote) => {
  const [{ evidence }] = await decisionsIn({ 'a.js': OLD, [path]: text });
  expect(evidence).toEqual([{ path, line, quote }]);
});

describe('what is given up', () => {
  const lib = { ...tsconfig({ lib: ['es2020'] }), 'a.ts': OLD };
  const BROWSERS = /^Gives up browsers older than .*Safari 15\.4\.$/;

  test.each([
    [{ ...node('>=14'), 'a.js': OLD }, /^Gives up Node older than 16\.9\.$/],
    [{ ...node('>=14', { browser: 'a.js' }), 'a.js': OLD }, /Node 16\.9.*Safari/],
    [{ '.browserslistrc': 'safari 12', 'a.js': OLD }, BROWSERS],
    [{ ...node('>=20', { scripts: { build: 'bob' } }), 'a.js': SIZE }, /^Overrides a linter or a build/],
    [lib, /Node 16\.9.*Safari/],
    [{ ...lib, ...node('>=20', { devDependencies: { vite: '6' } }) }, BROWSERS],
    [{ ...lib, ...node('>=20'), ...tsconfig({ lib: ['es2020', 'dom'] }) }, BROWSERS],
  ])('with %j is %s, so the next command leaves it to the user', async (files, risk) => {
    expect((await decisionsIn(files))[0].givesUp).toMatch(risk);
    expect(nextLine(files)).not.toMatch(/--raise-lib|--target/);
  });

  test.each([
    { ...lib, ...node('>=20') },
    { ...lib, ...node('>=20'), ...tsconfig({ target: 'es2020' }) },
    {
      ...lib,
      ...node('>=20'),
      ...tsconfig({ lib: ['es2020', 'dom', 'webworker.importscripts', 'scripthost'] }),
    },
    { ...lib, ...node('>=20', { browser: 'a.js', browserslist: 'chrome 120' }) },
  ])('with %j is nothing, so the next command takes it', async (files) => {
    expect((await decisionsIn(files))[0]).not.toHaveProperty('givesUp');
    expect(nextLine(files)).toMatch(/ --write --raise-lib$/);
  });
});

test('the assumed browsers are said beside a version of Node, if the package may run in one', () => {
  const summaryWith = (fields) => project({ ...node('>=20', fields), 'a.js': OLD }).run().stderr;
  expect(summaryWith({ dependencies: { vue: '2' } })).toMatch(/Safari 15\.4 are assumed/);
  expect(summaryWith({})).not.toContain('Safari');
});

test('a doubted file is a decision if it has a site, and is not named otherwise', async () => {
  const folder = project({
    ...node('>=20', { name: 'ours' }),
    ...Object.fromEntries(['a', 'b', 'c', 'd'].map((name) => [`src/${name}.js`, 'export {};'])),
    'src/zip.js': COPY + OLD + SIZE,
    'src/tar.js': `${COPY}export const name = 'hasOwnProperty';`,
  }).commit();
  const { decisions, summary } = await folder.report();
  const evidence = [
    { path: 'src/zip.js', line: 1, quote: expect.stringContaining('Other Corp'), commits: 1 },
  ];
  expect(decisions).toEqual([{ flags: ['--include', 'src/zip.js'], sites: 2, evidence }]);
  expect(summary).toMatchObject({ rewritten: 0, skipped: 2 });
  expect(folder.run(['--write']).stderr).not.toContain('tar');
  expect(folder.git('status', '--porcelain')).toBe('');
});

test("Markdown has the same decisions, and the repository's words stay text", () => {
  const folder = project({ ...node('>=14', { engines: { node: '>=14', x: '<b>@a' } }), 'a.js': OLD });
  const { stdout } = folder.run(['-f', 'markdown']);
  expect(stdout).toMatch(/\*\*1 site\*\*: <code>--target es2022<\/code>\. Gives up Node older/);
  expect(stdout).toContain('&lt;b&gt;&#64;a');
});

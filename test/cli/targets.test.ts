import { describe, expect, test } from 'vitest';
import { OLD, project } from '../support/cli.js';

const HELD = 'target-too-old';
const LOOP = 'export function f(o) { for (const k in o) if (o.hasOwnProperty(k)) use(k); }\n';

/** One package per case, all judged in one run. */
async function expectVerdicts(cases, { name = 'a.js', args = [] } = {}) {
  const files = cases.flatMap(([configs], index) =>
    Object.entries({ ...configs, [name]: OLD }).map(([file, content]) => [`p${index}/${file}`, content]),
  );
  const verdicts = await project(Object.fromEntries(files)).verdicts(args);
  expect(cases.map(([configs], index) => [configs, verdicts[`p${index}/${name}`]])).toEqual(cases);
}

const engines = (node) => ({ 'package.json': { engines: { node } } });
const browsers = (browserslist) => ({ 'package.json': { browserslist } });
const tsconfig = (compilerOptions, rest) => ({ 'tsconfig.json': { compilerOptions, ...rest } });

test('engines.node', async () => {
  await expectVerdicts([
    [engines('>=16.9'), 'rewritten'],
    [engines('*'), 'rewritten'],
    [engines('>=16'), HELD],
    [engines('^14.17 || >=18'), HELD],
    [{ 'package.json': { engines: ['node >= 0.4'] } }, HELD],
    [{ 'package.json': {} }, 'rewritten'],
  ]);
});

test('browserslist', async () => {
  await expectVerdicts([
    [
      browsers(['chrome 93', 'edge 93', 'firefox 92', 'safari 15.4', 'ios_saf 15.4', 'op_mini all']),
      'rewritten',
    ],
    [browsers('safari 15.3'), HELD],
    [browsers(['chrome 120', 'ie 11']), HELD],
    [browsers({ production: ['firefox 91'], development: ['chrome 120'] }), HELD],
    [{ '.browserslistrc': '# phones\r\nios_saf >= 15\r\n' }, HELD],
    [{ 'package.json': { engines: { node: '>=20' }, browserslist: ['chrome 92'] } }, HELD],
  ]);
});

test('tsconfig', async () => {
  await expectVerdicts(
    [
      [tsconfig({ target: 'es2022' }), 'rewritten'],
      [tsconfig({ target: 'es2021' }), HELD],
      [tsconfig({ target: 'es5', lib: ['es2020', 'ES2022.Object'] }), 'rewritten'],
      [tsconfig({ target: 'esnext', lib: ['es2021', 'dom'] }), HELD],
      [
        {
          ...tsconfig({}, { extends: './base' }),
          'base.json': '{ /* old */ "compilerOptions": { "target": "es2019", } }',
        },
        HELD,
      ],
      [{ ...tsconfig({}), 'package.json': { devDependencies: { typescript: '^4.9.0' } } }, HELD],
    ],
    { name: 'a.ts' },
  );
});

test('--target overrides the runtimes, and not the lib', async () => {
  await expectVerdicts(
    [
      [{ 'package.json': { engines: { node: '>=8' }, browserslist: ['ie 11'] } }, 'rewritten'],
      [tsconfig({ lib: ['es2020'] }), HELD],
    ],
    { name: 'a.ts', args: ['--target', 'es2022'] },
  );
});

test('a member without engines takes those of the workspace root', async () => {
  const folder = project({
    'package.json': { workspaces: ['*'], engines: { node: '>=14' } },
    'new/package.json': { engines: { node: '>=18' } },
    'new/a.js': OLD,
    'plain/package.json': { name: 'plain' },
    'plain/a.js': OLD,
  });
  expect(await folder.verdicts()).toEqual({ 'new/a.js': 'rewritten', 'plain/a.js': HELD });
});

test('an old package gets the rewrites that it can run, and one decision on the rest', () => {
  const folder = project({ ...engines('>=10'), 'a.js': OLD, 'b.js': OLD, 'loop.js': LOOP, 'loop.ts': LOOP });
  const { stderr } = folder.run(['--write']);
  expect(folder.read('loop.js')).toContain('of Object.keys(o || {})');
  expect(folder.read('loop.ts')).toContain('of Object.keys(o ?? {})');
  expect(stderr).toMatch(/2 sites {2}--target es2022\n +package\.json:1: "engines":\{"node":">=10"\}\n/);
});

test('a shared browserslist config is never run', () => {
  const folder = project({
    ...browsers(['extends browserslist-config-team']),
    'node_modules/browserslist-config-team/index.js':
      "require('fs').writeFileSync('ran', ''); module.exports = [];",
    'a.js': OLD,
  });
  expect(folder.run(['-v']).stderr).toContain("would run a package's code");
  expect(folder.snapshot()).not.toHaveProperty('ran');
});

describe('a broken config is named, and fails only its own files', () => {
  test.each([
    ['package.json', '{ "name": '],
    ['package.json', { engines: { node: 'latest!' } }],
    ['.browserslistrc', 'no such browser 3'],
    ['tsconfig.json', '{ "compilerOptions": '],
    ['tsconfig.json', { extends: './missing.json' }],
  ])('%s: %j', async (name, content) => {
    const verdicts = await project({
      [`bad/${name}`]: content,
      'bad/a.ts': OLD,
      'good/a.ts': OLD,
    }).verdicts();
    expect(verdicts).toEqual({
      'bad/a.ts': expect.stringContaining(`broken config bad/${name}: `),
      'good/a.ts': 'rewritten',
    });
  });
});

test('the summary says what was assumed, what was not read, and what --target overrode', () => {
  const folder = project({
    'plain/a.js': LOOP,
    'old/.nvmrc': '14',
    'old/a.js': OLD,
    'computed/babel.config.js': 'module.exports = { targets: pick() };',
    'computed/a.js': OLD,
  });
  const { stdout, stderr } = folder.run();
  expect(stdout).toContain('Object.keys(o || {})');
  expect(stderr.match(/assumed to be ES2022/g)).toHaveLength(1);
  expect(stderr).toContain('computed/babel.config.js could not be read');
  expect(folder.run(['--target', 'es2022']).stderr).toContain('overrode Node "14" in old/.nvmrc');
});

test('a setting that --target overrode in several files is named once, with the newest edition that they need', () => {
  const folder = project({
    '.eslintrc.json': { parserOptions: { ecmaVersion: 5 } },
    'a.js': 'var o = {}; for (var k in o) if (o.hasOwnProperty(k)) use(k);\n',
    'b.js': 'use(o.size != null ? o.size : 1);\n',
  });
  expect(folder.run(['--target', 'es2022']).stderr.match(/overrode .*/g)).toEqual([
    expect.stringContaining('set ecmaVersion to 2020'),
  ]);
});

test('under all=true, a file with no pragma gets the rules for Flow', async () => {
  const code = 'export const has = (o: mixed) => Object.prototype.hasOwnProperty.call(o, "a");';
  const folder = project({
    '.flowconfig': '[options]\nall=true\n',
    'a.js': code,
    'b.js': `// @noflow\n${code}`,
  });
  expect(await folder.verdicts()).toEqual({ 'a.js': 'flow-type', 'b.js': 'rewritten' });
});

test.each([
  ['eslint-suppressions.json', 'src/a.js', 'no-prototype-builtins', true],
  ['eslint-suppressions.json', 'src/a.js', 'no-console', false],
  ['eslint-suppressions.json', 'src/b.js', 'no-prototype-builtins', false],
  ['src/eslint-suppressions.json', 'a.js', 'prefer-object-has-own', true],
  ['lint/known.json', 'src/a.js', 'no-prototype-builtins', true],
])('with %s counting for %s the rule %s, pruning is advised: %s', (name, file, rule, isAdvised) => {
  const lint = name.startsWith('lint') ? `eslint --suppressions-location ${name}` : 'eslint';
  const folder = project({
    'package.json': { scripts: { lint } },
    [name]: { [file]: { [rule]: { count: 1 } } },
    'src/a.js': OLD,
  });
  expect(folder.run().stderr.includes('--prune-suppressions')).toBe(isAdvised);
});

test.each([
  ['eslint .', "--verify 'npm run test'"],
  ['eslint . --pass-on-unpruned-suppressions', "--verify 'npm run lint && npm run test'"],
])('while suppressions need pruning, the next command with `%s` has %s', (lint, verify) => {
  const folder = project({
    'package.json': { scripts: { lint, test: 'mocha' } },
    'eslint-suppressions.json': { 'a.js': { 'no-prototype-builtins': { count: 1 } } },
    'a.js': OLD,
  });
  expect(folder.run().stderr).toContain(verify);
});

test("under Plug'n'Play the summary says that types were not fully checked, and the loader is not run", () => {
  const folder = project({
    '.pnp.cjs': "require('fs').writeFileSync('ran', '');",
    'a.js': OLD,
    'src/b.ts': OLD,
  });
  expect(folder.run().stderr).toContain('not fully checked');
  expect(folder.run(['a.js']).stderr).not.toContain('not fully checked');
  expect(folder.run(['--no-types']).stderr).not.toContain('not fully checked');
  expect(folder.snapshot()).not.toHaveProperty('ran');
});

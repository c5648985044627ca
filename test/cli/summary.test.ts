import { describe, expect, test } from 'vitest';
import { commandLine } from '../../dist/src/cli/launcher.js';
import { HELD, NEW, OLD, project } from '../support/cli.js';

test('a hundred packages with one setting fit a screen, and --verbose names them all', () => {
  const members = Array.from({ length: 100 }, (_, n) => [
    [`packages/p${n}/package.json`, { name: `p${n}`, engines: { node: '>=12' } }],
    [`packages/p${n}/a.js`, OLD],
  ]);
  const folder = project({
    ...Object.fromEntries(members.flat()),
    'package.json': { workspaces: ['packages/*'] },
    'packages/quiet/package.json': { name: 'quiet' },
    'packages/quiet/a.js': NEW,
  });
  const { stderr } = folder.run();
  expect(stderr.split('\n').length).toBeLessThanOrEqual(24);
  expect(stderr).toMatch(
    /100 sites {2}--target es2022\n +packages\/p0\/package\.json:1 and 99 more: "engines"/,
  );
  const verbose = folder.run(['-v']).stderr;
  expect(verbose).toMatch(/packages\/p99\/package\.json:1: "engines"/);
  expect(verbose).toContain('package p99: 0 rewritten, 1 held');
  expect(verbose).not.toContain('quiet');
});

test('what no flag can rewrite is counted by reason, skips by kind, and a note gets one line', () => {
  const folder = project({ 'a.js': OLD, 'b.js': OLD, 'held.js': HELD, 'vendor/a.js': OLD, 'x.min.js': OLD });
  const { stderr } = folder.run();
  expect(stderr).toContain(
    'Left alone: 1 site that no flag can rewrite (1 shadowed-object), and 2 skipped files (1 vendored; 1 minified).',
  );
  expect(stderr.match(/assum.*ES2022/gi)).toHaveLength(1);
  expect(folder.run(['-v']).stderr).toMatch(/held held\.js:1:\d+ shadowed-object `Object` may not/);
});

test('--write warns of uncommitted changes in the files that it writes, and goes on', () => {
  const folder = project({ 'web/a.js': OLD, 'web/b.js': OLD, 'web/c.js': OLD, 'web/other.js': NEW }).commit();
  folder.write({ 'web/a.js': `\n${OLD}`, 'web/new.js': OLD, 'web/other.js': `\n${NEW}` });
  expect(folder.run().stderr).not.toContain('uncommitted');
  expect(folder.run(['--write', 'web/c.js']).stderr).not.toContain('uncommitted');
  const { status, stderr } = folder.run(['--write'], { cwd: 'web' });
  expect(stderr).toMatch(/^warning: writing over uncommitted changes in a\.js, new\.js\n/);
  expect([status, folder.read('web/a.js')]).toEqual([0, `\n${NEW}`]);
});

describe('the next command', () => {
  const SCRIPT = 'node_modules/hasown-codemod/bin/hasown-codemod.js';
  const line = (agent, script, { args = [], env, platform = 'linux' } = {}) =>
    commandLine(['--write'], args, {
      script,
      env: { npm_config_user_agent: agent, ...env },
      cwd: '/app',
      platform,
    });

  test.each([
    ['npm/10.8.2', '/app/node_modules/.bin/hasown-codemod', 'npx hasown-codemod'],
    ['npm/10.8.2', '/home/.npm/_npx/0a1b/node_modules/.bin/hasown-codemod', 'npx hasown-codemod'],
    ['pnpm/9.1.0 npm/?', `/app/${SCRIPT}`, 'pnpm exec hasown-codemod'],
    ['pnpm/9.1.0 npm/?', `/cache/pnpm/dlx/${'a'.repeat(26)}/19a-2f/${SCRIPT}`, 'pnpm dlx hasown-codemod'],
    ['yarn/1.22.22 npm/?', '/app/node_modules/.bin/hasown-codemod', 'yarn run hasown-codemod'],
    ['yarn/4.5.0 npm/?', `/tmp/xfs-1/dlx-77/${SCRIPT}`, 'yarn dlx hasown-codemod'],
    ['npm/10.8.2', '/app/tool/bin/hasown-codemod.js', 'node tool/bin/hasown-codemod.js'],
    [undefined, '/other/node_modules/.bin/hasown-codemod', '/other/node_modules/.bin/hasown-codemod'],
    [undefined, '/usr/local/bin/hasown-codemod', 'hasown-codemod'],
  ])('under %s, %s is %s', (agent, script, start) => {
    expect(line(agent, script)).toBe(`${start} --write`);
  });

  test("under Plug'n'Play, the loader tells yarn dlx from yarn run", () => {
    const under = (folder) =>
      line('yarn/4.5.0', `/cache/a.zip/${SCRIPT}`, { env: { NODE_OPTIONS: `--require ${folder}/.pnp.cjs` } });
    expect([under('/tmp/xfs-1/dlx-77'), under('/app')]).toEqual([
      'yarn dlx hasown-codemod --write',
      'yarn run hasown-codemod --write',
    ]);
  });

  test('a copy that came from git is fetched from there again', () => {
    const folder = project({ '_npx/0a/package.json': { dependencies: { 'hasown-codemod': 'github:a/b' } } });
    expect(line('npm/10.8.2', folder.at(`_npx/0a/${SCRIPT}`))).toBe('npx github:a/b --write');
    folder.write({ 'dlx-7/package.json': { dependencies: { 'hasown-codemod': 'github:a/b' } } });
    expect(line('yarn/4.5.0', folder.at(`dlx-7/${SCRIPT}`))).toBe(
      'yarn dlx hasown-codemod@github:a/b --write',
    );
  });

  test("keeps the arguments, quoted for the platform's shell, without those of a dry run", () => {
    const args = ['-dv', '--check', '--ignore', "it's/**"];
    expect(line(undefined, '/bin/x', { args })).toBe("hasown-codemod --write -v --ignore 'it'\\''s/**'");
    expect(line(undefined, '/bin/x', { args, platform: 'win32' })).toBe(
      `hasown-codemod --write -v --ignore "it's/**"`,
    );
  });
});

test('it shows the folders with rewrites and with skipped sites, and a next command that verifies', () => {
  const folder = project({
    'package.json': { scripts: { test: 'vitest', lint: 'eslint .', build: 'tsc --watch' } },
    'yarn.lock': '',
    'src/a.js': 'export function f(o) { for (const k in o) if (Object.hasOwn(o, k)) use(k); }',
    'site/widgets/a.js': OLD,
    'site/widgets/b.js': OLD,
    'vendor/old/a.js': OLD,
    'vendor/new/a.js': 'export {};',
  });
  const { stderr } = folder.run();
  expect(stderr).toContain('They are in site/widgets (2), src (1).');
  expect(stderr).toContain('may hold sites: vendor/old (1).');
  expect(stderr).toMatch(/1 loop got a .* --allow missing-object/);
  expect(stderr).toContain("--write --verify 'yarn run lint && yarn run test'");
  expect(folder.run(['--write']).stderr).toMatch(/keep the old forms out.*prefer-object-has-own/);
});

test('sites that several settings hold are counted once, under the files that declare those', () => {
  const { stderr } = project({
    'package.json': { engines: { node: '>=12' } },
    'tsconfig.json': { compilerOptions: { lib: ['es2019'] }, include: ['src'] },
    'tsconfig.test.json': { extends: './tsconfig.json', include: ['src', 'test'] },
    'src/a.ts': OLD,
    'test/a.ts': OLD,
  }).run();
  expect(stderr.match(/\d sites? .*--.*/g)).toEqual(['2 sites  --raise-lib --target es2022']);
  expect(stderr.match(/tsconfig[\w.]*/g)).toEqual(['tsconfig.json']);
  expect(stderr).toMatch(/Gives up Node older than 16\.9/);
});

test('a dependency is called unused only if no other file of the package names it', () => {
  const folder = project({
    'package.json': {},
    'a.js': "import has from 'lodash/has';\nexport const a = has(o ?? {}, 'a');",
  });
  expect(folder.run().stderr).toMatch(/unused.*lodash/);
  expect(folder.write({ 'b.js': "import 'lodash/chunk';" }).run().stderr).not.toContain('unused');
});

test('no script that fixes files is suggested for --verify', () => {
  const scripts = { lint: 'eslint .', pretest: 'npm run tidy', tidy: 'eslint --fix .', test: 'mocha' };
  expect(project({ 'package.json': { scripts }, 'a.js': OLD }).run().stderr).toContain(
    "--verify 'npm run lint'",
  );
});

test('a script that a later one runs is not suggested twice', () => {
  const scripts = { lint: 'eslint .', build: 'tsc', test: 'run-s lint unit', unit: 'mocha build' };
  expect(project({ 'package.json': { scripts }, 'a.js': OLD }).run().stderr).toContain(
    "--verify 'npm run build && npm run test'",
  );
});

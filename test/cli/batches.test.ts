import { availableParallelism } from 'node:os';
import { describe, expect, test } from 'vitest';
import { many, NEW, OLD, project } from '../support/cli.js';

describe('--since', () => {
  test('takes files changed since the merge base, and untracked ones', async () => {
    const folder = project({
      'same.js': OLD,
      'on-main.js': OLD,
      'gone.js': OLD,
      'sub/edited.js': OLD,
    }).commit();
    folder.git('branch', 'topic');
    folder.write({ 'on-main.js': `\n${OLD}` }).commit();
    folder.git('checkout', '--quiet', 'topic');
    folder.git('rm', '--quiet', 'gone.js');
    folder
      .write({ 'größe.js': OLD })
      .commit()
      .write({ 'sub/edited.js': `\n${OLD}`, 'sub/new.js': OLD });
    expect(await folder.changed(['--since', 'main'])).toEqual(['größe.js', 'sub/edited.js', 'sub/new.js']);
    expect(await folder.changed(['--since', 'main'], { cwd: 'sub' })).toEqual(['edited.js', 'new.js']);
  });

  test('succeeds when no source file changed', () => {
    const folder = project({ 'a.js': OLD }).commit().write({ 'notes.md': 'text' });
    expect(folder.run(['--since', 'main', '--check'])).toMatchObject({ status: 0, stdout: '' });
  });

  test('explains a missing repository, an unknown ref and a shallow clone', () => {
    const folder = project({ 'a.js': OLD });
    const refusal = (cause) => ({ status: 2, stderr: expect.stringContaining(cause) });
    expect(folder.run(['--since', 'main'])).toMatchObject(refusal('needs a git repository'));
    folder.commit().commit();
    expect(folder.run(['--since', 'nope'])).toMatchObject(refusal("unknown ref 'nope'"));
    expect(folder.run(['--since=--output=x'])).toMatchObject(refusal("unknown ref '--output=x'"));
    folder.git('clone', '--quiet', '--depth=1', `file://${folder.root}`, 'clone');
    expect(folder.run(['--since', 'HEAD~1'], { cwd: 'clone' })).toMatchObject(refusal('shallow clone'));
  });
});

describe('workspaces', () => {
  const MEMBERS = {
    'packages/a/package.json': { name: '@scope/a' },
    'packages/a/src/x.js': OLD,
    'packages/b/package.json': {},
    'packages/b/y.js': OLD,
    'script.js': OLD,
  };

  test.each([
    ['npm', { 'package.json': { name: 'root', workspaces: ['packages/*'] } }],
    ['yarn', { 'package.json': { name: 'root', workspaces: { packages: ['./packages/*/'] } } }],
    ['pnpm', { 'package.json': { name: 'root' }, 'pnpm-workspace.yaml': "packages:\n  - 'packages/**'\n" }],
  ])('%s: each file names its package, and --verbose gives each package a line', (_, root) => {
    const { files, stderr } = project({ ...MEMBERS, ...root }).runForJson(['-v']);
    expect(files.map((file) => file.package)).toEqual(['@scope/a', 'packages/b', 'root']);
    expect(stderr).toMatch(/package @scope\/a: 1 rewritten, 0 held\n.*packages\/b: .*\n.*root: /);
  });

  test('a broken workspace file stops the run before any write', () => {
    const folder = project({ ...MEMBERS, 'pnpm-workspace.yaml': 'packages: [' });
    const { status, stderr } = folder.run(['--write', '--target', 'es2022']);
    expect(stderr).toMatch(/^error: broken config pnpm-workspace\.yaml: .*\n$/);
    expect([status, folder.read('script.js')]).toEqual([2, OLD]);
  });
});

test('shards are disjoint, and together equal the whole run', async () => {
  const folder = project(many(30));
  const shards = await Promise.all([1, 2, 3].map((index) => folder.changed(['--shard', `${index}/3`])));
  expect(shards.map(({ length }) => length > 0)).toEqual([true, true, true]);
  expect(shards.flat().sort()).toEqual(await folder.changed());
});

describe('threads', () => {
  const LARGE_RUN = many(48, OLD + '// Enough text to make the run worth a second thread.\n'.repeat(2000));

  test('the output is the same for any --jobs, and when workers help a large run', () => {
    const folder = project({ ...LARGE_RUN, 'bad.js': `${OLD})`, 'typed.ts': OLD });
    const [single, ...others] = [['-j', '1'], ['-j', '3'], []].map((args) =>
      folder.run([...args, '-q', '-f', 'json']),
    );
    expect(JSON.parse(single.stdout).summary).toMatchObject({ changed: 49, errors: 1 });
    for (const other of others) expect(other.stdout).toBe(single.stdout);
  });

  test.skipIf(availableParallelism() < 2)('a helper that dies loses only the file that killed it', () => {
    // The main thread waits at its first file until the helper, which starts from the other end, has died.
    const spy = `const fs = require('node:fs');
      const { isMainThread } = require('node:worker_threads');
      const open = fs.openSync;
      let reads = 0;
      fs.openSync = (file, ...rest) => {
        if (isMainThread && String(file).endsWith('f0000.js') && ++reads === 2) while (!fs.existsSync('died'));
        if (!isMainThread && String(file).endsWith('f0045.js')) fs.mkdirSync('died', { recursive: true }), process.exit(1);
        return open(file, ...rest);
      };`;
    const folder = project({ ...LARGE_RUN, 'spy.cjs': spy });
    const { files, summary } = folder.runForJson(['f*.js'], {
      env: { NODE_OPTIONS: '--require ./spy.cjs' },
      timeout: 100_000,
    });
    expect(files.filter(({ error }) => error).map(({ path }) => path)).toEqual(['f0045.js']);
    expect(summary.changed).toBe(47);
  });

  test('a worker that dies fails its file alone', () => {
    const folder = project({
      ...many(24),
      'die.cjs': "module.exports = ({ path }) => { if (path === 'f0007.js') process.exit(3); };",
    });
    const { files, summary, status } = folder.runForJson(['--jobs', '2', '--plugin', 'die.cjs', 'f*.js']);
    expect(files[7]).toMatchObject({ changed: false, error: expect.stringContaining('its worker died') });
    expect([status, summary.changed, summary.errors]).toEqual([2, 23, 1]);
  });
});

describe('--stdin-filepath', () => {
  test('prints the migrated source under the settings of that path', () => {
    const folder = project({ 'old/package.json': { engines: { node: '>=12' } } });
    const run = (name, ...args) => folder.run(['--stdin-filepath', name, ...args], { input: OLD });
    expect(run('a.ts')).toMatchObject({ status: 0, stdout: NEW, stderr: '' });
    expect(run('a.js', '--check').status).toBe(1);
    expect(run('old/a.js')).toMatchObject({ status: 0, stdout: OLD });
  });

  test('gives the input back when it cannot be parsed', () => {
    const result = project().run(['--stdin-filepath', 'a.js'], { input: `${OLD})` });
    expect(result).toMatchObject({
      status: 2,
      stdout: `${OLD})`,
      stderr: expect.stringContaining('a.js:2:1'),
    });
  });
});

describe('pipes', () => {
  const LARGE = { 'a.js': "use(o.hasOwnProperty('a'));\n".repeat(8000) };

  test('a closed pipe ends quietly', () => {
    const { stdout, stderr } = project(LARGE).shell('hasown-codemod | head -1; echo "${PIPESTATUS[0]}"');
    expect([stdout, stderr]).toEqual(['diff --git a/a.js b/a.js\n0\n', '']);
  });

  test('a large report arrives whole through a slow pipe', () => {
    const slowReader = '{ dd bs=1 count=1 2>/dev/null; sleep 1; cat; }';
    const { stdout } = project(LARGE).shell(`hasown-codemod -q -f json | ${slowReader}`);
    expect(JSON.parse(stdout).files[0].findings).toHaveLength(8000);
  });
});

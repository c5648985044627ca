import { describe, expect, test } from 'vitest';
import { NEW, OLD, project } from '../support/cli.js';

describe('git', () => {
  test("a hook's variables mislead neither --since nor the warning about uncommitted changes", () => {
    const main = project({ 'web/old.js': OLD, 'web/edited.js': '' }).commit();
    const linked = project();
    main.git('worktree', 'add', '--quiet', '--detach', linked.root);
    linked.write({ 'web/edited.js': OLD });
    const GIT_DIR = linked.git('rev-parse', '--absolute-git-dir').trim();
    const env = { GIT_DIR, GIT_INDEX_FILE: '.git/index' };
    const { stderr } = linked.run(['--since', 'HEAD', '--write'], { cwd: 'web', env });
    expect([linked.read('web/old.js'), linked.read('web/edited.js')]).toEqual([OLD, NEW]);
    expect(stderr).toContain('uncommitted changes in edited.js');
    expect(main.run(['--write'], { env }).stderr).not.toContain('uncommitted');
  });

  test('a repository that only the environment names still counts', async () => {
    const { root } = project({ 'old.js': OLD }).commit();
    const tree = project({ 'old.js': OLD, 'new.js': OLD });
    const env = { GIT_DIR: `${root}/.git`, GIT_WORK_TREE: tree.root };
    expect(await tree.changed(['--since', 'HEAD'], { env })).toEqual(['new.js']);
  });

  test('a refusal is passed on in its own words', () => {
    const env = { GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
    const { status, stderr } = project({ 'a.js': OLD }).commit().run(['--since', 'HEAD'], { env });
    expect([status, stderr]).toEqual([2, expect.stringContaining('--add safe.directory')]);
  });

  test.each([
    ['origin/main', '--depth=1'],
    ['up/main', '--depth=1 --origin=up'],
    ['main', '--depth=1'],
    ['v1.0', '--depth=1'],
    ['HEAD~1', '--depth=1'],
    ['origin/main', '--single-branch'],
  ])('the advice for %s works after git clone %s', async (ref, flags) => {
    const origin = project({ 'old.js': OLD }).commit();
    origin.git('tag', 'v1.0');
    origin.git('checkout', '--quiet', '-b', 'feature');
    origin.write({ 'new.js': OLD }).commit();
    const clone = project();
    clone.git('clone', '--quiet', ...flags.split(' '), '--branch=feature', `file://${origin.root}`, '.');
    clone.must('sh', ['-c', /'(git fetch.*)'/.exec(clone.run(['--since', ref]).stderr)[1]]);
    expect(await clone.changed(['--since', ref])).toEqual(['new.js']);
  });
});

describe('--force-exclude', () => {
  const FILES = {
    'src/a.js': OLD,
    'src/unnamed.js': OLD,
    'src/made.js': `// @generated\n${OLD}`,
    'src/theirs.js': OLD,
    'vendor/kit/b.js': OLD,
    'ignored.js': OLD,
    'README.md': '',
    '.eslintignore': 'theirs.js',
    '.gitignore': 'ignored.js',
  };
  const NAMED = Object.keys(FILES).filter((name) => name !== 'src/unnamed.js');

  test('judges named files as if they had been found, with or without git', async () => {
    for (const folder of [project(FILES), project(FILES).commit()]) {
      const args = ['--force-exclude', ...NAMED.map((name) => folder.at(name))];
      expect(await folder.changed(args)).toEqual(['src/a.js']);
      expect(await folder.changed([...args, '--include', 'vendor'])).toEqual(['src/a.js', 'vendor/kit/b.js']);
    }
  });

  test('does so for a folder, and from any folder', async () => {
    const folder = project(FILES).commit();
    expect(await folder.changed(['--force-exclude', 'vendor'])).toEqual([]);
    expect(
      await folder.changed(['--force-exclude', 'b.js', '../../src/a.js'], { cwd: 'vendor/kit' }),
    ).toEqual(['../../src/a.js']);
    expect(
      await project().changed(['--force-exclude', ...NAMED.map((name) => folder.at(name))]),
    ).toHaveLength(1);
  });

  test('succeeds with nothing left, but not on a name that is missing', () => {
    const folder = project(FILES);
    const statusOf = (name) => folder.run(['--check', '--force-exclude', name]).status;
    expect(['README.md', 'vendor/kit/b.js', 'missing.js'].map(statusOf)).toEqual([0, 0, 2]);
  });
});

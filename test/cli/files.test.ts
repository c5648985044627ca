import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { NEW, OLD, project } from '../support/cli.js';

const allOld = (...names) => Object.fromEntries(names.map((name) => [name, OLD]));

test('every extension is taken, in either case', async () => {
  const names = [
    'UPPER.JS',
    'UPPER.TS',
    ...'cjs cts js jsx mjs mts ts tsx'.split(' ').map((type) => `a.${type}`),
  ];
  expect(await project(allOld(...names, 'a.json', 'a.md')).changed()).toEqual(names);
});

test('paths, folders and globs name each file once', async () => {
  const folder = project(allOld('a.js', 'src/b.js', 'src/deep/c.ts', 'src/[id].js', 'other/d.js'));
  expect(await folder.changed(['src', 'src/b.js', './src/deep'])).toEqual([
    'src/[id].js',
    'src/b.js',
    'src/deep/c.ts',
  ]);
  expect(await folder.changed(['**/*.ts', 'src/[id].js'])).toEqual(['src/[id].js', 'src/deep/c.ts']);
  expect(await folder.changed(['../a.js', 'b.js'], { cwd: 'src' })).toEqual(['../a.js', 'b.js']);
});

test('--ignore takes names, folders and globs', async () => {
  const folder = project(
    allOld('a.js', 'a.test.js', 'src/b.test.js', 'src/vendor/c.js', 'lib/d.js', 'src/lib/e.js'),
  );
  const args = ['*.test.js', 'vendor/', 'lib/**'].flatMap((glob) => ['--ignore', glob]);
  expect(await folder.changed(args)).toEqual(['a.js', 'src/lib/e.js']);
});

test.each([true, false])('nested .gitignore files apply (in a repository: %s)', async (isRepository) => {
  const folder = project({
    ...allOld('a.js', 'dist/b.js', 'pkg/keep.gen.js', 'pkg/x.gen.js', 'pkg/local.js', 'local.js'),
    '.gitignore': 'dist/\r\n*.gen.js\r\n',
    'pkg/.gitignore': '!keep.gen.js\n/local.js\n',
  });
  if (isRepository) folder.commit();
  expect(await folder.changed()).toEqual(['a.js', 'local.js', 'pkg/keep.gen.js']);
  expect(await folder.changed(['pkg'])).toEqual(['pkg/keep.gen.js']);
  expect(await folder.changed(['dist'])).toEqual(['dist/b.js']);
});

test('declarations, minified and generated files count as skipped, and node_modules not at all', async () => {
  const { files, summary } = await project({
    ...allOld('a.d.ts', 'b.min.js', 'node_modules/x/index.js'),
    'c.js': 'function f(o){if(o){return o.hasOwnProperty(1)};var a=1;}'.repeat(100),
    'c2.js':
      '// Licence text.\n'.repeat(1500) +
      'function f(o){if(o){return o.hasOwnProperty(1)};var a=1;}'.repeat(2000),
    'd.js': `/**\n * @generated\n */\n${OLD}`,
    'e.js': `// hasown-codemod-ignore-file\n${OLD}`,
    'f.js': `const marker = '@generated';\n${OLD}`,
  }).report();
  expect(files.map(({ skipped }) => skipped)).toEqual([
    'declaration',
    'minified',
    'minified',
    'minified',
    'generated',
    'ignore-comment',
    undefined,
  ]);
  expect(summary).toMatchObject({ scanned: 1, changed: 1, skipped: 6 });
});

test('links neither loop, nor repeat a file, nor lead a write outside', () => {
  const folder = project(allOld('src/a.js', 'outside/b.js'));
  const links = {
    loop: '.',
    'twin.js': 'a.js',
    'out.js': '../outside/b.js',
    out: '../outside',
    'dead.js': 'no',
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, folder.at(`src/${name}`));
  const { files, status } = folder.runForJson(['--write', 'src']);
  expect(files.map(({ path, skipped }) => [path, skipped])).toEqual([
    ['src/a.js', undefined],
    ['src/out', 'symlink'],
    ['src/out.js', 'symlink'],
  ]);
  expect([status, folder.read('src/a.js'), folder.read('outside/b.js')]).toEqual([0, NEW, OLD]);
  expect(fs.lstatSync(folder.at('src/twin.js')).isSymbolicLink()).toBe(true);
});

test('a file that cannot be decoded or parsed fails the run only if it may hold a site', () => {
  const DEFAULT = 'function f(o) { const a = o.a !== undefined ? o.a : 1; return a; }';
  const { files, status } = project({
    'escape.js': 'v\\u0061r x = 1; )',
    'comment.js': '// o.hasOwnProperty(k)\nfor (const k in o) if (o[k] === undefined) f(k;',
    'no-default.js': "<%= a %>\nf(o == null ? o : g(o), Object.hasOwn(o, k), ['hasOwnProperty']);",
    'wide.js': Buffer.from('export const a = 1;\n', 'utf16le'),
    'wide-comment.js': Buffer.from('// o.hasOwnProperty(k)\n', 'utf16le'),
    'template.html': `<script>if (a === undefined) f({{ x }});</script><script>f(o.hasOwnProperty(k));</script>`,
    'x-default.js': `${DEFAULT}\n)`,
    'x-in-string.js': `const a = \`;\n${OLD}`,
    'x-key.js': ')\nuse(o[k] != null ? o[k] : { a: 1 });',
    'x-loop.html': '<script>f({{ x }}); for (var k in o) if (Object.hasOwn(o, k)) f(k);</script>',
    'x-null.js': 'if (o.n == null) o.n = 5; )',
    'x-reversed.js': ')\nconst n = o.n === void 0 ? 5 : o.n\n',
    'x-template.html': `<script>f({{ x }}); ${DEFAULT}</script>`,
    'x-unclosed.vue': `<template><p>\n<script>${OLD}</script>`,
  }).runForJson(['--target', 'es2022']);
  expect(
    Object.fromEntries(
      files.map((file) => [file.path, file.error ? 'error' : (file.skipped ?? file.changed)]),
    ),
  ).toEqual({
    'comment.js': 'unreadable',
    'escape.js': 'unreadable',
    'no-default.js': 'unreadable',
    'template.html': true,
    'wide-comment.js': 'unreadable',
    'wide.js': 'unreadable',
    'x-default.js': 'error',
    'x-in-string.js': 'error',
    'x-key.js': 'error',
    'x-loop.html': 'error',
    'x-null.js': 'error',
    'x-reversed.js': 'error',
    'x-template.html': 'error',
    'x-unclosed.vue': 'error',
  });
  expect(status).toBe(2);
});

test('a file that cannot be parsed is skipped if its sites are of a transform that does not run', () => {
  const { files, status } = project({ 'a.js': `${OLD})` }).runForJson(['--only', 'destructure-defaults']);
  expect([files[0].skipped, status]).toEqual(['unreadable', 0]);
});

describe('the files that git takes', () => {
  test('a tracked file counts although it is ignored, and global excludes apply', async () => {
    const folder = project(allOld('src/app.js', 'gen/kept.js')).commit();
    folder.write({
      ...allOld('new.js', 'app.js', 'gen/new.js', 'mine.local.js'),
      '.gitignore': 'app.js\ngen/\n',
      'home/git/ignore': '*.local.js\n',
    });
    const env = { XDG_CONFIG_HOME: folder.at('home') };
    expect(await folder.changed([], { env })).toEqual(['gen/kept.js', 'new.js', 'src/app.js']);
    expect(await folder.changed([], { cwd: 'gen' })).toEqual(['kept.js', 'new.js']);
  });

  test("a linked worktree has its repository's excludes, and is another repository to the main one", async () => {
    const folder = project(allOld('a.js', 'gone.js')).commit();
    folder.git('worktree', 'add', '--quiet', 'linked');
    folder.write({ '.git/info/exclude': 'local.js\n', 'linked/local.js': OLD });
    fs.rmSync(folder.at('linked/gone.js'));
    expect(await folder.changed([], { cwd: 'linked' })).toEqual(['a.js']);
    expect(await folder.changed()).toEqual(['a.js', 'gone.js']);
  });

  test("a program that the repository's config names is not run", () => {
    const folder = project(allOld('src/a.js')).commit();
    folder.git('config', 'core.fsmonitor', `touch '${folder.at('ran')}'; false`);
    expect(folder.runForJson(['src', '--since', 'HEAD']).status).toBe(0);
    expect(fs.existsSync(folder.at('ran'))).toBe(false);
  });

  test('.gitignore decides where git is missing or refuses the folder', async () => {
    const folder = project({ ...allOld('a.js', 'b.js'), '.gitignore': 'b.js\n' }).commit();
    expect(await folder.changed([], { env: { PATH: '' } })).toEqual(['a.js']);
    expect(await folder.write({ '.git/HEAD': 'broken' }).changed()).toEqual(['a.js']);
  });
});

describe('bytes', () => {
  const BEFORE =
    "for (var k in o) {\n\tif (o.hasOwnProperty(k)) {\n\t\tuse(k, 'café', 0755); // naïve\n\t}\n}\n";
  const AFTER = "for (var k of Object.keys(o || {})) {\n\tuse(k, 'café', 0755); // naïve\n}\n";
  const PATCHABLE = {
    'plain.js': (text) => Buffer.from(text),
    'bom.js': (text) => Buffer.from(`\uFEFF${text}`),
    'crlf.js': (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
    'cr.js': (text) => Buffer.from(text.replaceAll('\n', '\r')),
    'mixed.js': (text) => Buffer.from(`a();\r\n${text}b();\r\n`),
    'shebang.js': (text) => Buffer.from(`#!/usr/bin/env node\n${text}`),
    'no final newline.js': (text) => Buffer.from(text.trimEnd()),
    'windows-1252.js': (text) => Buffer.from(`// \x93quoted\x94\n${text}`, 'latin1'),
    'größe 日本/"a\tb".js': (text) => Buffer.from(text),
  };
  const WIDE = {
    'utf16le.js': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'utf16be.js': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  };
  const saved = (forms, text) =>
    Object.fromEntries(Object.entries(forms).map(([name, save]) => [name, save(text)]));

  test('--write makes the same rewrite in each form of a file, and keeps every other byte', () => {
    const folder = project(saved({ ...PATCHABLE, ...WIDE }, BEFORE));
    expect(folder.run(['--write']).status).toBe(0);
    expect(folder.snapshot()).toEqual(project(saved({ ...PATCHABLE, ...WIDE }, AFTER)).snapshot());
  });

  test('git apply takes the diff, which leaves UTF-16 out and says so', () => {
    const folder = project(saved({ ...PATCHABLE, ...WIDE }, BEFORE)).commit();
    const { bytes, stderr } = folder.run();
    folder.must('git', ['apply'], { input: bytes });
    expect(folder.snapshot()).toEqual(
      project({ ...saved(PATCHABLE, AFTER), ...saved(WIDE, BEFORE) }).snapshot(),
    );
    expect(stderr).toContain('utf16le.js is UTF-16, which git cannot patch as text');
  });

  test.each([
    [Buffer.from(OLD, 'utf16le'), 'without a byte-order mark'],
    [Buffer.from([...`\uFEFF${OLD}`].join('\0') + '\0', 'utf16le'), 'UTF-32'],
    [Buffer.from(`\xef\xbb\xbf// \xe9\n${OLD}`, 'latin1'), 'bytes that are not UTF-8'],
    [Buffer.from(`x = '\x95\\'; // '\n${OLD}`, 'latin1'), 'depends on its code page'],
    [Buffer.from(`let \x95\x81;\n${OLD}`, 'latin1'), 'not UTF-8, which may be the cause'],
  ])('a file that cannot be read without doubt names the cause: %#', (bytes, cause) => {
    const folder = project({ 'a.js': bytes });
    const { status, stderr } = folder.run(['--write']);
    expect(stderr).toMatch(new RegExp(`error: a\\.js.*${cause}`));
    expect([status, fs.readFileSync(folder.at('a.js'))]).toEqual([2, bytes]);
  });
});

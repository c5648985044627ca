import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { HELD, NEW, OLD, project } from '../support/cli.js';

const ALL_FORMS = `export function f(o) {
  for (const k in o) if (o.hasOwnProperty(k)) use(k);
  const a = o.a !== undefined ? o.a : 1;
  const b = o.b || 2;
  return [a, b];
}
`;

test('a dry run prints the diff, changes nothing, and names the next command', () => {
  const folder = project({ 'a.js': OLD, 'b.js': NEW });
  const { status, stdout, stderr } = folder.run(['--dry-run', '.']);
  expect(stdout).toBe(`diff --git a/a.js b/a.js\n--- a/a.js\n+++ b/a.js\n@@ -1,1 +1,1 @@\n-${OLD}+${NEW}`);
  expect(stderr).toContain('Would rewrite 1 site in 1 of 2 files: 1 has-own.');
  expect(stderr).toMatch(/Next: node \S+ --write \.\n/);
  expect([status, folder.read('a.js')]).toEqual([0, OLD]);
});

test('--write keeps the mode, and prints a diff that undoes it', () => {
  const folder = project({ 'a.js': OLD }).commit();
  fs.chmodSync(folder.at('a.js'), 0o751);
  const { status, bytes } = folder.run(['-w']);
  expect([status, folder.read('a.js'), fs.statSync(folder.at('a.js')).mode & 0o777]).toEqual([0, NEW, 0o751]);
  folder.must('git', ['apply', '-R'], { input: bytes });
  expect(folder.read('a.js')).toBe(OLD);
});

test('--check fails on a change, and not on a held site', () => {
  const folder = project({ 'a.js': OLD, 'held.js': HELD });
  expect(folder.run(['--check']).status).toBe(1);
  expect(folder.run(['--check', 'held.js']).status).toBe(0);
  expect(folder.read('a.js')).toBe(OLD);
});

test.each([
  [[], ['for-in-keys', 'has-own', 'destructure-defaults']],
  [
    ['--only', 'destructure-defaults,has-own'],
    ['has-own', 'destructure-defaults'],
  ],
  [['--skip', 'has-own', '--skip', 'destructure-defaults'], ['for-in-keys']],
  [
    ['--only', 'destructure-defaults', '--unsafe'],
    ['destructure-defaults', 'destructure-defaults'],
  ],
])('%j picks its transforms', async (args, transforms) => {
  const [{ findings }] = (await project({ 'a.js': ALL_FORMS }).report(args)).files;
  expect(findings.map(({ transform }) => transform)).toEqual(transforms);
});

test('the JSON report lists only files with something to say, at original positions', () => {
  const folder = project({ 'a.js': `\n${OLD}`, 'clean.js': NEW, 'held.js': HELD, 'x.min.js': OLD });
  expect(JSON.parse(folder.run(['-f', 'json']).stdout)).toEqual({
    version: 1,
    summary: { scanned: 3, changed: 1, rewritten: 1, held: 1, notices: 0, skipped: 1, errors: 0 },
    decisions: [],
    files: [
      {
        path: 'a.js',
        changed: true,
        diff: expect.stringContaining(`+${NEW}`),
        findings: [
          { transform: 'has-own', status: 'rewritten', line: 2, column: 27, message: 'Use Object.hasOwn.' },
        ],
      },
      {
        path: 'held.js',
        changed: false,
        findings: [
          {
            transform: 'has-own',
            status: 'held',
            line: 1,
            column: 35,
            reason: 'shadowed-object',
            cause: { path: 'held.js', line: 1, column: 24 },
            message: expect.any(String),
          },
        ],
      },
      { path: 'x.min.js', changed: false, skipped: 'minified', findings: [] },
    ],
  });
});

test('the summary groups held sites; --verbose lists them, and --quiet says nothing', () => {
  const folder = project({ 'a.js': OLD, 'held.js': HELD, 'x.min.js': OLD });
  const { stderr } = folder.run();
  expect(stderr).toMatch(/1 has-own\.[^]*\(1 shadowed-object\)/);
  expect(stderr).not.toContain('held.js');
  expect(folder.run(['-v']).stderr).toMatch(
    /held held\.js:1:35 shadowed-object [^]*skipped x\.min\.js \(minified\)/,
  );
  expect(folder.run(['-q'])).toMatchObject({ stderr: '', stdout: expect.stringContaining(NEW) });
});

test('--unsafe names each difference, and --audit edits nothing', () => {
  const folder = project({ 'a.js': 'const n = o.n || 5;\n', 'b.js': 'if (!k in o) f();\n' });
  expect(folder.run(['--unsafe']).stderr).toMatch(/unsafe a\.js:1:7 falsy-default .* now get through/);
  const before = folder.snapshot();
  const { stderr, status } = folder.run(['--audit', '--write']);
  expect(stderr).toMatch(/notice b\.js:1:5 negated-in /);
  expect([status, folder.snapshot()]).toEqual([0, before]);
});

describe('bad input', () => {
  test.each([
    [['missing.js'], "no such file or folder: 'missing.js'"],
    [['--wirte'], "unknown option '--wirte'"],
    [['--only', 'nope'], "unknown transform 'nope'"],
    [['--target', 'es5'], "unknown target 'es5'"],
    [['--format', 'xml'], "'xml' is invalid"],
    [['notes.txt'], "no source file matches 'notes.txt'"],
    [['**/*.tsx'], 'no source file matches'],
    [['--check', '--write'], 'cannot be used with'],
    [['--jobs', '0'], '--jobs takes a whole number'],
    [['--shard', '3/2'], '--shard takes i/n'],
    [['--plugin', 'nope.js'], 'cannot load the plugin nope.js'],
  ])('%j gets one line and status 2', (args, cause) => {
    const { status, stdout, stderr } = project({ 'a.js': OLD, 'notes.txt': OLD }).run(args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toContain(cause);
  });

  test('a file that cannot be parsed fails alone, with its place and cause', () => {
    const broken = `${OLD}const = ;\n`;
    const folder = project({ 'a.js': broken, 'b.js': OLD });
    const { status, stderr } = folder.run(['--write', '--quiet']);
    expect(stderr).toMatch(/^error: a\.js:2:7: syntax error: .*\n$/);
    expect([status, folder.read('a.js'), folder.read('b.js')]).toEqual([2, broken, NEW]);
  });

  test.each([
    ['over 20 MB', OLD + '// padding\n'.repeat(2e6), /too large: 22\.0 MB is over the 20 MB limit/],
    [
      'nested too deeply',
      `${OLD}x = ${'[\n'.repeat(1e5)}${']\n'.repeat(1e5)}`,
      /nested deeper than the parser/,
    ],
  ])('a file %s is refused, and the run goes on', (_, text, cause) => {
    const { files, status } = project({ 'a.js': text, 'b.js': OLD }).runForJson();
    expect(files).toMatchObject([{ error: expect.stringMatching(cause) }, { changed: true }]);
    expect(status).toBe(2);
  });
});

describe('loading', () => {
  const SPY = "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));";
  const loadedBy = (args, files) =>
    project({ 'spy.cjs': SPY, ...files }).run(args, { env: { NODE_OPTIONS: '--require ./spy.cjs' } }).stderr;

  test('--help and a run with no candidate go without ts-morph', () => {
    expect(loadedBy(['--help'], {})).not.toContain('ts-morph');
    expect(loadedBy([], { 'a.js': 'use(o.a);' })).not.toContain('ts-morph');
  });

  test('a small run loads ts-morph, but no worker pool and no jscodeshift', () => {
    const loaded = loadedBy(['--jobs', '4'], { 'a.js': OLD, 'b.js': OLD });
    expect(loaded).toContain('node_modules/ts-morph');
    expect(loaded).not.toMatch(/node_modules\/(?:piscina|jscodeshift)/);
  });
});

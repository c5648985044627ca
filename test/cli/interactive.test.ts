import { describe, expect, test } from 'vitest';
import { migrateSource } from '../../dist/src/index.js';
import { placeName } from '../../dist/src/library/allowed-sites.js';
import { NEW, OLD, project } from '../support/cli.js';
import { converse } from '../support/terminal.js';

const LOOPS = `const layers = { a: 1 };
export const remove = (id) => delete layers[id];
export const paint = () => { for (const id in layers) if (Object.hasOwn(layers, id)) draw(id); };
export const notify = () => { for (const name in layers) if (Object.hasOwn(layers, name)) send(name); };
`;
const SEARCH = "export const search = (o) => Object.keys(o).includes('a');\n";
const NODE_20 = { 'package.json': { engines: { node: '>=20' } } };
const keysIn = (text) => [...text.matchAll(/const (\w+) of /g)].map(([, key]) => key);

describe('--allow-at', () => {
  test('lifts every code of one line, and no other line', async () => {
    const text = `${LOOPS.replace('const layers', 'let layers')}export const reset = () => (layers = {});\n`;
    const { output } = await migrateSource(text, { allowAt: ['input.js:4'] });
    expect(keysIn(output)).toEqual(['name']);
  });

  test('goes by the lines of the original, and rewrites no `||` beside the site', async () => {
    const alias = "const own = Object.prototype.hasOwnProperty;\nexport const a = (o) => own.call(o, 'a');\n";
    const both = "export function f(o) { const n = o.n || 5; return n + Object.keys(o).includes('b'); }\n";
    const { output } = await migrateSource(alias + both + SEARCH, { allowAt: ['input.js:3'] });
    expect(output).toContain("const n = o.n || 5; return n + Object.hasOwn(o, 'b')");
    expect(output).toContain(SEARCH);
  });

  test('does not outrank a setting', async () => {
    const folder = project({ 'package.json': { engines: { node: '>=14' } }, 'a.js': SEARCH });
    expect(await folder.verdicts(['--allow-at', 'a.js:1'])).toEqual({ 'a.js': 'target-too-old' });
  });

  test.each(['a.js:1', 'a.js:99', 'b.js:1', 'gone.js:1', 'vendor/a.js:3', 'a.js'])(
    '%s is a usage error, and nothing is written',
    async (place) => {
      const folder = project({ 'a.js': LOOPS, 'b.js': OLD, 'vendor/a.js': LOOPS });
      await expect(folder.report(['--write', '--allow-at', place])).rejects.toThrow(place);
      expect(folder.read('b.js')).toBe(OLD);
    },
  );

  test('a file that --since leaves out is no error', async () => {
    const folder = project({ 'a.js': LOOPS }).commit().write({ 'b.js': OLD });
    expect(await folder.changed(['--since', 'HEAD', '--allow-at', 'a.js:3'])).toEqual(['b.js']);
  });

  test('a line of a file that has changed is passed over, and line ends are no change', async () => {
    const args = ['--allow-at', placeName('a.js', 3, LOOPS)];
    expect(await project({ 'a.js': LOOPS.replaceAll('\n', '\r\n') }).changed(args)).toEqual(['a.js']);
    const { status, stdout, stderr } = project({ 'a.js': `${LOOPS}\n` }).run(args);
    expect([status, stdout, stderr]).toEqual([
      0,
      '',
      expect.stringMatching(/Passed over --allow-at a\.js:3@/),
    ]);
  });
});

describe('--interactive', () => {
  test('shows the diff and the cause, takes an answer back, and prints a command with the same result', async () => {
    const files = { ...NODE_20, 'a.js': LOOPS, 'b.js': OLD };
    const [folder, again] = [project(files), project(files)];
    const { status, screen, left, printed } = await converse(folder, 'yxbnyy');
    expect([status, left, keysIn(folder.read('a.js')), folder.read('b.js')]).toEqual([0, [], ['name'], NEW]);
    expect(screen).toMatch(
      /1 of 2 {2}a\.js:3 {2}keys-may-be-removed\n\n- .* in layers.*\n\+ .* of Object\.keys/,
    );
    expect(screen).toContain('2 | export const remove = (id) => delete layers[id];');
    expect(printed).toMatch(/^--write --allow-at a\.js:4@\w{7}$/);
    again.shell(`hasown-codemod ${printed}`);
    expect(again.snapshot()).toEqual(folder.snapshot());
  });

  test('asks about a setting, then a doubted file, then sites, and names a whole reason once', async () => {
    const folder = project({
      'package.json': { name: 'ours', engines: { node: '>=14' } },
      'src/a.js': SEARCH + LOOPS,
      'src/b.js': OLD,
      'src/c.js': OLD,
      'src/zip.js': `/* Copyright 2011 Other Corp. */\n${OLD}`,
    });
    const before = folder.snapshot();
    const { screen, left, printed } = await converse(folder, 'yyann', ['--target', 'es2020']);
    expect(screen).toMatch(
      /^--target es2022[^]*^--include src\/zip\.js[^]*^1 of 3[^]*^3 of 3[^]*Nothing was written/m,
    );
    expect(printed).toBe('--write --target es2022 --include src/zip.js --allow keys-may-be-removed');
    expect([left, folder.snapshot()]).toEqual([[], before]);
  });

  test('a reason that would reach a site nobody was asked about stays with its lines', async () => {
    const nullCheck = 'export function h(o) { const n = o.n != null ? o.n : 1; return n; }\n';
    const offered =
      'export function i(o) { const all = document.all != null ? document.all : o; return all; }\n';
    const folder = project({ 'package.json': { engines: { node: '>=12' } }, 'a.js': nullCheck + offered });
    const { printed } = await converse(folder, 'nyn');
    expect(printed).toMatch(/^--write --allow-at a\.js:2@\w+$/);
  });

  test('a no to a setting drops its sites, and q goes to the last question', async () => {
    const folder = project({ 'package.json': { engines: { node: '>=14' } }, 'a.js': SEARCH + LOOPS });
    const { screen } = await converse(folder, 'nyqy', ['--verify', 'true']);
    expect(screen).toMatch(/1 of 2[^]*1 site in 1 file[^]*The --verify command passes/);
    expect(keysIn(folder.read('a.js'))).toEqual(['id']);
  });

  test('a loop and its guard are one question', async () => {
    const loop = 'export function f(o) {\n  for (const k in o)\n    if (o.hasOwnProperty(k)) use(k);\n}\n';
    const folder = project({ ...NODE_20, 'a.js': `${loop}new Proxy({}, handler);\n` });
    expect(await converse(folder, 'yy')).toMatchObject({ status: 0, printed: '--write --allow override' });
    expect(keysIn(folder.read('a.js'))).toEqual(['k']);
  });

  test("Ctrl-C writes nothing and restores the terminal, and the repository's text stays text", async () => {
    const text = LOOPS.replace('draw(id)', "draw(id, '\x1b[2J')");
    const folder = project({ ...NODE_20, 'a.js': text, 'b.js': OLD });
    const { status, screen, stty, printed } = await converse(folder, 'y\x03');
    expect([status, stty[1], folder.read('a.js'), folder.read('b.js')]).toEqual([130, stty[0], text, OLD]);
    expect(screen).toContain('\\x1b[2J');
    expect(screen).not.toContain('\x1b[2J');
    expect(printed).toContain('--allow-at a.js:3@');
  });

  test.each([
    [[], 'needs a terminal'],
    [['--check'], '--check'],
    [['--stdin-filepath', 'a.js'], '--stdin-filepath'],
  ])('with %j and no terminal it is a usage error that names the flags to use', (args, cause) => {
    const { status, stderr } = project({ 'a.js': OLD }).run(['--interactive', ...args]);
    expect([status, stderr]).toEqual([2, expect.stringMatching(`${cause}.*--allow-at`)]);
  });
});

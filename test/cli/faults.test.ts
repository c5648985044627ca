import { expect, test } from 'vitest';
import { many, NEW, OLD, project } from '../support/cli.js';

/** Runs --write with some code ahead of the nth call of an `fs` function, which places a fault exactly. */
function writeWithFault(folder, name, nth, fault) {
  const spy = project({
    'fault.cjs': `const fs = require('node:fs');
      const real = fs.${name};
      let calls = 0;
      fs.${name} = (...args) => { if (++calls === ${nth}) { ${fault} } return real(...args); };`,
  });
  return folder.run(['--write', '--quiet'], { env: { NODE_OPTIONS: `--require ${spy.at('fault.cjs')}` } });
}

const contentsOf = (folder) => Object.values(folder.snapshot());

test.each([
  ['with half of a file written', 'writeFileSync', 'real(args[0], args[1].subarray(0, 9));'],
  ['just before a rename', 'renameSync', ''],
])('killed %s: every file is whole, and a rerun finishes the job', (_, name, partly) => {
  const folder = project(many(5));
  const { signal } = writeWithFault(folder, name, 3, `${partly} process.kill(process.pid, 'SIGKILL');`);
  expect(signal).toBe('SIGKILL');
  expect(Object.keys(many(5)).map((file) => folder.read(file))).toEqual([NEW, NEW, OLD, OLD, OLD]);
  expect(folder.run(['--write']).status).toBe(0);
  expect(folder.snapshot()).toEqual(many(5, NEW));
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
])('%s in the middle of a write leaves whole files and no temporary one', (signal, status) => {
  const folder = project(many(20));
  const result = writeWithFault(folder, 'fsyncSync', 3, `process.kill(process.pid, '${signal}');`);
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(/^error: interrupted.*\n$/) });
  expect(Object.keys(folder.snapshot())).toEqual(Object.keys(many(20)));
  expect(new Set(contentsOf(folder))).toEqual(new Set([OLD, NEW]));
  folder.run(['--write']);
  expect(folder.snapshot()).toEqual(many(20, NEW));
});

test('a write that runs out of room leaves the original, and the other files go on', () => {
  const large = OLD + '// padding\n'.repeat(1000);
  const folder = project({ 'a.js': large, 'b.js': OLD });
  const { status, stderr, stdout } = folder.shell(
    'trap "" XFSZ; ulimit -f 4; hasown-codemod --write --quiet',
  );
  expect([status, stderr]).toEqual([2, 'error: a.js: cannot write: file too large (EFBIG)\n']);
  expect(folder.snapshot()).toEqual({ 'a.js': large, 'b.js': NEW });
  expect(stdout).not.toContain('a.js');
});

test('a file edited between the read and the write is not overwritten', () => {
  const folder = project(many(2));
  const { status, stderr } = writeWithFault(
    folder,
    'fsyncSync',
    1,
    "fs.appendFileSync('f0000.js', '// mine');",
  );
  expect(stderr).toContain('f0000.js: not written: the file changed after it was read');
  expect([status, contentsOf(folder)]).toEqual([2, [`${OLD}// mine`, NEW]]);
});

test('a file that cannot be read fails alone', () => {
  const folder = project(many(2));
  const denial = "throw Object.assign(new Error(), { errno: -require('node:os').constants.errno.EIO });";
  const { status, stderr } = writeWithFault(
    folder,
    'openSync',
    'calls',
    `if (String(args[0]).endsWith('f0000.js')) ${denial}`,
  );
  expect(stderr).toBe('error: f0000.js: cannot read: i/o error (EIO)\n');
  expect([status, contentsOf(folder)]).toEqual([2, [OLD, NEW]]);
});

const runOnSmallHeap = (files, args = []) =>
  project(files).runForJson(args, { env: { NODE_OPTIONS: '--max-old-space-size=150' } });

test.each([[[]], [['--jobs', '2']]])('a file that the heap cannot take fails alone, with %j', (args) => {
  const { files, summary, status } = runOnSmallHeap(
    { 'a.js': OLD + 'f(1);\n'.repeat(5e5), ...many(16) },
    args,
  );
  expect(files[0].error).toMatch(/too large for the memory of a heap of \d+ MB/);
  expect([status, summary.changed]).toEqual([2, 16]);
});

test('a typed file that imports such a file fails alone too', () => {
  const big = `export const n = 1;\n${'f(1);\n'.repeat(5e5)}`;
  const { files } = runOnSmallHeap({ 'a.ts': `import './big';\n${OLD}`, 'big.ts': big, 'b.js': OLD });
  expect(files).toMatchObject([
    { error: expect.stringContaining('need big.ts, which is too large') },
    { changed: true },
  ]);
});

test('a file that fills the heap only once it is tried fails alone', () => {
  const loop = (n) =>
    `export function f${n}(o) {\n  for (const k in o) if (o.hasOwnProperty(k)) use(k);\n}\n`;
  const loops = Array.from({ length: 18_000 }, (_, n) => loop(n)).join('');
  const { files } = runOnSmallHeap({ 'a.js': loops, 'b.js': OLD });
  expect(files).toMatchObject([{ error: expect.stringContaining('out of memory') }, { changed: true }]);
});

test('a large file with little code is migrated on a small heap', () => {
  const { files } = runOnSmallHeap({ 'a.js': OLD + '// a, b, c, d, e, f, g, h\n'.repeat(6e4) });
  expect(files).toMatchObject([{ changed: true }]);
});

import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { migratePaths } from '../../dist/src/index.js';
import { NEW, OLD, project } from '../support/cli.js';
import { BIN } from '../support/paths.js';

const FILES = { 'a/a.js': OLD, 'a/z.js': OLD, 'b/b.js': OLD, 'package.json': {} };
const KILL = 'if grep -q "hasOwn(" a.js; then kill -9 $PPID; fi';

const journalsIn = (folder) =>
  fs.readdirSync(folder).flatMap((name) => (name.startsWith('hasown-codemod') ? `${folder}/${name}` : []));
const verifyIn = (folder, cwd, command, env) => folder.run(['-w', '--verify', command], { cwd, env });

function killedIn(folder, env) {
  expect([verifyIn(folder, 'a', KILL, env).signal, folder.read('a/z.js')]).toEqual(['SIGKILL', NEW]);
  return folder;
}

function killed() {
  const folder = killedIn(project(FILES).commit());
  return { folder, journal: journalsIn(folder.at('.git'))[0] };
}

describe('after a killed run', () => {
  test('the next one restores uncommitted bytes of any encoding, from another folder', () => {
    const bytes = Buffer.from(`// caf\xe9\r\n${OLD}`, 'latin1');
    const folder = killedIn(project(FILES).commit().write({ 'a/a.js': bytes }));
    expect(journalsIn(folder.at('.git')).map((file) => fs.statSync(file).mode & 0o777)).toEqual([0o600]);
    const { status, stderr } = verifyIn(folder, 'b', 'true');
    expect(stderr).toContain('restored ../a/a.js, ../a/z.js');
    expect([status, fs.readFileSync(folder.at('a/a.js')), folder.read('b/b.js')]).toEqual([0, bytes, NEW]);
    expect(journalsIn(folder.at('.git'))).toEqual([]);
  });

  test('a file that was edited since is named and kept, and the command runs until it has passed', () => {
    const edits = { 'a/a.js': `${NEW}// mine\n`, 'a/z.js': `${NEW}// mine too\n` };
    const folder = killed().folder.write(edits);
    expect(verifyIn(folder, 'a', 'false')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/a\.js was edited[^]*z\.js was edited[^]*never passed/),
    });
    expect(['false', 'true', 'false'].map((command) => verifyIn(folder, 'a', command).status)).toEqual([
      2, 0, 0,
    ]);
    expect(folder.snapshot()).toMatchObject(edits);
  });

  test('a linked worktree has its own journal', () => {
    const main = project(FILES).commit();
    const linked = project();
    main.git('worktree', 'add', '--quiet', '--detach', linked.root);
    killedIn(linked);
    expect(journalsIn(linked.git('rev-parse', '--absolute-git-dir').trim())).toHaveLength(1);
    verifyIn(main, 'b', 'true');
    expect(linked.read('a/a.js')).toBe(NEW);
    verifyIn(linked, 'b', 'true');
    expect(linked.read('a/a.js')).toBe(OLD);
  });

  test('without git it is in the temporary folder, and only its own tree uses it', () => {
    const env = { TMPDIR: project().root };
    const folder = killedIn(project(FILES), env);
    verifyIn(project(FILES), 'b', 'true', env);
    expect([journalsIn(env.TMPDIR).length, folder.read('a/a.js')]).toEqual([1, NEW]);
    verifyIn(folder, 'b', 'true', env);
    expect([journalsIn(env.TMPDIR).length, folder.read('a/a.js')]).toEqual([0, OLD]);
  });

  test('a copy of the repository restores its own files', () => {
    const [{ folder }, copy] = [killed(), project()];
    fs.cpSync(folder.root, copy.root, { recursive: true });
    verifyIn(copy, 'b', 'true');
    expect([copy.read('a/a.js'), folder.read('a/a.js')]).toEqual([OLD, NEW]);
  });

  test('another process with the same id is not taken for it', () => {
    const { folder, journal } = killed();
    fs.renameSync(journal, journal.replace(/(journal-\w+)-\d+/, `$1-${process.pid}`));
    expect([verifyIn(folder, 'a', 'grep -q hasOwnProperty a.js').status, folder.read('a/a.js')]).toEqual([
      0,
      OLD,
    ]);
  });

  test.runIf(process.getuid() === 0)("someone else's journal is not trusted", () => {
    const { folder, journal } = killed();
    fs.chownSync(journal, 12345, 12345);
    expect(verifyIn(folder, 'b', 'true')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(journal),
    });
    expect(folder.read('a/a.js')).toBe(NEW);
  });

  test.each([
    ['it is damaged', (text) => text.slice(0, 50)],
    ['it is damaged', () => '{"version":1}'],
    ['its version is not 1', (text) => text.replace('"version":1', '"version":2')],
  ])('a journal that cannot be read is named and kept: %s', (cause, spoil) => {
    const { folder, journal } = killed();
    fs.writeFileSync(journal, spoil(fs.readFileSync(journal, 'utf8')));
    const { status, stderr } = verifyIn(folder, 'b', 'true');
    expect(stderr).toContain(`${journal}: ${cause}`);
    expect([status, fs.existsSync(journal), folder.read('b/b.js')]).toEqual([2, true, OLD]);
  });

  test('a journal that was never finished is dropped', () => {
    const { folder, journal } = killed();
    fs.truncateSync(journal, 50);
    fs.renameSync(journal, journal.replace(/json$/, 'part'));
    expect([verifyIn(folder, 'b', 'true').status, journalsIn(folder.at('.git'))]).toEqual([0, []]);
  });

  test('the empty mark of an earlier release forces a run', () => {
    const folder = project({ 'a.js': NEW }).commit();
    const tag = createHash('sha256').update(folder.root).digest('hex').slice(0, 16);
    folder.write({ [`.git/hasown-codemod-unverified-${tag}`]: '' });
    expect(['false', 'true', 'false'].map((command) => verifyIn(folder, '.', command).status)).toEqual([
      2, 0, 0,
    ]);
  });
});

test('if the journal cannot be written, the error names it and nothing changes', () => {
  const folder = project(FILES);
  const { status, stderr } = verifyIn(folder, '.', 'true', { TMPDIR: folder.at('missing') });
  expect(stderr).toContain(`cannot write the journal ${folder.at('missing')}/hasown-codemod-journal-`);
  expect([status, folder.read('a/a.js')]).toEqual([2, OLD]);
});

describe('two runs', () => {
  const WAIT = 'touch waiting; until [ -e go ]; do sleep 0.05; done';

  test('a live run keeps writers out of its folder, and lets others work', async () => {
    const folder = project(FILES).commit();
    const first = spawn(process.execPath, [BIN, '-wq', '--verify', WAIT], { cwd: folder.at('a') });
    onTestFinished(() => void first.kill());
    await vi.waitFor(() => folder.read('a/waiting'), 100_000);
    const refused = { status: 2, stderr: expect.stringContaining(`another run (process ${first.pid})`) };
    expect(verifyIn(folder, '.', 'true')).toMatchObject(refused);
    expect(folder.run(['--write', '../a'], { cwd: 'b' })).toMatchObject(refused);
    expect([folder.run().status, verifyIn(folder, 'b', 'true').status]).toEqual([0, 0]);
    folder.write({ 'a/go': '' });
    expect([await once(first, 'exit'), folder.read('a/a.js'), folder.read('b/b.js')]).toEqual([
      [0, null],
      NEW,
      NEW,
    ]);
  });

  test('of several that start at once, exactly one goes on', async () => {
    const folder = project(FILES).commit();
    const refusals = [];
    const runs = [1, 2, 3].map(() =>
      migratePaths(['.'], { cwd: folder.root, write: true, verify: WAIT }).catch(({ message }) => {
        if (refusals.push(message) === 2) folder.write({ go: '' });
      }),
    );
    expect((await Promise.all(runs)).flatMap((report) => report?.summary.changed ?? [])).toEqual([3]);
    expect(refusals.join()).toMatch(/another run.*another run/);
  });
});

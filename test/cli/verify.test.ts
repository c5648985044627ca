import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { migratePaths, UsageError, VerifyError } from '../../dist/src/index.js';
import { HELD, many, NEW, OLD, project } from '../support/cli.js';
import { BIN, ROOT } from '../support/paths.js';

const name = (n) => `f${String(n).padStart(4, '0')}.js`;
/** Shell tests: whether a file is migrated, and whether this is the nth run. */
const isNew = (n) => `grep -q 'Object.hasOwn' ${name(n)}`;
const isRun = (n) => `[ $(wc -l < runs) -eq ${n} ]`;
const counting = (command) => `echo >> runs; ${command}`;
const failsIf = (condition) => `if ${condition}; then echo broken; exit 1; fi`;
const migratedIn = (folder) =>
  Object.entries(folder.snapshot()).flatMap(([file, text]) =>
    text === NEW ? [Number(file.slice(1, 5))] : [],
  );

async function verify(count, command, options) {
  const folder = project(many(count));
  const outcome = await migratePaths(['.'], {
    cwd: folder.root,
    write: true,
    verify: counting(command),
    ...options,
  }).catch((error) => ({ error }));
  return { ...outcome, folder, migrated: migratedIn(folder), runs: folder.read('runs').length };
}

describe('the search', () => {
  test('a command that passes runs twice', async () => {
    const { migrated, runs, verification } = await verify(3, 'true');
    expect([migrated, runs]).toEqual([[0, 1, 2], 2]);
    expect(verification).toEqual({
      runs: 2,
      maxRuns: 40,
      failures: [],
      unfinished: [],
      edited: [],
      flaky: false,
    });
  });

  test('a command that fails at the start writes nothing', async () => {
    const { error, migrated, runs } = await verify(2, 'echo red >&2; exit 3');
    expect(error).toBeInstanceOf(VerifyError);
    expect([error.message, error.output]).toEqual([expect.stringContaining('exit status 3'), 'red']);
    expect([migrated, runs]).toEqual([[], 1]);
  });

  test('each file to blame is restored and held, and the last run is on the tree that is left', async () => {
    const { migrated, files, summary, folder } = await verify(
      8,
      `cat f*.js > seen; ${failsIf([0, 3, 4].map(isNew).join(' || '))}`,
    );
    expect(migrated).toEqual([1, 2, 5, 6, 7]);
    expect(summary).toMatchObject({ changed: 5, rewritten: 5, held: 3, errors: 0 });
    expect(files[3]).toEqual({
      path: name(3),
      changed: false,
      findings: [
        {
          transform: 'has-own',
          status: 'held',
          line: 1,
          column: 27,
          reason: 'verify-failed',
          message: expect.stringContaining('exit status 1: `broken`'),
        },
      ],
    });
    expect(folder.read('seen')).toBe(
      Object.keys(many(8))
        .map((file) => folder.read(file))
        .join(''),
    );
  });

  test('one file among many takes few runs', async () => {
    const { migrated, runs } = await verify(64, failsIf(isNew(63)));
    expect([migrated.length, runs]).toEqual([63, 10]);
  });

  test('of two files that fail only together, one is kept', async () => {
    const { migrated, verification } = await verify(4, failsIf(`${isNew(0)} && ${isNew(3)}`));
    expect([migrated, verification.failures]).toEqual([[0, 1, 2], [{ path: name(3), output: 'broken' }]]);
  });

  test('one failure by chance blames no file', async () => {
    const { migrated, verification } = await verify(4, failsIf(isRun(2)));
    expect([migrated, verification.flaky, verification.failures]).toEqual([[0, 1, 2, 3], true, []]);
  });

  test('a command that stops passing for good has everything restored', async () => {
    const { error, migrated } = await verify(2, failsIf(`${isNew(1)} || [ $(wc -l < runs) -gt 3 ]`));
    expect([error.message, migrated]).toEqual([
      expect.stringMatching(/still fails.*no file is left migrated/),
      [],
    ]);
  });

  test('at the cap, only what has passed is kept', async () => {
    const { migrated, runs, verification, files } = await verify(8, failsIf(isNew(7)), { verifyRuns: 4 });
    expect([migrated, runs]).toEqual([[0, 1, 2, 3], 3]);
    expect(verification).toMatchObject({ failures: [], unfinished: [4, 5, 6, 7].map(name) });
    expect(files[5].findings).toMatchObject([{ status: 'held', reason: 'verify-unfinished' }]);
  });

  const BAD = Array.from({ length: 15 }, (_, n) => 6 * n + 3);
  const listBad = `grep -l Object.hasOwn ${BAD.map(name).join(' ')}`;

  test('the files that a failure names are tried last, so that many bad files do not use up the runs', async () => {
    const { migrated, verification } = await verify(100, `! ${listBad}`);
    expect(migrated).toHaveLength(85);
    expect(verification.failures.map(({ path }) => path)).toEqual(BAD.map(name));
    expect(verification.unfinished).toEqual([]);
  });

  test('where a failure names no file, running again comes to an end', async () => {
    const folder = project(many(100));
    const options = { cwd: folder.root, write: true, verify: `! ${listBad} > /dev/null` };
    const unfinished = [];
    while (unfinished.at(-1) !== 0 && unfinished.length < 6)
      unfinished.push((await migratePaths(['.'], options)).verification.unfinished.length);
    expect(unfinished.at(-1)).toBe(0);
    expect(migratedIn(folder)).toHaveLength(85);
  });

  test.each([3, 4, 7])('a cap of %i holds when every file fails', async (verifyRuns) => {
    const { migrated, runs, summary } = await verify(4, failsIf('grep -q Object f*.js'), { verifyRuns });
    expect([migrated, runs, summary.held]).toEqual([[], verifyRuns, 4]);
  });
});

describe('a command that touches the files', () => {
  const edit = (n) => `echo '// mine' >> ${name(n)}`;

  test('an edit before the write is kept, and the file is not migrated', async () => {
    const { folder, migrated, files } = await verify(2, `if ${isRun(1)}; then ${edit(0)}; fi`);
    expect([folder.read(name(0)), migrated]).toEqual([`${OLD}// mine\n`, [1]]);
    expect(files[0].error).toContain('edited or deleted');
  });

  test('an edit of a migrated file outlasts the search, and is in the diff', async () => {
    const { folder, files, migrated, verification } = await verify(
      3,
      `if ${isRun(2)}; then ${edit(0)}; fi; ${failsIf(isNew(1))}`,
    );
    expect([folder.read(name(0)), migrated, verification.edited]).toEqual([
      `${NEW}// mine\n`,
      [2],
      [name(0)],
    ]);
    expect(files[0].diff).toContain(`-${OLD}+${NEW}+// mine\n`);
  });

  test('a file to blame that cannot be restored is named, without a search', async () => {
    const { folder, error, runs } = await verify(
      8,
      `if ${isRun(2)}; then ${edit(0)}; fi; ${failsIf(isNew(0))}`,
    );
    expect(error.message).toMatch(/f0000\.js changed .* could not be restored/);
    expect([folder.read(name(0)), folder.read(name(1)), runs]).toEqual([`${NEW}// mine\n`, OLD, 4]);
  });

  test('a run that stops says which files the command has edited', async () => {
    const { error } = await verify(2, `${edit(1)}; exit 1`);
    expect(error.message).toMatch(/nothing was written; f0001\.js got edited by the command/);
  });

  test('a deleted file is not brought back, and a reverted one is not written again', async () => {
    const { folder, files, migrated } = await verify(
      3,
      `if ${isRun(1)}; then cp ${name(1)} old; fi; if ${isRun(2)}; then rm ${name(0)}; cp old ${name(1)}; fi`,
    );
    expect([fs.existsSync(folder.at(name(0))), migrated]).toEqual([false, [2]]);
    expect(files.map(({ error }) => error)).toEqual([
      expect.stringContaining('deleted'),
      expect.stringContaining('put the old text back'),
      undefined,
    ]);
  });

  test('a restored file has its old bytes and mode', async () => {
    const bytes = Buffer.from(`// caf\xe9\n${OLD}`.replaceAll('\n', '\r\n'), 'latin1');
    const folder = project({ [name(0)]: bytes });
    fs.chmodSync(folder.at(name(0)), 0o751);
    const report = await migratePaths(['.'], { cwd: folder.root, write: true, verify: failsIf(isNew(0)) });
    expect(report.verification.failures).toHaveLength(1);
    expect([fs.readFileSync(folder.at(name(0))), fs.statSync(folder.at(name(0))).mode & 0o777]).toEqual([
      bytes,
      0o751,
    ]);
  });
});

describe('output', () => {
  test('only the end of a large output is kept', async () => {
    const { error } = await verify(
      1,
      "seq 1 2000000; head -c 50000 /dev/zero | tr '\\0' x; echo; echo end; exit 1",
    );
    expect(error.output.split('\n').slice(-3)).toEqual([
      '2000000',
      `${'x'.repeat(150)}…${'x'.repeat(150)}`,
      'end',
    ]);
    expect(error.output.split('\n')).toHaveLength(20);
  });

  test('the printed diff undoes the run, and the summary names the file to blame', () => {
    const folder = project({ ...many(3), 'held.js': HELD }).commit();
    const { status, bytes, stderr } = folder.run(['--write', '--verify', `echo noise; ${failsIf(isNew(1))}`]);
    expect([status, migratedIn(folder)]).toEqual([0, [0, 2]]);
    expect(stderr).toMatch(
      /^Verifying, run 1 of at most 40: before any change\n.*run 2.*with 3 files migrated\n/,
    );
    expect(stderr).toMatch(/ {2}\| broken\nRestored, as the command fails with them: f0001\.js\./);
    folder.must('git', ['apply', '-R'], { input: bytes });
    expect(folder.git('status', '--porcelain')).toBe('');
  });

  test('a failing start shows the output, and exits 2', () => {
    const result = project(many(1)).run(['-w', '-q', '--verify', 'echo the suite is red; exit 3']);
    expect(result).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(/^ {2}\| the suite is red\nerror: .*nothing was written\n$/),
    });
  });

  const ODD =
    '\x1b[31mred\x1b[0m \x07\n::error::a\r##[error]b `<img src=x>` [c](d) {0} @e https://example.com';

  test.each([
    [
      'json',
      (text) => expect(JSON.parse(text).verification.failures[0].output).toMatch(/^red .\n::error::a\n/),
    ],
    [
      'markdown',
      (text) => expect(text).toMatch(/verify-failed.*&lt;img src=x&gt;.*&#91;c.*&#64;e https&#58;/),
    ],
    ['github', (text) => expect(text).toMatch(/^::notice file=f0000\.js,.*verify-failed::.*red \\x07 .*\n$/)],
    [
      'sarif',
      (text) => expect(JSON.parse(text).runs[0].results[0].message.text).toContain('\\[c\\](d) {{0}}'),
    ],
  ])('what the command printed stays text in %s, and on stderr', (format, check) => {
    const folder = project({ ...many(1), 'said.txt': ODD });
    const { stdout, stderr } = folder.run(['-wv', '-f', format, '--verify', `cat said.txt; ! ${isNew(0)}`]);
    check(stdout);
    expect(stderr).toContain('  | red \\x07\n  | ::error::a\n  | ## [error]b');
    for (const command of ['\x1b', '\x07', '##[', '\n::']) expect(stderr).not.toContain(command);
  });
});

describe('usage', () => {
  test.each([
    [{ verify: 'true' }, 'needs --write'],
    [{ write: true, verify: ' ' }, 'takes a command'],
    [{ write: true, verifyRuns: 5 }, 'needs --verify'],
    [{ write: true, verify: 'true', verifyRuns: 2 }, '3 or more'],
  ])('%j is refused', async (options, cause) => {
    const error = await migratePaths(['.'], { cwd: project(many(1)).root, ...options }).catch(
      (error) => error,
    );
    expect([error instanceof UsageError, error.message]).toEqual([true, expect.stringContaining(cause)]);
  });

  test('with nothing to change, the command is not run', () => {
    const folder = project({ 'a.js': NEW });
    const { status, stderr } = folder.run(['--write', '--verify', 'touch ran']);
    expect([status, stderr, folder.snapshot()]).toEqual([
      0,
      expect.stringContaining('was not run'),
      { 'a.js': NEW },
    ]);
  });
});

describe('processes', () => {
  /** Ignores the polite signals, as does its child, which leads a process group of its own. */
  const STUBBORN = `for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
    setTimeout(() => {}, 100_000);
    if (process.argv[2]) require('node:fs').writeFileSync('pids', process.ppid + ' ' + process.pid);
    else require('node:child_process').spawn(process.execPath, [__filename, 'child'], { detached: true });`;
  const stubborn = `"${process.execPath}" stubborn.cjs`;

  const pidsIn = (folder) =>
    vi.waitFor(
      () =>
        folder
          .read('pids')
          .match(/^\d+ \d+$/)[0]
          .split(' '),
      { timeout: 100_000 },
    );
  const living = (folder, pids) =>
    pids.filter((pid) => /^\s*[^Z\s]/.test(folder.exec('ps', ['-o', 'stat=', '-p', pid]).stdout));

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
  ])('%s ends them all, and leaves the files that have passed', async (signal, status) => {
    const folder = project({ ...many(4), 'stubborn.cjs': STUBBORN });
    const command = counting(`if ${isRun(4)}; then ${stubborn}; fi; ${failsIf(isNew(3))}`);
    const cli = spawn(process.execPath, [BIN, '-wq', '--verify', command], { cwd: folder.root });
    onTestFinished(() => void cli.kill());
    const stderr = cli.stderr.toArray();
    const pids = await pidsIn(folder);
    expect([migratedIn(folder), living(folder, pids)]).toEqual([[0, 1, 2], pids]);
    cli.kill(signal);
    expect(await once(cli, 'close')).toEqual([status, null]);
    expect((await stderr).join('')).toMatch(/^error: interrupted; 2 of 4 files passed and stay migrated; /);
    expect([migratedIn(folder), folder.read(name(2)), living(folder, pids)]).toEqual([[0, 1], OLD, []]);
  });

  test('a killed run takes its command with it', async () => {
    const folder = project(many(1)).commit();
    const command = 'sleep 1000 & printf "%s %s" $$ $! > pids; sleep 0.2; kill -9 $PPID; wait';
    expect(folder.run(['-wq', '--verify', command]).signal).toBe('SIGKILL');
    const pids = await pidsIn(folder);
    await vi.waitFor(() => expect(living(folder, pids)).toEqual([]), 10_000);
  });

  test("the library's signal stops the command too", async () => {
    const folder = project(many(1));
    const stop = new AbortController();
    const command = `if ${isNew(0)}; then sleep 100 & echo $$ $! | tr -d '\\n' > pids; wait; fi`;
    const run = migratePaths(['.'], { cwd: folder.root, write: true, verify: command, signal: stop.signal });
    const pids = await pidsIn(folder);
    stop.abort('enough');
    await expect(run).rejects.toMatchObject({ name: 'VerifyError', cause: 'enough' });
    expect([folder.read(name(0)), living(folder, pids)]).toEqual([OLD, []]);
  });

  test('a host that exits takes the command with it', async () => {
    const folder = project(many(1));
    const host = `import { migratePaths } from ${JSON.stringify(`${ROOT}/dist/src/index.js`)};
      process.on('SIGUSR2', () => process.exit());
      await migratePaths(['.'], { write: true, verify: 'sleep 1000 & echo $! > pids; kill -USR2 $PPID; wait' });`;
    folder.must(process.execPath, ['--input-type=module', '--eval', host]);
    await vi.waitFor(() => expect(living(folder, [folder.read('pids').trim()])).toEqual([]), 10_000);
  });

  test('a command that reads stdin, and leaves a process behind, does not hang the run', async () => {
    const { folder, migrated } = await verify(1, 'cat; sleep 1000 & echo $! >> pids');
    expect([migrated, living(folder, folder.read('pids').trim().split('\n'))]).toEqual([[0], []]);
  });
});

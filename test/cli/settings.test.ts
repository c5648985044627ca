import { expect, test } from 'vitest';
import { migratePaths, migrateSource, UsageError } from '../../dist/src/index.js';
import { NEW, OLD, project } from '../support/cli.js';

const LOOP = 'for (const k in o) if (o.hasOwnProperty(k)) total += o[k];\nvar total;\nexport {};\n';
const manifest = (settings, fields) => ({ ...fields, 'hasown-codemod': settings });

async function changed(cwd, options, paths = ['.']) {
  const { files } = await migratePaths(paths, { cwd, ...options });
  return files.filter(({ changed }) => changed).map(({ path }) => path);
}

test('globs start at their package.json, whichever folder the run starts in', async () => {
  const folder = project({
    'package.json': manifest({ ignore: ['web/legacy/**'], include: ['web/vendor/ours.js'] }),
    'web/package.json': manifest({ ignore: ['./b.js'], include: ['vendor/mine.js'] }),
    ...Object.fromEntries(
      ['b', 'web/a', 'web/b', 'web/legacy/a', 'web/vendor/mine', 'web/vendor/ours', 'web/vendor/theirs'].map(
        (name) => [`${name}.js`, OLD],
      ),
    ),
  });
  const inWeb = ['a.js', 'vendor/mine.js', 'vendor/ours.js'];
  expect(await changed(folder.at('web'))).toEqual(inWeb);
  expect(await changed(folder.root)).toEqual(['b.js', ...inWeb.map((name) => `web/${name}`)]);
  expect(await changed(folder.at('web'), { ignore: ['vendor'] })).toEqual(['a.js']);
  expect(await changed(folder.at('web'), { include: ['legacy'] }, ['legacy'])).toEqual(['legacy/a.js']);
  expect(folder.run(['web/legacy']).stderr).toContain(
    'settings in package.json, web/package.json, which leave out 1 file.',
  );
});

test("a member's setting wins over the root's, and a flag over both", async () => {
  const folder = project({
    'package.json': manifest({ target: 'ES2022' }, { engines: { node: '>=12' }, workspaces: ['*'] }),
    'new/package.json': { name: 'new' },
    'new/a.js': OLD,
    'old/package.json': manifest({ target: 'es2018' }),
    'old/a.js': OLD,
  });
  expect(await changed(folder.root)).toEqual(['new/a.js']);
  expect(await changed(folder.root, { target: 'es2022' })).toEqual(['new/a.js', 'old/a.js']);
});

test('settings above the repository do not count', async () => {
  const folder = project({ 'package.json': manifest({ ignore: ['*.js'] }), 'repo/a.js': OLD });
  folder.git('init', '--quiet', 'repo');
  expect(await changed(folder.at('repo'))).toEqual(['a.js']);
});

test.each([
  [{ skip: ['has-own'] }, {}, ['for-in-keys']],
  [{ skip: ['has-own'] }, { only: ['has-own'] }, ['has-own']],
  [{ skip: ['has-own'] }, { skip: ['for-in-keys'] }, []],
  [{ only: ['has-own'] }, {}, ['has-own']],
  [{ only: ['has-own'] }, { only: ['for-in-keys'] }, ['for-in-keys']],
  [{ only: ['has-own'] }, { skip: ['has-own'] }, []],
])('%j with the options %j runs %j', async (settings, options, transforms) => {
  const { findings } = await migrateSource(LOOP, {
    cwd: project({ 'package.json': manifest(settings) }).root,
    ...options,
  });
  expect(findings.map(({ transform }) => transform)).toEqual(transforms);
});

test('stdin follows the settings of its path, and --no-entries wins', () => {
  const folder = project({ 'web/package.json': manifest({ entries: true, ignore: ['old.js'] }) });
  const run = (name, ...args) => folder.run(['--stdin-filepath', name, ...args], { input: LOOP }).stdout;
  expect(run('web/a.js')).toContain('Object.values');
  expect(run('web/a.js', '--no-entries')).toContain('Object.keys');
  expect(run('web/old.js')).toBe(LOOP);
});

test.each([
  [{ ignores: [] }, 'unknown key "ignores"'],
  [{ verify: 'touch ran' }, 'unknown key "verify"'],
  [{ constructor: 1 }, 'unknown key "constructor"'],
  [{ ignore: 'legacy' }, '"ignore" must be an array of globs'],
  [{ include: ['!a'] }, '"include" must be an array of globs'],
  [{ only: ['nope'] }, '"only" must be an array of names'],
  [{ target: 2022 }, '"target" must be one of'],
  [{ entries: 'yes' }, '"entries" must be true or false'],
  [null, 'it must be an object'],
])('%j is refused before any write', async (settings, cause) => {
  const folder = project({ 'package.json': manifest(settings), 'a.js': OLD });
  const cwd = folder.root;
  await expect(migratePaths(['.'], { cwd, write: true })).rejects.toThrow(`in package.json: ${cause}`);
  await expect(migrateSource(OLD, { cwd })).rejects.toThrow(UsageError);
  expect(folder.read('a.js')).toBe(OLD);
});

test('a syntax error does not switch the settings off, and stdin is still given back', () => {
  const folder = project({ 'package.json': '{ "hasown-codemod": { "ignore": ["a.js"], } }' });
  expect(folder.run(['--stdin-filepath', 'a.js', '--target', 'es2022'], { input: OLD })).toMatchObject({
    status: 2,
    stdout: OLD,
    stderr: expect.stringContaining('broken config package.json'),
  });
});

test('the settings of an ignored package are not read', async () => {
  const folder = project({
    'package.json': manifest({ ignore: ['odd'] }),
    'odd/package.json': manifest({ nope: 1 }),
    'odd/a.js': OLD,
    'a.js': OLD,
  });
  await migratePaths(['.'], { cwd: folder.root, write: true });
  expect([folder.read('a.js'), folder.read('odd/a.js')]).toEqual([NEW, OLD]);
});

test('a target from package.json is not called a flag', () => {
  const folder = project({
    'low/package.json': manifest({ target: 'es2018' }),
    'low/a.js': OLD,
    'high/package.json': manifest({ target: 'es2022' }, { engines: { node: '>=12' } }),
    'high/a.js': OLD,
  });
  const { stderr } = folder.run(['-v']);
  expect(stderr).toContain(
    'ruled out by the "hasown-codemod" target es2018 in low/package.json: raise it to es2022',
  );
  expect(stderr).toContain('The "hasown-codemod" target overrode engines.node ">=12" in high/package.json');
  expect(folder.run(['-v', '--target', 'es2020']).stderr).toContain('ruled out by --target es2020');
});

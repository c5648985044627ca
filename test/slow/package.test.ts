import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { TRANSFORM_NAMES } from '../../dist/src/index.js';
import { Folder, NEW, OLD, project } from '../support/cli.js';
import { NPM, ROOT, temporaryFolder, TSC } from '../support/paths.js';

// With an empty npm cache, the registry sets the pace.
const INSTALL_TIMEOUT = 30 * 60_000;
const work = new Folder(temporaryFolder());
const installed = (name) => work.at(`from-tarball/node_modules/${name}`);

// A copy stands in for the checkout, as packing builds again while other tests use the build.
beforeAll(() => {
  const isSource = (file) => !/^(?:\.git|dist|node_modules)$/.test(path.relative(ROOT, file));
  fs.cpSync(ROOT, work.at('clone'), { recursive: true, filter: isSource });
  new Folder(work.at('clone')).commit();
  fs.symlinkSync(path.join(ROOT, 'node_modules'), work.at('clone/node_modules'));
  work.must('npm', ['pack', '--pack-destination', '..'], { cwd: 'clone' });
  const tarball = fs.readdirSync(work.root).find((name) => name.endsWith('.tgz'));
  work.write({ 'from-tarball/package.json': {}, 'from-git/package.json': {} });
  work.must(process.execPath, [NPM, 'install', work.at(tarball)], { cwd: 'from-tarball' });
  work.must(process.execPath, [NPM, 'install', `git+file://${work.at('clone')}`], { cwd: 'from-git' });
}, INSTALL_TIMEOUT);
afterAll(() => fs.rmSync(work.root, { recursive: true, force: true }));

test.each(['from-tarball', 'from-git'])('installed %s, the command runs', (cwd) => {
  work.write({ [`${cwd}/a.ts`]: OLD });
  work.must('npx', ['--no-install', 'hasown-codemod', '--write', 'a.ts'], { cwd });
  expect(work.read(`${cwd}/a.ts`)).toBe(NEW);
});

function withFixtures() {
  const folder = project();
  const filter = (file) => !/\.output\./.test(file);
  fs.cpSync(path.join(ROOT, 'fixtures'), folder.root, { recursive: true, filter });
  return folder;
}

// npm has Node itself, as one package per platform.
describe.runIf(process.platform === 'linux')('on other releases of Node', () => {
  const VERSIONS = ['20.11.1', '22.24.0', '24.24.0'];
  const migrateWith = (node) => {
    const folder = withFixtures();
    const bin = installed('hasown-codemod/bin/hasown-codemod.js');
    const { status, stdout, stderr } = folder.exec(node, [bin, '--write', '--jobs', '2']);
    return { status, stdout, stderr, files: folder.snapshot() };
  };

  beforeAll(() => {
    const packages = VERSIONS.map((version) => `node-${version}@npm:node-linux-${process.arch}@${version}`);
    work.write({ 'nodes/package.json': {} });
    work.must(process.execPath, [NPM, 'install', '--ignore-scripts', '--no-bin-links', ...packages], {
      cwd: 'nodes',
    });
  }, INSTALL_TIMEOUT);

  test('the same package gives the same result', { timeout: 600_000 }, () => {
    const expected = migrateWith(process.execPath);
    expect(expected).toMatchObject({ status: 0, stdout: expect.stringContaining('Object.hasOwn') });
    for (const version of VERSIONS)
      expect(migrateWith(work.at(`nodes/node_modules/node-${version}/bin/node`)), version).toEqual(expected);
  });
});

test('the library is exported, with types', () => {
  const cwd = 'from-tarball';
  work.write({
    [`${cwd}/use.mts`]: `import { migrateSource, type SourceResult } from 'hasown-codemod';
      const result: SourceResult = await migrateSource(${JSON.stringify(OLD)}, { only: ['has-own'] });
      // @ts-expect-error: there is no such transform
      void (() => migrateSource('', { only: ['nope'] }));
      console.log(result.output);`,
  });
  work.must(process.execPath, [TSC, '--strict', '--module', 'nodenext', 'use.mts'], { cwd });
  expect(work.must(process.execPath, ['use.mjs'], { cwd })).toBe(`${NEW}\n`);
});

test.each(['all', ...TRANSFORM_NAMES])(
  "the stock jscodeshift runner gives the CLI's output for %s",
  (name) => {
    const [viaRunner, viaCli] = [withFixtures(), withFixtures()];
    const before = viaCli.snapshot();
    const transform = installed(`hasown-codemod/dist/src/jscodeshift/transforms/${name}.cjs`);
    const args = [
      '--run-in-band',
      '--fail-on-error',
      '--extensions=js,ts,tsx,vue,svelte,html',
      '-t',
      transform,
      '.',
    ];
    viaRunner.must(installed('.bin/jscodeshift'), args);
    viaCli.run(['--write', ...(name === 'all' ? [] : ['--only', name])]);
    expect(viaCli.snapshot()).not.toEqual(before);
    expect(viaRunner.snapshot()).toEqual(viaCli.snapshot());
  },
);

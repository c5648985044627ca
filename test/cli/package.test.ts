import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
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
    const [viaRunner, viaCli] = [project(), project()];
    for (const { root } of [viaRunner, viaCli])
      fs.cpSync(path.join(ROOT, 'fixtures'), root, {
        recursive: true,
        filter: (file) => !/\.output\./.test(file),
      });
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

import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { SKIPS } from '../dist/src/files/skip-kinds.js';
import { LAYERS } from '../eslint.config.js';
import { Folder, NEW, OLD, project } from './support/cli.js';
import { BIN, ROOT } from './support/paths.js';
import { migrate } from './support/migrate.js';

const repository = new Folder(ROOT);
const PAGES = ['README.md', ...fs.readdirSync(repository.at('docs')).map((name) => `docs/${name}`)];

function blocksIn(page, language) {
  return [...repository.read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, code]) => code,
  );
}

test('every flag is on the CLI page', () => {
  const flags = repository.run(['--help']).stdout.match(/--[a-z-]+/g);
  const mentioned = repository.read('docs/cli.md').match(/--[a-z-]+/g);
  expect(flags.filter((flag) => !mentioned.includes(flag))).toEqual([]);
});

test('every skip code has a row', () => {
  expect(repository.read('docs/files.md').match(/(?<=^\| `)\w[\w-]*(?=` )/gm)).toEqual(Object.keys(SKIPS));
});

test.each(['has-own', 'has-helpers', 'for-in-keys', 'destructure-defaults', 'safety'])(
  'the examples on the %s page are what the tool gives',
  async (page) => {
    const examples = blocksIn(`docs/${page}.md`, 'js').map((code) => code.split(/^\/\/ becomes.*\n/m));
    expect(examples.length).toBeGreaterThan(0);
    const asModule = (code) => `${code}export let total;\n`;
    for (const [before, after] of examples) {
      const entries = after.includes('Object.values');
      expect((await migrate(asModule(before), { entries })).output).toBe(asModule(after));
    }
  },
);

test('the architecture page lists every folder, in the order that the linter keeps', () => {
  expect(repository.read('docs/architecture.md').match(/(?<=^\| `)[\w/]+(?=\/`)/gm)).toEqual(LAYERS);
  const folders = fs.readdirSync(repository.at('src')).filter((name) => name !== 'index.ts');
  expect(LAYERS).toEqual(expect.arrayContaining(folders.map((name) => `src/${name}`)));
});

test.each(PAGES)('the links in %s lead somewhere', (page) => {
  for (const [, file, anchor] of repository.read(page).matchAll(/\]\(([\w./-]+\.md)(?:#([\w-]+))?\)/g)) {
    const headings = repository.read(path.join(path.dirname(page), file)).match(/(?<=^#+ ).*/gm);
    if (anchor)
      expect(headings.map((heading) => heading.toLowerCase().replaceAll(' ', '-'))).toContain(anchor);
  }
});

test("the README's example and summary are what the tool gives", async () => {
  const [before, after] = blocksIn('README.md', 'js').map((code) => code.replace(/.*\n/, ''));
  const asModule = (code) => `${code}export {};\n`;
  expect((await migrate(asModule(before))).output).toBe(asModule(after));
  const { stderr } = repository.run([], { cwd: 'fixtures/demo' });
  const printed = stderr.replace(/node \S+hasown-codemod\.js/g, 'npx hasown-codemod').split('\n');
  expect(printed).toEqual(expect.arrayContaining(blocksIn('README.md', 'text')[0].split('\n').slice(1)));
});

test("the README's tarball has this version", () => {
  const { version } = JSON.parse(repository.read('package.json'));
  expect(new Set(repository.read('README.md').match(/[\d.]+(?=\.tgz)/g))).toEqual(new Set([version]));
});

test.each(PAGES.filter((page) => !/architecture|evidence/.test(page)))(
  '%s cites nothing that the package lacks',
  (page) => expect(repository.read(page)).not.toMatch(/`(?:test|fixtures)\//),
);

describe('the CI recipes', () => {
  /** A repository with the tool installed, and an old site that is not part of the change. */
  function checkout() {
    const folder = project({ '.gitignore': 'node_modules', 'package.json': {}, 'before.js': OLD }).commit();
    folder.write({
      'node_modules/.bin/hasown-codemod': `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`,
    });
    fs.chmodSync(folder.at('node_modules/.bin/hasown-codemod'), 0o755);
    folder.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
    return folder.write({ 'a.js': OLD });
  }
  const scriptOf = (commands) => [
    '-ec',
    commands.filter((command) => command && command !== 'npm ci').join('\n'),
  ];
  const [github, scanning, gitlab] = blocksIn('docs/ci.md', 'yaml').map((text) => parse(text));

  test('GitHub Actions', () => {
    const folder = checkout().commit();
    const { env, steps } = github.jobs.check;
    const options = {
      env: { BASE: env.BASE.replace('${{ github.base_ref }}', 'main'), GITHUB_STEP_SUMMARY: 'summary.md' },
    };
    const { status, stdout } = folder.exec('sh', scriptOf(steps.map(({ run }) => run)), options);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^::warning file=a\.js,.*\n$/)]);
    expect(folder.read('summary.md')).toContain('<code>a.js</code>');
  });

  test('code scanning', () => {
    const folder = checkout().commit();
    const { strategy, steps } = scanning.jobs.scan;
    const found = strategy.matrix.shard.flatMap((shard) => {
      folder.must('sh', scriptOf(steps.map(({ run }) => run?.replace('${{ matrix.shard }}', shard))));
      return JSON.parse(folder.read(steps.at(-1).with.sarif_file)).runs[0].results;
    });
    expect(found).toHaveLength(2);
  });

  test('GitLab', () => {
    const folder = checkout().commit();
    const { script, artifacts, variables } = gitlab['hasown-codemod'];
    const env = { ...variables, CI_MERGE_REQUEST_DIFF_BASE_SHA: folder.git('rev-parse', 'HEAD~1').trim() };
    expect(folder.exec('sh', scriptOf(script), { env }).status).toBe(1);
    folder.git('apply', ...artifacts.paths);
    expect([folder.read('a.js'), folder.read('before.js')]).toEqual([NEW, OLD]);
  });

  test("lint-staged's command", () => {
    const folder = checkout().write({ 'vendor/b.js': OLD, 'README.md': '' });
    const command = JSON.parse(blocksIn('docs/ci.md', 'json')[0])['lint-staged']['*'];
    expect(folder.shell(`${command} a.js vendor/b.js README.md`).status).toBe(0);
    expect(['a.js', 'vendor/b.js', 'before.js'].map((name) => folder.read(name))).toEqual([NEW, OLD, OLD]);
  });
});

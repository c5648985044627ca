import { expect, test } from 'vitest';
import { NEW, OLD, project } from '../support/cli.js';

const RENAME = `(file, { jscodeshift: j }) =>
  j(file.source).find(j.Identifier, { name: 'hasOwn' }).replaceWith(j.identifier('renamed')).toSource()`;
const RENAMED = NEW.replace('hasOwn', 'renamed');

function withPlugin(name, plugin, files = { 'src/a.js': OLD }) {
  const folder = project({ [name]: plugin, ...files });
  return { folder, ...folder.runForJson(['--write', '--plugin', name, 'src']) };
}

test.each([
  ['CommonJS', 'plugin.cjs', `module.exports = ${RENAME};`],
  ['ESM', 'plugin.mjs', `export default ${RENAME};`],
  ['compiled ESM', 'plugin.js', `exports.__esModule = true; exports.default = ${RENAME};`],
  [
    'async',
    'plugin.mjs',
    `export default async (...args) => { await new Promise(setImmediate); return (${RENAME})(...args); };`,
  ],
  [
    'chatty',
    'plugin.cjs',
    `module.exports = (...args) => { console.log('hello'); return (${RENAME})(...args); };`,
  ],
])('a %s plugin runs after the built-in transforms, in the same diff', (_, name, plugin) => {
  const { folder, files, status } = withPlugin(name, plugin);
  expect([status, folder.read('src/a.js')]).toEqual([0, RENAMED]);
  expect(files[0].diff).toContain(`-${OLD}+${RENAMED}`);
});

const RENAME_TO_NAME = RENAME.replace("'renamed'", 'name');

test.each([
  [
    'TypeScript, with imports of every kind',
    'mods/plugin.ts',
    {
      'package.json': { type: 'module' },
      'mods/plugin.ts': `import type { Transform } from 'jscodeshift';
        import { API } from 'jscodeshift';
        import { name } from './parts';
        export const parser: string = 'tsx';
        const transform: Transform = ${RENAME_TO_NAME};
        export default transform;`,
      'mods/parts/index.ts': `import j from 'jscodeshift';
        import { Start } from './start.js';
        import data from './data.json';
        import end from 'dependency';
        export const name = j.identifier(Start.Text + data.middle + end).name;`,
      'mods/parts/start.ts': "import './index'; export enum Start { Text = 're' }",
      'mods/parts/data.json': { middle: 'nam' },
      'node_modules/dependency/index.js': "module.exports = 'ed';",
    },
  ],
  [
    'Flow and ESM syntax in a CommonJS package',
    'plugin.js',
    {
      'package.json': { type: 'commonjs' },
      'babel.config.js': "throw new Error('a config was run');",
      'plugin.js': `import name from './name'; export default (${RENAME_TO_NAME}: Function);`,
      'name.js': "const name: string = 'renamed'; export default name;",
    },
  ],
  [
    'ESM that imports TypeScript without an extension',
    'plugin.mjs',
    {
      'plugin.mjs': `import name from './name'; export default ${RENAME_TO_NAME};`,
      'name.ts': "export default 'renamed' as string;",
    },
  ],
  [
    'CommonJS that loads TypeScript and jscodeshift only when it runs',
    'plugin.js',
    {
      'plugin.js': `module.exports = (file) => file.source.replace('hasOwn', require('jscodeshift').identifier(require('./name').name).name);`,
      'name.ts': "export const name: string = 'renamed';",
    },
  ],
  [
    'ESM that only Node can run',
    'plugin.mjs',
    { 'plugin.mjs': `const name = await (import.meta.url && 'renamed'); export default ${RENAME_TO_NAME};` },
  ],
])('a plugin may be %s', (_, name, files) => {
  const folder = project({ ...files, 'src/a.js': OLD });
  const { status, stderr } = folder.run(['--write', '--quiet', '--plugin', name, 'src']);
  expect([stderr, status, folder.read('src/a.js')]).toEqual(['', 0, RENAMED]);
});

test("a plugin sees each change to its helper's state", () => {
  const files = {
    'count.js': 'export let count = 0; export const next = () => count++;',
    'src/a.js': '',
    'src/b.js': '',
  };
  const plugin = "import { count, next } from './count'; export default () => (next(), `n(${count});`);";
  const { folder } = withPlugin('plugin.js', plugin, files);
  expect([folder.read('src/a.js'), folder.read('src/b.js')]).toEqual(['n(1);', 'n(2);']);
});

test('loading a plugin leaves the module loader as it was', () => {
  const plugin = `export default (): string => \`// \${Object.keys(require.extensions)}\\n\`;`;
  expect(withPlugin('plugin.ts', plugin).folder.read('src/a.js')).toBe('// .js,.json,.node\n');
});

test.each([
  ['export default (a: ) => a;', /plugin\.ts: Unexpected token \(1:19\)/],
  ["import a from './gone'; export default a;", /Cannot find module '\.\/gone'/],
])('a plugin that holds %s is refused in one line', (plugin, cause) => {
  const { status, stderr } = project({ 'plugin.ts': plugin }).run(['--plugin', 'plugin.ts']);
  expect([status, stderr]).toEqual([
    2,
    expect.stringMatching(/^error: cannot load the plugin plugin\.ts: .*\n$/),
  ]);
  expect(stderr).toMatch(cause);
});

test('its parser export is honoured', () => {
  const plugin = `export const parser = { parse() { throw new Error('my own parser'); } }; export default ${RENAME};`;
  expect(withPlugin('plugin.mjs', plugin).files[0].error).toBe('plugin:plugin.mjs failed: my own parser');
});

test('it sees files with no built-in site, and keeps line endings and markup', () => {
  const files = {
    'src/a.js': 'a();\r\nhasOwn();\r\n',
    'src/b.vue': '<p>hasOwn</p>\n<script>\nhasOwn();\n</script>\n',
  };
  const { folder } = withPlugin('plugin.cjs', `module.exports = ${RENAME};`, files);
  expect(folder.read('src/a.js')).toBe('a();\r\nrenamed();\r\n');
  expect(folder.read('src/b.vue')).toBe('<p>hasOwn</p>\n<script>\nrenamed();\n</script>\n');
});

test.each([
  ["throw new Error('oops')", 'failed: oops'],
  ["return source + ')'", 'has a syntax error'],
  ['return 42', 'other than source text'],
  ['process.exit(0)', 'called process.exit'],
])('a plugin that does %s fails that file alone', (fault, cause) => {
  const plugin = `module.exports = ({ path, source }) => { if (path.endsWith('a.js')) { ${fault}; } };`;
  const { folder, files, status } = withPlugin('plugin.cjs', plugin, { 'src/a.js': OLD, 'src/b.js': OLD });
  expect(files[0].error).toContain(cause);
  expect([status, folder.read('src/a.js'), folder.read('src/b.js')]).toEqual([2, OLD, NEW]);
});

test('a change that adds a type error is held', () => {
  const { folder, files } = withPlugin('plugin.cjs', `module.exports = ${RENAME};`, { 'src/a.ts': OLD });
  expect(files[0].findings).toContainEqual(
    expect.objectContaining({ transform: 'plugin:plugin.cjs', reason: 'type-error' }),
  );
  expect(folder.read('src/a.ts')).toBe(NEW);
});

test('a plugin that throws from a timer ends the run with one line, before any write', () => {
  const plugin = "module.exports = () => new Promise(() => setTimeout(() => { throw new Error('late'); }));";
  const folder = project({ 'plugin.cjs': plugin, 'a.js': OLD });
  expect(folder.run(['--write', '--plugin', 'plugin.cjs', 'a.js'])).toMatchObject({
    status: 2,
    stderr: 'error: late\n',
  });
  expect(folder.read('a.js')).toBe(OLD);
});

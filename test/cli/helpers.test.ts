import { expect, test } from 'vitest';
import { project } from '../support/cli.js';
import { migrateIn } from '../support/tree.js';

const LOOP = 'for (const k in o) if (owns(o, k)) use(k);\n';

test('the summary names the dependencies that may now be unused', () => {
  const folder = project({
    'package.json': { name: 'app' },
    'a.js': "import has from 'has';\nexport const a = has(o, 'a');\n",
    'b.js': "const get = require('lodash/has');\nexports.b = get({}, 'a');\n",
  });
  expect(folder.run().stderr).toContain('May now be unused: has and lodash in app.');
});

test('an imported wrapper is a loop guard only if it is an own check', async () => {
  const folder = project({
    'lib/own.js': 'export default function owns(o, k) { return Object.hasOwn(o, k); }\n',
    'lib/index.js': "export { default as owns } from './own.js';\n",
    'lib/common.js': 'exports.owns = (o, k) => o != null && Object.hasOwn(o, k);\n',
    'lib/fake.js': 'export const owns = (o, k) => k in o;\n',
    'barrel.js': `import { owns } from './lib';\n${LOOP}`,
    'common.js': `const { owns } = require('./lib/common');\n${LOOP}`,
    'direct.js': `import owns from './lib/own';\n${LOOP}`,
    'fake.js': `import { owns } from './lib/fake';\n${LOOP}`,
    'missing.js': `import { owns } from './lib/missing';\n${LOOP}`,
  });
  expect(await folder.changed()).toEqual(['barrel.js', 'common.js', 'direct.js']);
});

test("a wrapper's module is still loaded if loading it does something", () => {
  const folder = project({
    'own.js': 'setUp();\nexport const owns = (o, k) => Object.hasOwn(o, k);\n',
    'a.js': `import { owns } from './own.js';\n${LOOP}`,
  });
  folder.run(['--write', '--target', 'es2022']);
  expect(folder.read('a.js')).toBe(`import { owns } from './own.js';\n${LOOP}`);
});

test("a helper is followed through the project's modules", async () => {
  const folder = project({
    'lib/barrel.js': "export { has } from 'lodash';\nexport { default as hasOwn } from 'hasown';\n",
    'lib/whole.js': "import _ from 'lodash';\nexport default _;\n",
    'lib/common.js': "module.exports = { has: require('lodash/has') };\n",
    'lib/mixed.js': "import _ from 'lodash';\n_.mixin({ has: deep });\nexport default _;\n",
    'lib/swapped.js': "import _ from 'lodash';\nexport let has = _.has;\nhas = deep;\n",
    'lib/own.js': 'export const has = (o, k) => k in o;\n',
    'barrel.js': "import { has } from './lib/barrel';\nexport const a = has(get(o, 1), 'a');\n",
    'renamed.js': "import { has as owns } from './lib/barrel';\nuse(owns(o, 'a.b'));\n",
    'exact.js': "import { hasOwn } from './lib/barrel';\nuse(hasOwn(o, k));\n",
    'whole.js': "import _ from './lib/whole';\nuse(_.has(o, 'a'));\n",
    'common.js': "const { has: owns } = require('./lib/common');\nuse(owns(o, 'a'));\n",
    'in-place.js': "use(require('./lib/common').has(o, 'a'));\n",
    'mixed.js': "import _ from './lib/mixed';\nuse(_.has(o, 'a'));\n",
    'swapped.js': "import { has } from './lib/swapped';\nuse(has(o, 'a'));\n",
    'own.js': "import { has } from './lib/own';\nuse(has(o, 'a'));\n",
  });
  expect(await folder.verdicts(['--write', '--target', 'es2022'])).toEqual({
    'barrel.js': 'rewritten',
    'renamed.js': 'helper-path',
    'exact.js': 'rewritten',
    'whole.js': 'rewritten',
    'common.js': 'rewritten',
    'in-place.js': 'unresolved-alias',
    'mixed.js': 'override',
    'swapped.js': 'unresolved-alias',
  });
  expect(folder.read('barrel.js')).toBe("export const a = Object.hasOwn(get(o, 1) ?? {}, 'a');\n");
});

test.each([
  ["jest.spyOn(o, 'hasOwnProperty').mockReturnValue(true);", 'held override'],
  ["spyOn(o, 'hasOwnProperty').and.returnValue(true);", 'held override'],
  ["sandbox.stub(o, 'hasOwnProperty');", 'held override'],
  ["t.mock.method(o, 'hasOwnProperty', () => true);", 'held override'],
  ["defineProperty(o, 'hasOwnProperty', { value });", 'held override'],
  ["assert.equal(name, 'hasOwnProperty');", 'rewritten'],
])('after `%s` the method form is %s', async (code, verdict) => {
  const folder = project({ 'a.js': `${code}\nuse(o.hasOwnProperty(k));\n` });
  expect((await migrateIn(folder, 'a.js')).verdict).toBe(verdict);
});

const NOISY = 'setUp();\nexport const own = Object.prototype.hasOwnProperty;\n';

test('createRequire stays for as long as a require needs it', () => {
  const head =
    "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);\n";
  const folder = project({
    'package.json': { name: 'app' },
    'own.cjs': 'setUp();\nexports.own = Object.prototype.hasOwnProperty;\n',
    'kept.mjs': `${head}const { own } = require('./own.cjs');\nuse(own.call(o, k));\n`,
    'gone.mjs': `${head}const has = require('has');\nuse(has(o, k));\n`,
  });
  const { stderr } = folder.run(['--write', '--target', 'es2022']);
  expect(folder.read('kept.mjs')).toBe(
    `${head}const { own } = require('./own.cjs');\nuse(own.call(o, k));\n`,
  );
  expect(folder.read('gone.mjs')).toBe('use(Object.hasOwn(o, k));\n');
  expect(stderr).toContain('May now be unused: has in app.');
});

test('a namespace that is left for its types still loads its module', async () => {
  const head = "import * as lib from './lib';\n";
  const folder = project({
    'lib.ts': `${NOISY}export type T = object;\n`,
    'direct.ts': `${head}export const f = (o: lib.T) => lib.own.call(o, 'a');\n`,
    'alias.ts': `${head}const { own } = lib;\nexport const f = (o: lib.T) => own.call(o, 'a');\n`,
    'value.ts': `${head}export const f = () => lib.own.call(lib.own, 'a');\n`,
  });
  expect(await folder.verdicts(['--write', '--target', 'es2022'])).toEqual({
    'alias.ts': 'needed-import',
    'direct.ts': 'needed-import',
    'value.ts': 'rewritten',
  });
  expect(folder.read('value.ts')).toBe(`${head}export const f = () => Object.hasOwn(lib.own, 'a');\n`);
});

test('a helper that the file stubs is held', async () => {
  const spyingOn = (owner: string) =>
    `import _ from 'lodash';\njest.spyOn(${owner}, 'has');\nuse(_.has(o, 'a'));\n`;
  const folder = project({ 'stubbed.js': spyingOn('_'), 'other.js': spyingOn('cache') });
  expect(await folder.changed()).toEqual(['other.js']);
});

test('the fallback is one that the linter can parse', () => {
  const folder = project({
    '.eslintrc.json': { parserOptions: { ecmaVersion: 2017 } },
    'a.js': "const _ = require('lodash');\nexports.f = (o) => _.has(o, 'id');\n",
    'b.js': "const _ = require('lodash');\nexports.f = (o) => _.has(o, 'length');\n",
  });
  expect(folder.run(['--write']).stderr).toContain('--target es2022');
  expect(folder.read('a.js')).toContain("Object.hasOwn(o || {}, 'id')");
  expect(folder.read('b.js')).toContain("_.has(o, 'length')");
});

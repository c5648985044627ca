import { expect, test } from 'vitest';
import { OLD, project } from '../support/cli.js';
import { migrateIn } from '../support/tree.js';

const HELD = 'held reactive-receiver';
const DONE = 'rewritten';
const on = (dependencies) => ({ 'package.json': { dependencies } });
const workspace = (root, member) => ({
  'package.json': { workspaces: ['app'], devDependencies: root },
  'app/package.json': { name: 'app', dependencies: member },
});
const catalog = (range) => ({
  ...workspace({}, { vue: 'catalog:' }),
  'pnpm-workspace.yaml': `packages: [app]\ncatalog:\n  vue: ${range}\n`,
});

test.each([
  ['Vue 3', on({ vue: '^3.5.0' }), HELD],
  ['Vue 2', on({ vue: '^2.7.0' }), DONE],
  ['no Vue', on({ react: '^19' }), DONE],
  ['an unknown version', on({ vue: 'latest' }), HELD],
  [
    'an installed Vue 2',
    { ...on({ vue: '*' }), 'node_modules/vue/package.json': { version: '2.7.1' } },
    DONE,
  ],
  ['Nuxt 3', on({ nuxt: '^3.0.0' }), HELD],
  ['Nuxt 2', on({ nuxt: '^2.15.0', pinia: '^2' }), DONE],
  ['Pinia', on({ pinia: '^2' }), HELD],
  ['Pinia on Vue 2', on({ pinia: '^2', vue: '~2.7' }), DONE],
  ['only a router and a build plugin', on({ 'vue-router': '^4', '@vitejs/plugin-vue': '^5' }), HELD],
  ['a router on Vue 2', on({ 'vue-router': '^3', vue: '^2' }), DONE],
  ['VitePress for its docs', on({ vitepress: '^1' }), DONE],
  ['Vuex 4', on({ vuex: '^4' }), HELD],
  ['Vuex 3', on({ vuex: '^3' }), DONE],
  ['an alias of Vue 3', on({ vue: '^2', next: 'npm:vue@^3' }), HELD],
  ['the migration build', on({ vue: 'npm:@vue/compat@^3' }), HELD],
  ['an alias of Vue 2', on({ vue: 'npm:vue@2.7.16' }), DONE],
  [
    'both versions',
    { 'package.json': { devDependencies: { vue: '^2' }, peerDependencies: { vue: '^2 || ^3' } } },
    HELD,
  ],
  ["the root's Vue 3", workspace({ vue: '^3' }, {}), HELD],
  ["Vue 2 under the root's Vue 3", workspace({ vue: '^3' }, { vue: '^2' }), DONE],
  ["Pinia on the root's Vue 2", workspace({ vue: '^2' }, { pinia: '^2' }), DONE],
  ['Vue 3 from a catalog', catalog('^3.4.0'), HELD],
  ['Vue 2 from a catalog', catalog('^2.7.0'), DONE],
])('the method form in a package with %s', async (_, files, verdict) => {
  expect((await migrateIn(project({ ...files, 'app/a.js': OLD }), 'app/a.js')).verdict).toBe(verdict);
});

test.each([
  ['a.vue', `<script>\n${OLD}</script>\n`],
  ['a.js', `import { computed } from 'vue';\n${OLD}`],
])('VitePress runs %s on Vue 3', async (name, code) => {
  expect((await migrateIn(project({ ...on({ vitepress: '^1' }), [name]: code }), name)).verdict).toBe(HELD);
});

const NESTED = { ...on({ vue: '^3' }), 'lib/package.json': { name: 'lib' } };

test.each([
  ['an Nx library', { 'nx.json': {} }, 'lib/a.js', OLD, HELD],
  ['a component', {}, 'lib/a.vue', `<script>\n${OLD}</script>\n`, HELD],
  ['a file that requires Vue', {}, 'lib/a.js', "require('vue');\no.hasOwnProperty(k);\n", HELD],
  ['unrelated code', {}, 'lib/a.js', OLD, DONE],
])('a package below one on Vue 3: %s', async (_, files, name, code, verdict) => {
  expect((await migrateIn(project({ ...NESTED, ...files, [name]: code }), name)).verdict).toBe(verdict);
});

const onVue3 = async (code, options) =>
  (await migrateIn(project({ ...on({ vue: '^3' }), 'a.js': code }), 'a.js', options)).verdict;

test.each([
  'const o = { ...state }; o.hasOwnProperty(k);',
  'A.prototype.hasOwnProperty(k);',
  'window.hasOwnProperty(k);',
  "import has from 'has'; has(state, 'a');",
  "import { has } from 'lodash'; has(JSON.parse(text), 'a');",
  'Object.prototype.hasOwnProperty.call(state, k);',
  'for (const k in state) use(state.hasOwnProperty(k));',
  'for (const k in state) if (state.hasOwnProperty(k)) use(k);',
])('on Vue 3, this is rewritten: %s', async (code) => {
  expect(await onVue3(code)).toMatch(/^rewritten(?:,rewritten)?$/);
});

test.each([
  'const { a, ...o } = state; o.hasOwnProperty(k);',
  'const o = Object.freeze(state); o.hasOwnProperty(k);',
  'export {}; let o = {}; o = state; o.hasOwnProperty(k);',
  'export {}; let o; o.hasOwnProperty(k);',
  'export {}; let o = {}; eval(code); o.hasOwnProperty(k);',
  'function f(o) { o ||= {}; return o.hasOwnProperty(k); }',
  'function f(o) { if (!o) o = {}; return o.hasOwnProperty(k); }',
  'function f(...o) { o = state; return o.hasOwnProperty(k); }',
  'const o = { state }; o.state.hasOwnProperty(k);',
  'const o = Object.assign(state, {}); o.hasOwnProperty(k);',
  'window.state.hasOwnProperty(k);',
  "import { has } from 'lodash'; has(state, 'a');",
  "import _ from 'underscore'; _.has(state, 'a');",
  'state.hasOwnProperty.call(state, k);',
  "Object.getOwnPropertyNames(state).includes('a');",
  'for (const k in other) use(state.hasOwnProperty(k));',
  'for (const k in state) computed(() => state.hasOwnProperty(k));',
])('on Vue 3, this is held: %s', async (code) => {
  expect(await onVue3(code)).toBe(HELD);
});

const REACTIVE = "import { reactive } from 'vue';\nconst o = reactive({});\no.hasOwnProperty(k);\n";

test('--allow lifts only what is unproven, and only where that is the one difference', async () => {
  expect(await onVue3(OLD, { unsafe: true })).toBe('rewritten reactive-receiver');
  expect(await onVue3(REACTIVE, { unsafe: true })).toBe(HELD);
  expect(await onVue3('use(o?.hasOwnProperty(k));', { allow: ['reactive-receiver'] })).toBe(
    'held optional-chain',
  );
});

test("a helper's path is named before its object", async () => {
  expect(await onVue3("import { has } from 'lodash'; has(state, 'a.b');")).toBe('held helper-path');
});

test("Vue 2.7's reactive() tracks neither form", async () => {
  const folder = project({ ...on({ vue: '^2.7.0' }), 'a.js': REACTIVE });
  expect((await migrateIn(folder, 'a.js')).verdict).toBe(DONE);
});

test.each([
  ['<script src="https://example.com/vue@3"></script>', '', HELD],
  ['<script src="/static/vue.global.prod.js"></script>', '', HELD],
  ['', 'Vue.createApp(options);', HELD],
  ['', 'const { reactive, computed } = Vue;', HELD],
  ['', "import { createApp } from 'vue';", HELD],
  ['<script src="https://example.com/vue@2"></script>', 'new Vue(options);', DONE],
  ['', 'createApp(options);', DONE],
])('a page with no package: %s%s', async (tag, code, verdict) => {
  const page = `${tag}\n<script type="module">\n${code}\nuse(state.hasOwnProperty(k));\n</script>\n`;
  expect((await migrateIn(project({ 'a.html': page }), 'a.html')).verdict).toBe(verdict);
});

test('a reactive object is held wherever its factory was imported from', async () => {
  const folder = project({
    'a.js':
      "import { reactive as make } from '#imports';\nconst state = make({});\nexport const f = () => state.hasOwnProperty('a');",
  });
  expect(await folder.verdicts()).toEqual({ 'a.js': 'reactive-receiver' });
});

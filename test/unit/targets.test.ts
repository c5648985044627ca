import { describe, expect, test } from 'vitest';
import { Configs } from '../../dist/src/config/configs.js';
import { parseSource } from '../../dist/src/source/parse.js';
import { targetsUnder } from '../../dist/src/targets/targets.js';
import { project } from '../support/cli.js';

const FEATURES = ['hasOwn', 'logicalAssignment', 'nullish', 'entries', 'es2015', 'keys'];
const NONE = [];
const HAS_OWN = ['hasOwn'];
const AFTER_2020 = ['hasOwn', 'logicalAssignment'];
const AFTER_2019 = [...AFTER_2020, 'nullish'];
const AFTER_ES5 = [...AFTER_2019, 'entries', 'es2015'];
const NEW_SYNTAX = ['logicalAssignment', 'nullish'];
const ALL_SYNTAX = [...NEW_SYNTAX, 'es2015'];

function targetOf(files, name = 'src/a.js', target = undefined) {
  const folder = project({ '.git/HEAD': '', [name]: 'a ??= b;', ...files });
  const source = parseSource(folder.at(name), folder.read(name), {
    flowChecksAll: new Configs(folder.root).flowChecksAll(folder.root)[0],
  });
  return targetsUnder(new Configs(folder.root), { target, lib: 'offer' })(source);
}

function ruledOut(...args) {
  const target = targetOf(...args);
  return FEATURES.filter((feature) => target.limitsOn(feature).length > 0);
}

function notesOf(files, { name, flag, used = ['hasOwn'] } = {}) {
  const target = targetOf(files, name, flag);
  for (const feature of used) target.limitsOn(feature);
  return target.notes(new Set(used));
}

function cases(title, name, rows) {
  describe(title, () => {
    test.each(rows)('%j rules out %j', (files, features) => expect(ruledOut(files, name)).toEqual(features));
  });
}

const manifest = (fields) => ({ 'package.json': fields });
const uses = (devDependencies) => manifest({ devDependencies });
const eslintrc = (config) => ({ '.eslintrc.json': config });
const flat = (code) => ({ 'eslint.config.js': `export default ${code};` });
const es = (ecmaVersion) => ({ parserOptions: { ecmaVersion } });
const presetEnv = (targets) => ({ '.babelrc': { presets: [['@babel/preset-env', { targets }]] } });
const tsconfig = (compilerOptions, rest) => ({ 'tsconfig.json': { compilerOptions, ...rest } });
const extending = (base) => tsconfig({}, { extends: base });

cases('Node', 'src/a.js', [
  [{ '.nvmrc': '# pinned\nv14.21.3\n' }, AFTER_2020],
  [{ '.nvmrc': '16' }, NONE],
  [{ '.nvmrc': '16.8' }, HAS_OWN],
  [{ '.nvmrc': 'lts/Erbium' }, AFTER_2019],
  [{ '.nvmrc': 'lts/*' }, NONE],
  [{ '.nvmrc': '12', 'src/.nvmrc': '20' }, NONE],
  [{ '.nvmrc': '12', 'src/.git/HEAD': '' }, NONE],
  [{ '.node-version': '14', ...manifest({ engines: { node: '>=20' } }) }, NONE],
  [manifest({ engines: { node: '>=18' }, volta: { node: '12.0.0' } }), NONE],
  [{ '.tool-versions': 'ruby 3.0\nnodejs 14.1.0' }, AFTER_2020],
  [manifest({ engines: { node: 'lts/*' } }), NONE],
  [manifest({ engines: { node: '>=lts' } }), NONE],
  [
    { ...manifest({ volta: { extends: './pins.json' } }), 'pins.json': { volta: { node: '14.0.0' } } },
    AFTER_2020,
  ],
  [manifest({ engines: { node: 14 } }), AFTER_2020],
  [manifest({ volta: { node: '14.18.0' } }), AFTER_2020],
  [manifest({ devEngines: { runtime: [{ name: 'bun' }, { name: 'node', version: '>=14' }] } }), AFTER_2020],
  [manifest({ devEngines: { node: '14.x || 16.x' } }), AFTER_2020],
  [{ ...manifest({ engines: { node: '>=14' } }), 'src/package.json': { name: 'own' } }, NONE],
  ...['lerna.json', 'nx.json', 'rush.json'].map((name) => [
    { [name]: {}, ...manifest({ engines: { node: '>=14' } }), 'src/package.json': { name: 'member' } },
    AFTER_2020,
  ]),
  [{ 'rush.json': '/* Rush */ { "nodeSupportedVersionRange": ">=14.15.0 <19" }' }, AFTER_2020],
]);

const ES2017 = { compilerOptions: { target: 'es2017' } };

cases('other builds of a file', 'src/a.ts', [
  [{ ...tsconfig({ target: 'es2022' }), 'build.tsconfig.json': ES2017 }, HAS_OWN],
  [{ ...tsconfig({ target: 'es2022' }), 'base.tsconfig.json': ES2017 }, NONE],
  [{ ...tsconfig({ target: 'es2022' }), 'src/tsconfig.app.json': ES2017 }, HAS_OWN],
  [{ 'tsconfig.build.json': ES2017 }, HAS_OWN],
  [
    { 'tsconfig.build.json': ES2017, 'src/tsconfig.json': { compilerOptions: { target: 'es2022' } } },
    HAS_OWN,
  ],
]);

const jsHint = (options) => ({ ...uses({ jshint: '^2.9.0' }), '.jshintrc': JSON.stringify(options) });

const FLOW_FILE = { 'src/a.js': '// @flow' };

cases('Flow', 'src/a.js', [
  [{ ...uses({ 'flow-bin': '0.148.0' }), ...FLOW_FILE }, ['hasOwn', 'logicalAssignment']],
  [{ ...uses({ 'flow-bin': '^0.218.0' }), ...FLOW_FILE }, NONE],
  [uses({ 'flow-bin': '0.148.0' }), NONE],
  [{ '.flowconfig': '[options]\nall=true\n', ...uses({ 'flow-bin': '^0.200.0' }) }, ['hasOwn']],
]);

cases('other linters', 'src/a.js', [
  [jsHint({ node: true }), ALL_SYNTAX],
  [jsHint({ esnext: true }), NEW_SYNTAX],
  [jsHint({ esversion: 11 }), ['logicalAssignment']],
  [jsHint({ extends: '../shared' }), NONE],
  [{ ...jsHint({}), 'src/a.js': '/* jshint esversion: 8 */' }, NEW_SYNTAX],
  [{ ...jsHint({ esversion: 11 }), 'src/a.js': '/* jshint esversion: 6 */' }, NEW_SYNTAX],
  [manifest({ jshintConfig: { esversion: 6 }, devDependencies: { 'gulp-jshint': '2' } }), NEW_SYNTAX],
  [{ '.jshintrc': '{}' }, NONE],
  [uses({ standard: '^14.3.1' }), NEW_SYNTAX],
  [uses({ standard: '^17.0.0' }), NONE],
  [manifest({ standard: { parser: 'babel-eslint' }, devDependencies: { standard: '14' } }), NONE],
  [
    {
      'eslint.config.js': `const { FlatCompat } = require('@eslint/eslintrc');
        module.exports = new FlatCompat().config({ parserOptions: { ecmaVersion: 2018 } });`,
    },
    NEW_SYNTAX,
  ],
]);

cases('browsers and hosts', 'src/a.js', [
  [{ ...uses({ electron: '^11.0.0' }), 'src/package.json': { name: 'app' } }, HAS_OWN],
  [{ ...uses({ electron: '^11.0.0' }), 'src/package.json': { devDependencies: { electron: '30' } } }, NONE],
  [{ ...manifest({ engines: { vscode: '^1.60.0' } }), 'src/package.json': { name: 'server' } }, AFTER_2020],
  [uses({ 'electron-prebuilt': '^1.4.0' }), [...AFTER_2019, 'entries']],
  [manifest({ browserslist: 'Android >= 5' }), AFTER_ES5],
  [manifest({ browserslist: 'and_chr >= 90' }), HAS_OWN],
  [manifest({ browserslist: 'ie 8' }), FEATURES],
  [manifest({ browserslist: 'chrome 9999' }), NONE],
  [uses({ electron: '^11.0.0' }), HAS_OWN],
  [uses({ electron: '^14.0.0' }), NONE],
  [manifest({ engines: { vscode: '^1.65.0' } }), AFTER_2020],
  [manifest({ engines: { vscode: '^1.66.0' } }), NONE],
  [uses({ 'react-native': '0.69.1' }), AFTER_2020],
  [uses({ 'react-native': '0.72.0' }), NONE],
  [
    manifest({
      devDependencies: { 'react-native': '0.72.0' },
      peerDependencies: { 'react-native': '>=0.60' },
    }),
    AFTER_2020,
  ],
  [{ ...uses({ 'react-native': '0.72.0' }), 'android/gradle.properties': 'hermesEnabled=false' }, AFTER_2020],
  [{ ...uses({ 'react-native': '0.72.0' }), 'app.json': { expo: { jsEngine: 'jsc' } } }, AFTER_2020],
]);

cases('Babel', 'src/a.js', [
  [presetEnv({ ie: '11' }), AFTER_ES5],
  [{ ...presetEnv({ ie: '11' }), ...uses({ '@babel/core': '^7.20.0' }) }, ['hasOwn', 'entries']],
  [{ '.babelrc': { targets: { node: 12 } }, ...uses({ '@babel/core': '^7.20.0' }) }, AFTER_2019],
  [presetEnv({ node: 'current' }), NONE],
  [presetEnv({ esmodules: true }), AFTER_2019],
  [presetEnv('safari 14'), HAS_OWN],
  [presetEnv({ browsers: ['ios 15'] }), HAS_OWN],
  [presetEnv({ electron: '13' }), HAS_OWN],
  [manifest({ babel: { env: { production: { presets: [['env', { targets: { ios: 15 } }]] } } } }), HAS_OWN],
  [{ '.babelrc': { overrides: [{ test: './src', targets: { node: 16 } }] } }, HAS_OWN],
  [{ '.babelrc': { overrides: [{ test: './legacy', targets: { node: 16 } }] } }, NONE],
  [
    {
      ...uses({ '@babel/core': '^7.20.0' }),
      '.babelrc': { targets: { node: 12 }, overrides: [{ test: './web', presets: ['@babel/env'] }] },
    },
    AFTER_2019,
  ],
  [
    {
      'babel.config.js':
        "module.exports = (api) => ({ targets: api.env('test') ? {} : { node: 16, ie: x } });",
    },
    HAS_OWN,
  ],
  [{ '.babelrc': {}, ...uses({ 'babel-core': '^6.26.0' }) }, NEW_SYNTAX],
]);

const BABEL_FOR_IE = manifest({ browserslist: 'ie 11', devDependencies: { '@babel/core': '^7.24.0' } });

cases('a preset-env that a release may not run', 'src/a.js', [
  [{ ...BABEL_FOR_IE, '.babelrc': { env: { cjs: { presets: ['@babel/env'] } } } }, AFTER_ES5],
  [
    {
      ...BABEL_FOR_IE,
      'babel.config.js': "module.exports = (api) => api.env('test') ? { presets: ['@babel/env'] } : {};",
    },
    AFTER_ES5,
  ],
  [
    { 'webpack.config.js': "module.exports = { target: ['web', 'es5'], use: 'postcss-preset-env' };" },
    AFTER_ES5,
  ],
]);

cases('bundlers', 'src/a.js', [
  [uses({ webpack: '^4.46.0' }), NEW_SYNTAX],
  [uses({ webpack: '^5.0.0' }), NONE],
  [manifest({ peerDependencies: { webpack: '^4 || ^5' } }), NONE],
  [uses({ 'uglify-js': '^2.8.0' }), ALL_SYNTAX],
  [uses({ 'uglify-js': '^3.17.0' }), NONE],
]);

cases('eslintrc', 'src/a.js', [
  [eslintrc({ extends: ['eslint:recommended', 'prettier'] }), ALL_SYNTAX],
  [manifest({ eslintConfig: es(9) }), NEW_SYNTAX],
  [eslintrc(es('latest')), NONE],
  [eslintrc({ env: { es6: true } }), NEW_SYNTAX],
  [eslintrc({ env: { es2020: true } }), ['logicalAssignment']],
  [eslintrc({ env: { es2021: true }, ...es(5) }), ALL_SYNTAX],
  [{ ...eslintrc({ env: { es6: true } }), 'src/.eslintrc': 'env: { es6: false }' }, ALL_SYNTAX],
  [{ ...eslintrc({}), 'src/a.js': '/* eslint-env node, es6 */' }, NEW_SYNTAX],
  [eslintrc({ parserOptions: { sourceType: 'module' } }), NEW_SYNTAX],
  [eslintrc({ parser: '@babel/eslint-parser', ...es(5) }), NONE],
  [eslintrc({ parser: 'vue-eslint-parser', ...es(6) }), NEW_SYNTAX],
  [eslintrc({ parser: 'vue-eslint-parser', parserOptions: { parser: 'babel-eslint' } }), NONE],
  [eslintrc({ extends: 'plugin:@typescript-eslint/recommended', ...es(6) }), NONE],
  [eslintrc({ extends: 'team' }), NONE],
  [eslintrc({ extends: 'airbnb-base' }), NONE],
  [
    {
      ...eslintrc({ extends: '@team' }),
      'node_modules/@team/eslint-config/index.js': 'exports.parserOptions = { ecmaVersion: 2017 };',
    },
    NEW_SYNTAX,
  ],
  [
    { ...eslintrc({ extends: './base.yml' }), 'base.yml': 'extends: ./.eslintrc.json\nenv: { es6: true }' },
    NEW_SYNTAX,
  ],
  [{ ...eslintrc(es(2022)), 'src/.eslintrc': '{}' }, NONE],
  [{ ...eslintrc(es(2022)), 'src/.eslintrc': 'root: true' }, ALL_SYNTAX],
  [eslintrc({ overrides: [{ files: '*.js', ...es(2022) }] }), NONE],
  [eslintrc({ overrides: [{ files: 'test/**', ...es(2022) }] }), ALL_SYNTAX],
  [eslintrc({ overrides: [{ files: '*.js', excludedFiles: 'a.js', ...es(2022) }] }), ALL_SYNTAX],
]);

cases('flat ESLint configs', 'src/a.js', [
  [flat('[{}]'), NONE],
  [{ ...flat('[]'), 'src/.eslintrc': '{}' }, NONE],
  [flat('[shared, { languageOptions: { ecmaVersion: 2018 } }]'), NEW_SYNTAX],
  [flat('[{ languageOptions: { ecmaVersion: 2022, parserOptions: { ecmaVersion: 5 } } }]'), ALL_SYNTAX],
  [flat("[{ files: ['*.js'], languageOptions: { ecmaVersion: 5 } }]"), NONE],
  [flat("[{ files: ['src/**'], ignores: ['**/a.js'], languageOptions: { ecmaVersion: 5 } }]"), NONE],
  [
    flat('[{ languageOptions: { ecmaVersion: 5 } }, { files: x, languageOptions: { ecmaVersion: 2022 } }]'),
    ALL_SYNTAX,
  ],
  [flat('[{ languageOptions: { ecmaVersion: 5, parser: babelParser } }]'), NONE],
]);

const bans = (...options) => ({ rules: { 'no-restricted-syntax': options } });
cases('syntax that ESLint bans', 'src/a.ts', [
  [eslintrc(bans(2, { selector: 'AssignmentPattern' })), ['es2015']],
  [eslintrc(bans('error', 'WithStatement, ForOfStatement')), ['es2015']],
  [eslintrc(bans('error', 'ForInStatement', 'ForOfStatement')), NONE],
  [eslintrc(bans('off', 'ForOfStatement')), NONE],
  [
    {
      ...uses({ eslint: '8' }),
      '.eslintrc.js':
        "module.exports = { rules: { 'no-restricted-syntax': process.env.DEV ? 'off' : [2, 'ForOfStatement'] } };",
    },
    ['es2015'],
  ],
]);

cases('TypeScript', 'src/a.ts', [
  [uses({ typescript: '~4.5.5' }), HAS_OWN],
  [uses({ typescript: '3.6' }), AFTER_2019],
  [{ ...uses({ typescript: '^4.1.0' }), 'node_modules/typescript/package.json': { version: '4.9.5' } }, NONE],
  [tsconfig({ target: 'ES3' }), ['hasOwn', 'entries', 'keys']],
  [{ ...tsconfig({ target: 'es5' }), ...uses({ webpack: '4' }), ...eslintrc({}) }, ['hasOwn', 'entries']],
  [{ ...tsconfig({ target: 'esnext', noEmit: true }), ...uses({ webpack: '4' }) }, NEW_SYNTAX],
  [{ ...tsconfig({ target: 'esnext', noEmit: true }), '.nvmrc': '12' }, HAS_OWN],
  [{ ...tsconfig({ target: 'esnext' }), '.nvmrc': '12' }, AFTER_2019],
  ...[
    ['tsconfig.build.json', { compilerOptions: { target: 'es2019' } }, HAS_OWN],
    ['tsconfig.test.json', { compilerOptions: { target: 'es2019' }, include: ['test'] }, NONE],
    ['tsconfig.base.json', { compilerOptions: { target: 'es2019' } }, NONE],
    ['tsconfig.eslint.json', { compilerOptions: { target: 'es2019' } }, NONE],
    ['tsconfig.build.json', '{ "compilerOptions": ', NONE],
  ].map(([name, config, features]) => [{ ...tsconfig({ target: 'es2022' }), [name]: config }, features]),
  [
    {
      ...tsconfig({ target: 'es2022' }, { extends: './tsconfig.old.json' }),
      'tsconfig.old.json': { compilerOptions: { target: 'es5' } },
    },
    NONE,
  ],
  [extending('@tsconfig/node20/tsconfig.json'), NONE],
  [extending(['@tsconfig/strictest', '@tsconfig/node16']), HAS_OWN],
  [extending('@tsconfig/node18-strictest-esm/tsconfig.json'), NONE],
  [tsconfig({ lib: ['es2020'] }, { extends: '@tsconfig/node22' }), HAS_OWN],
  [extending('./.svelte-kit/tsconfig.json'), NONE],
  [extending('./.nuxt/tsconfig.json'), NONE],
  [extending('./node_modules/gts/tsconfig-google.json'), ['hasOwn', 'entries']],
  [extending('@team/tsconfig'), ['hasOwn', 'entries']],
  [tsconfig({ target: 'esnext' }, { extends: '@team/tsconfig' }), ['hasOwn', 'entries']],
  [tsconfig({ lib: ['es2022'] }, { extends: '@team/tsconfig' }), NONE],
  [{ ...tsconfig({}), 'node_modules/typescript/package.json': { version: '5.9.3' } }, ['hasOwn', 'entries']],
  [{ 'node_modules/typescript/package.json': { version: '4.5.5' } }, HAS_OWN],
  [{ 'node_modules/.pnpm/node_modules/typescript/package.json': { version: '4.5.5' } }, HAS_OWN],
  [{ ...tsconfig({ target: 'ES2026' }), ...uses({ typescript: '5' }) }, NONE],
  [tsconfig({ target: 'es2020', lib: ['ES2027', 'dom'] }), NONE],
  [tsconfig({ target: 'es2026', lib: ['es2020', 'es2026.temporal'] }), HAS_OWN],
  [{ ...extending('./base.json'), 'base.json': { compilerOptions: { target: 'es2030' } } }, NONE],
  [
    {
      ...extending('@team/tsconfig/base.json'),
      ...manifest({ workspaces: ['tools/*'] }),
      'tools/ts/package.json': { name: '@team/tsconfig' },
      'tools/ts/base.json': { extends: '@tsconfig/node16' },
    },
    HAS_OWN,
  ],
]);

test('an old TypeScript does not limit JavaScript that it never sees', () => {
  expect(ruledOut(uses({ typescript: '3.6' }))).toEqual(NONE);
});

describe('--target', () => {
  const old = {
    '.nvmrc': '12',
    ...eslintrc({}),
    ...presetEnv({ ie: 11 }),
    ...uses({ webpack: '4', typescript: '4.5' }),
  };
  const remedies = (target, feature) =>
    target
      .limitsOn(feature)
      .map(({ remedy }) => remedy)
      .join();

  test("overrides every setting but TypeScript's", () => {
    expect(ruledOut(old, 'a.js', 'es2022')).toEqual(NONE);
    expect(ruledOut(old, 'a.ts', 'es2022')).toEqual(HAS_OWN);
  });

  test('is advised only where it would help', () => {
    expect(remedies(targetOf(old, 'a.js'), 'hasOwn')).toContain('pass --target es2022');
    expect(remedies(targetOf(old, 'a.ts'), 'hasOwn')).not.toContain('--target');
    expect(remedies(targetOf(old, 'a.ts', 'es2020'), 'hasOwn')).not.toContain('--target');
    const es3 = { ...tsconfig({ target: 'es3', allowJs: true }), ...eslintrc({}) };
    expect(remedies(targetOf(es3), 'es2015')).toBe('set ecmaVersion to 2015');
  });

  test('names each setting that the new code outgrows, once', () => {
    const files = (used) =>
      notesOf(old, { flag: 'es2022', used })
        .map(({ kind, file }) => `${kind} ${file}`)
        .sort();
    expect(files(['es2015'])).toEqual(['overridden .babelrc', 'overridden .eslintrc.json']);
    expect(files(['hasOwn', 'entries'])).toEqual(['overridden .babelrc', 'overridden .nvmrc']);
  });

  test('takes the place of a broken setting', () => {
    expect(notesOf({ '.browserslistrc': 'no such browser' }, { flag: 'es2022' })).toMatchObject([
      { kind: 'unread-config', file: '.browserslistrc' },
    ]);
  });
});

test.each([
  [{}, true],
  [manifest({ engines: { node: '*' } }), true],
  [{ ...eslintrc(es(2022)), ...uses({ webpack: '5' }), ...presetEnv({ node: 'current' }) }, true],
  [tsconfig({ target: 'esnext' }), true],
  [tsconfig({ target: 'es5', lib: ['esnext'] }), true],
  [tsconfig({ target: 'es2022' }), false],
  [{ '.nvmrc': 'lts/*' }, false],
  [manifest({ browserslist: 'chrome 120' }), false],
])('with %j, that ES2022 is assumed is %s', (files, isAssumed) => {
  expect(targetOf(files, 'a.ts').isAssumed()).toBe(isAssumed);
  expect(notesOf(files, { name: 'a.ts' }).some(({ text }) => /assumed.*ES2022/.test(text))).toBe(isAssumed);
});

test.each([
  ['.nvmrc', 'my-alias'],
  ['.eslintrc.js', 'module.exports = {'],
  ['.eslintrc.json', { extends: 'team' }],
  ['eslint.config.js', "export default require('team')();"],
  ['eslint.config.js', 'export default [{ languageOptions: { ecmaVersion: pick() } }];'],
  ['babel.config.js', "module.exports = require('team');"],
  ['babel.config.js', 'module.exports = { targets: { node: pick() } };'],
  ['.babelrc', { targets: 'no such browser' }],
])('%s with %j is reported, and limits nothing', (file, content) => {
  expect(ruledOut({ [file]: content })).toEqual(NONE);
  expect(notesOf({ [file]: content })).toContainEqual(
    expect.objectContaining({ kind: 'unread-config', file }),
  );
});

const ES5 = { 'src/a.js': "import a from 'a'; export var b = a;" };
const built = (build, more) => manifest({ scripts: { build }, ...more });
const NODE_20 = { engines: { node: '>=20' } };

cases('precedent', 'src/a.js', [
  [{ ...ES5, ...built('node make.js') }, AFTER_ES5],
  [{ ...ES5, ...built('node make.js', NODE_20) }, ALL_SYNTAX],
  [{ ...ES5, ...manifest({}), 'Gruntfile.js': '' }, AFTER_ES5],
  [{ ...ES5, ...flat('[require("team")]') }, AFTER_ES5],
  [{ ...ES5, ...built('rimraf out && tsc -p .') }, NONE],
  [{ ...ES5, ...manifest({ scripts: { build: 'npm run types', types: 'tsc' } }) }, NONE],
  [ES5, NONE],
  [{ ...ES5, ...manifest({ scripts: { 'release:latest': 'node pack.js' } }) }, AFTER_ES5],
  [{ ...ES5, ...manifest({ scripts: { watch: 'nodemon a.js', tidy: 'CI=1 eslint --fix .' } }) }, NONE],
  [
    {
      ...ES5,
      'eslint.config.js': "export { default } from 'eslint-config-team';",
      'node_modules/eslint-config-team/index.js': 'module.exports = [{}];',
    },
    AFTER_ES5,
  ],
  [{ ...ES5, ...manifest({ scripts: { shrink: 'node tools/shrink.js' } }) }, AFTER_ES5],
  [{ ...ES5, ...manifest({ scripts: { prepublish: 'pack src' } }) }, AFTER_ES5],
  [{ ...ES5, ...manifest({ scripts: { prepublish: 'npm test', test: 'mocha' } }) }, NONE],
  [{ ...ES5, ...built('make'), 'src/deep/b.js': 'let b;' }, NEW_SYNTAX],
  [{ ...ES5, ...built('make'), 'src/b.js': 'a?.b;' }, ['logicalAssignment']],
  [{ ...ES5, ...built('make'), 'src/b.js': 'a ||= b;' }, NONE],
  ...['test/b.js', 'src/b.test.js', 'src/vendor/b.js', 'src/b.ts'].map((name) => [
    { ...ES5, ...built('make'), [name]: 'a ??= b;' },
    AFTER_ES5,
  ]),
  [{ ...ES5, ...built('make'), 'src/b.js': '// let a = b ?? c;' }, AFTER_ES5],
]);

test('--target outranks precedent', () => {
  expect(ruledOut({ ...ES5, ...built('make') }, 'src/a.js', 'es2022')).toEqual(NONE);
});

const workflow = (versions) => ({
  '.github/workflows/ci.yml': `jobs:\n  test:\n    strategy:\n      matrix:\n        node: ${versions}\n`,
});
const bundler = (name, value) => ({ [name]: `export default ${JSON.stringify(value)};` });
const nativeApp = (name, text) => ({ ...uses({ 'react-native': '0.72.0' }), [name]: text });

cases('workflows, build targets and Hermes', 'src/a.js', [
  [workflow('[18, 14.x]'), AFTER_2020],
  [workflow('[16, lts/*]'), NONE],
  [{ ...workflow('[12]'), ...manifest(NODE_20) }, NONE],
  [bundler('vite.config.js', { build: { target: ['es2022', 'safari13'] } }), HAS_OWN],
  [bundler('tsup.config.ts', { target: 'node18' }), NONE],
  [bundler('webpack.prod.js', { target: ['web', 'es5'] }), AFTER_ES5],
  [bundler('rollup.config.js', { plugins: [{ targets: { chrome: 80 } }] }), HAS_OWN],
  [bundler('vite.config.js', { server: { proxy: { target: 'http://localhost' } } }), NONE],
  [{ 'esbuild.config.mjs': "await build({ target: 'es2018' });" }, HAS_OWN],
  [built('esbuild src/a.js --target=es2020,node20'), HAS_OWN],
  [nativeApp('android/app/build.gradle', 'project.ext.react = [\n  enableHermes: false,\n]'), AFTER_2020],
  [nativeApp('android/gradle.properties', 'expo.jsEngine=jsc'), AFTER_2020],
  [nativeApp('android/gradle.properties', '# hermesEnabled=false'), NONE],
  [nativeApp('app.json', { expo: { android: { jsEngine: 'jsc' } } }), AFTER_2020],
]);

const job = (version, rest, top) => ({
  '.github/workflows/ci.yml': JSON.stringify({
    ...top,
    jobs: {
      test: { ...rest, steps: [{ uses: 'actions/setup-node@v4', with: { 'node-version': version } }] },
    },
  }),
});
const matrix = (table) => ({ strategy: { matrix: table } });

cases('what node-version resolves to', 'src/a.js', [
  [job('${{ matrix.version }}', matrix({ version: [14, 20] })), AFTER_2020],
  [job("${{ matrix['v'] }}.x", matrix({ v: [20], include: [{ v: 14 }] })), AFTER_2020],
  [job('${{ matrix.on.engine }}', matrix({ on: [{ engine: '14.x' }] })), AFTER_2020],
  [job('${{ env.V }}', {}, { env: { V: 14 } }), AFTER_2020],
  [job('${{ env.V }}', { env: { V: '${{ matrix.v }}' }, ...matrix({ v: [14] }) }), AFTER_2020],
  [job('${{ env.V }}', { env: { V: '${{ env.V }}' } }), NONE],
  [job("${{ matrix.v || '14' }}"), AFTER_2020],
  [job("${{ matrix.shard == 1 && '20' || '22' }}", matrix({ shard: [1, 2] })), NONE],
  [
    job('${{ matrix.v }}', matrix({ v: '${{ fromJSON(inputs.all) }}' }), {
      on: { workflow_call: { inputs: { all: { default: '["14", "20"]' } } } },
    }),
    AFTER_2020,
  ],
  [job(20, matrix({ node: [1, 2], postgres: [12] })), NONE],
  [{ ...job(14), '.nvmrc': '22', ...manifest({ volta: { node: '22.0.0' } }) }, AFTER_2020],
]);

const BABEL = uses({ '@babel/core': '^7.24.0' });
const IE = { '.browserslistrc': 'ie 11' };
const BUILT_INS = ['hasOwn', 'entries'];
const vite = (code, before = '') => ({ 'vite.config.js': `${before}; export default ${code};` });
const webpack = (loader) => bundler('webpack.config.js', { target: 'es5', module: { rules: [{ loader }] } });

cases('what compiles syntax down', 'src/a.js', [
  [{ ...IE, ...BABEL, ...presetEnv() }, BUILT_INS],
  [{ ...IE, ...BABEL, ...presetEnv('ie 11') }, BUILT_INS],
  [{ ...IE, ...BABEL, ...presetEnv({ node: 'current' }) }, AFTER_ES5],
  [{ ...IE, ...BABEL, '.babelrc': { env: { test: { presets: ['@babel/env'] } } } }, AFTER_ES5],
  [{ ...IE, ...BABEL, '.babelrc': { presets: ['@babel/react'] } }, AFTER_ES5],
  [{ ...IE, ...uses({ '@babel/core': '7.4.0' }), ...presetEnv() }, AFTER_ES5],
  [{ ...webpack('babel-loader'), ...BABEL, ...presetEnv() }, BUILT_INS],
  [{ ...webpack('css-loader'), ...BABEL, ...presetEnv() }, AFTER_ES5],
  [webpack('babel-loader'), AFTER_ES5],
  [webpack('swc-loader'), BUILT_INS],
  [bundler('webpack.config.js', { target: 'async-node12.18' }), AFTER_2019],
  [bundler('webpack.config.js', { target: 'browserslist:safari 14' }), HAS_OWN],
  [built('webpack --target es5'), AFTER_ES5],
]);

cases('spellings of a build target', 'src/a.js', [
  [vite("{ build: { target: 'modules' } }"), HAS_OWN],
  [vite("{ build: { target: 'baseline-widely-available' } }"), NONE],
  [
    vite(
      "({ mode }) => ({ build: { target: mode === 'old' ? OLD : 'esnext' } })",
      "const OLD = ['safari13']",
    ),
    HAS_OWN,
  ],
  [vite("{ build: { target: process.env.TARGET || 'es2019' } }"), HAS_OWN],
  [vite('c', "const c = { build: {} }; if (process.env.OLD) c.build.target = 'es2019'"), HAS_OWN],
  [
    {
      ...vite('{ build: { ...base } }', "import base from './base.js'"),
      ...bundler('base.js', { target: 'es2019' }),
    },
    HAS_OWN,
  ],
  [
    { ...vite('all.slice(1)', "import all from './all.js'"), ...bundler('all.js', [{ target: 'es2019' }]) },
    HAS_OWN,
  ],
  [vite('{}', "/* target: 'es5' */"), NONE],
  [{ 'build.mjs': "for (const format of formats) await build({ format, target: 'es2019' });" }, HAS_OWN],
  [{ '.swcrc': { env: { targets: 'safari >= 14, not dead' } } }, HAS_OWN],
  [{ '.swcrc': [{ env: { targets: ['chrome >= 100'] } }] }, NONE],
  [bundler('rollup.config.js', { plugins: [{ targets: ['dist/*'] }] }), NONE],
]);

test.each([
  [vite('{ build: { ...base } }', "import base from 'team'"), true],
  [vite('{ build: { target } }', "import { target } from 'team'"), true],
  [vite('mergeConfig(base, {})', "import base from 'team'; import { mergeConfig } from 'vite'"), true],
  [vite('mergeConfig({}, {})', "import { mergeConfig } from 'vite'"), false],
  [vite("{ ...base, build: { target: 'es2022' } }", "import base from 'team'"), false],
  [vite('{ server: { proxy: { api: { target: process.env.API } } } }'), false],
  [vite('{'), true],
  [vite('base', "import base from './missing.js'"), true],
  [vite('Object.keys(all).map(pick)'), false],
  [{ ...built('eslint . && tsc'), ...flat("[require('team')]") }, false],
  [{ 'build.mjs': "import { build } from 'esbuild'; await build({ target: pick() });" }, true],
  [{ ...built('tsup'), 'tsup.config.js': "export { default } from 'team';" }, true],
  [{ '.swcrc': { env: { targets: 'extends team' } } }, true],
  [{ ...built('next build'), 'next.config.js': "module.exports = require('team')({});" }, false],
  [{ 'jest.config.js': "module.exports = require('team');" }, false],
])('with %j, a build target is said to be unread: %s', (files, isSaid) => {
  expect(notesOf(files).some(({ kind }) => kind === 'unread-config')).toBe(isSaid);
});

test.each([
  [{ '.swcrc': '{ "env": { "targets": "safari >= 14" } }' }, '"targets": "safari >= 14"', 'browsers'],
  [vite("{ build: { target: 'modules' } }"), "target: 'modules'", 'browsers'],
  [
    { ...vite('a', "import a from './a.js'"), ...bundler('a.js', { targets: { esmodules: true } }) },
    '"targets":{"esmodules":true}',
    'browsers',
  ],
  [
    vite('{ targets: OLD }', 'const OLD = { esmodules: true }'),
    'the build target esmodules true',
    'browsers',
  ],
  [
    vite("{ proxy: { target: '/' }, build: { target: OLD } }", "const OLD = 'node14'"),
    'the build target node14',
    'node',
  ],
  [job('${{ matrix.v }}', matrix({ v: [14, 20] })), '"v":[14,20]', 'node'],
])('%j is quoted as %s', (files, quote, platform) => {
  expect(targetOf(files).limitsOn('hasOwn')).toMatchObject([{ platform, evidence: [{ quote }] }]);
});

test('a lib that is copied from an installed base keeps the names that our compiler does not know', () => {
  const lib = ['es2020', 'es2026.temporal'];
  const folder = project({
    '.git/HEAD': '',
    'a.ts': '',
    ...extending('team'),
    'node_modules/team/tsconfig.json': { compilerOptions: { lib } },
  });
  const target = targetsUnder(new Configs(folder.root), { lib: 'raise' })(parseSource(folder.at('a.ts'), ''));
  expect(target.libEdits()).toEqual([{ file: folder.at('tsconfig.json'), names: [...lib, 'es2022.object'] }]);
});

const webApp = (code) => ({
  'web/tsconfig.json': { compilerOptions: { target: 'es2020', paths: { '@lib': ['../lib/index.ts'] } } },
  'web/main.ts': code,
  'lib/index.ts': "export * from './a';",
});

cases('a tsconfig that compiles a library through paths', 'lib/a.ts', [
  [webApp("import { a } from '@lib';"), HAS_OWN],
  [webApp('export {};'), NONE],
]);

test.each(['lint.config.js', 'build.js'])('%s is no precedent for the files beside it', (name) => {
  expect(ruledOut({ 'a.js': 'var a;', [name]: 'let a;', ...built('make') }, 'a.js')).toEqual(AFTER_ES5);
});

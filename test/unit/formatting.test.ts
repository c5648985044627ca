import fs from 'node:fs';
import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { migrateSource } from '../../dist/src/index.js';
import { project } from '../support/cli.js';

const run = (folder, path, text, options = {}) =>
  migrateSource(text, { cwd: folder.root, path, target: 'es2022', types: false, ...options });

/** A call that fits on one line only once it is rewritten, in any style. */
const CALL = `function f(options) {
  report(Object.prototype.hasOwnProperty.call(options, "connectionTimeoutInMs"), (x) => x);
}
`;

/** Migrates text that is clean under the options, and expects it to need formatting and to get it. */
async function expectClean(folder, path, options, text = CALL) {
  const all = { filepath: path, ...options };
  const clean = await format(text, all);
  const { output, notes } = await run(folder, path, clean);
  const unformatted = (await run(folder, path, clean, { prettier: false })).output;
  expect(output).not.toBe(unformatted);
  expect(output).toBe(await format(unformatted, all));
  expect((await run(folder, path, output)).changed).toBe(false);
  return notes.filter(({ kind }) => kind === 'unread-config').map((note) => note.text);
}

const SINGLE = { singleQuote: true };
const OBJECT = '{ singleQuote: true }';
const uses = (version, fields) => ({ 'package.json': { devDependencies: { prettier: version }, ...fields } });
const shared = {
  'node_modules/@our/style/package.json': { main: 'rules.js' },
  'node_modules/@our/style/rules.js': `module.exports = ${OBJECT};`,
};

describe('options', () => {
  test.each([
    ['package.json', { 'package.json': { prettier: SINGLE } }],
    ['package.yaml', { 'package.yaml': 'prettier:\n  singleQuote: true\n' }],
    ['.prettierrc in JSON', { '.prettierrc': SINGLE }],
    ['.prettierrc in YAML', { '.prettierrc': 'singleQuote: true\n' }],
    ['JSON5', { '.prettierrc.json5': `// ours\n${OBJECT}` }],
    [
      'TOML',
      { '.prettierrc.toml': '[[overrides]]\nfiles = "*.js"\n[overrides.options]\nsingleQuote = true\n' },
    ],
    ['CommonJS', { '.prettierrc.cjs': `module.exports = ${OBJECT};` }],
    ['TypeScript', { 'prettier.config.ts': `export default ${OBJECT} satisfies Config;` }],
    ['a shared config by name', { 'package.json': { prettier: '@our/style' }, ...shared }],
    ['a shared config by path', { '.prettierrc': '"./style.json"', 'style.json': SINGLE }],
    [
      'a spread shared config',
      { '.prettierrc.js': 'module.exports = { ...require("@our/style") };', ...shared },
    ],
    ['the nearest config', { '.prettierrc': { semi: false }, 'src/.prettierrc': SINGLE }],
    [
      'overrides',
      {
        '.prettierrc': {
          overrides: [
            { files: '*.js', options: SINGLE },
            { files: 'src/**', excludeFiles: 'a.*', options: { semi: false } },
            { files: 'lib/*.js', options: { semi: false } },
          ],
        },
      },
    ],
    [
      'scripts',
      uses('3', { scripts: { format: 'prettier --single-quote -w src && prettier --no-semi "**/*.md"' } }),
    ],
    [
      '--config in a script',
      { ...uses('3', { scripts: { f: 'prettier --config c.json .' } }), 'c.json': SINGLE },
    ],
    [
      "ESLint's rule",
      { ...uses('3'), '.eslintrc.json': { rules: { 'prettier/prettier': ['error', SINGLE] } } },
    ],
    [
      "ESLint's rule, when its severity is a choice",
      {
        ...uses('3'),
        '.prettierrc': SINGLE,
        '.eslintrc.js':
          "module.exports = { rules: { 'prettier/prettier': process.env.CI ? 'error' : 'warn' } };",
      },
    ],
    [
      "ESLint's rule in an installed flat config, where no manifest names Prettier",
      {
        'eslint.config.js': "import team from 'eslint-config-team';\nexport default [...team];",
        'node_modules/eslint-config-team/index.js': `export default [{ rules: { 'prettier/prettier': [2, ${OBJECT}] } }];`,
      },
    ],
  ])('from %s', async (_, files) => {
    expect(await expectClean(project(files), 'src/a.js', SINGLE)).toEqual([]);
  });

  test('from .editorconfig, under those of the config', async () => {
    const folder = project({
      '.editorconfig': 'root = true\n[*.js]\nindent_style = space\nindent_size = 8\nmax_line_length = 40\n',
      '.prettierrc': { printWidth: 84 },
    });
    await expectClean(folder, 'a.js', { tabWidth: 8, printWidth: 84 });
  });

  test.each([
    ['^1.19.0', { trailingComma: 'none', arrowParens: 'avoid' }],
    ['~2.8.0', { trailingComma: 'es5' }],
    ['3.0.0', {}],
  ])('default to those of Prettier %s', async (version, options) => {
    await expectClean(project(uses(version)), 'a.js', options);
  });

  test("from Biome's config, its bases and its overrides", async () => {
    const folder = project({
      'base.json': { javascript: { formatter: { quoteStyle: 'single' } } },
      'biome.jsonc': {
        extends: ['./base.json'],
        overrides: [{ includes: ['src/**'], javascript: { formatter: { semicolons: 'asNeeded' } } }],
      },
    });
    await expectClean(folder, 'src/a.js', { ...SINGLE, useTabs: true, semi: false });
  });

  test('from Prettier, where Biome beside it only lints', async () => {
    await expectClean(project({ 'biome.json': { linter: {} }, '.prettierrc': SINGLE }), 'a.js', SINGLE);
  });

  test.each([
    ['no formatter', { '.editorconfig': '[*]\nindent_size = 2\n' }],
    ['.prettierignore', { '.prettierrc': {}, '.prettierignore': 'src\n' }],
    ['a missing pragma', { '.prettierrc': { requirePragma: true } }],
    ["Biome's formatter off", { 'biome.json': { formatter: { enabled: false, indentStyle: 'space' } } }],
    ["Biome's includes", { 'biome.json': { formatter: { includes: ['**', '!src'], indentStyle: 'space' } } }],
    ["Biome's ignore", { 'biome.json': { files: { ignore: ['src'] }, formatter: { indentStyle: 'space' } } }],
  ])('leave the layout alone with %s', async (_, files) => {
    const text = await format(CALL, { parser: 'babel' });
    const folder = project(files);
    const { output } = await run(folder, 'src/a.js', text);
    expect(output).toContain('report(\n    Object.hasOwn(');
  });

  test('are never run, and a plugin is never loaded', async () => {
    const folder = project();
    const trap = `require('fs').writeFileSync(${JSON.stringify(folder.at('ran'))}, '');`;
    folder.write({
      'prettier.config.cjs': `${trap}\nmodule.exports = { singleQuote: true, plugins: ['./plugin.cjs'] };`,
      'plugin.cjs': trap,
    });
    await expectClean(folder, 'a.js', SINGLE);
    expect(fs.existsSync(folder.at('ran'))).toBe(false);
  });

  test.each([
    ['package.json', { prettier: '@not/installed' }],
    ['.prettierrc', '{ "broken'],
    ['.prettierrc', '"./.prettierrc"'],
    ['.prettierrc.toml', '= 1'],
    ['.prettierrc.js', 'module.exports = { printWidth: process.stdout.columns };'],
  ])(
    'that cannot be read from %s are noted, and guessed only for a file that fits',
    async (name, content) => {
      const folder = project({ [name]: content });
      expect(await expectClean(folder, 'a.js', {})).toEqual([expect.stringContaining(`options in ${name} `)]);
      const misfit = `${await format(CALL, { parser: 'babel' })}log('single');\n`;
      expect((await run(folder, 'a.js', misfit)).output).toContain('report(\n');
    },
  );

  test('that Prettier refuses leave the rewrite unformatted, and the user is told', async () => {
    const { output, notes } = await run(project({ '.prettierrc': { printWidth: 'wide' } }), 'a.js', CALL);
    expect(output).toContain('Object.hasOwn(options');
    expect(notes.map(({ text }) => text)).toContainEqual(expect.stringContaining('Run your formatter'));
  });
});

describe('a clean file stays clean', () => {
  const LOOP = `for (const key in options) { if (options.hasOwnProperty(key)) {
    registerTheOptionWithItsOwner(options[key], key, "some more text to fill it");
  } }`;

  test.each([
    ['a.js', `class A { run(options) { switch (1) { case 1: ${LOOP} } } }\n${CALL}`],
    ['a.ts', `namespace N { export function g(options: object): void { ${LOOP} } }\n${CALL}`],
    [
      'flow.js',
      `// @flow\ntype Options = {| +a?: ?string |};\n${CALL.replace('options)', 'options: Options): void')}`,
    ],
    ['a.vue', `<template><p>{{ a }}</p></template>\n<script setup lang="ts">\n${CALL}</script>`],
    ['a.html', `<!doctype html>\n<script>\n${CALL.replace('InMs', '')}</script>`],
  ])('in %s', async (path, text) => {
    await expectClean(project({ '.prettierrc': {} }), path, {}, text);
  });

  test.each([true, false])('among many other statements, with semi: %s', async (semi) => {
    const many = (text) => Array.from({ length: 4 }, (_, n) => text.replaceAll('N', n)).join('\n');
    const statements = many('f(N); g(N); [N].map(f); h(N); // note N\n');
    const members = many('#pN = 1; mN() { return this.#p2; }');
    const chain = `list.filter((item) => { ${statements} return Object.prototype.hasOwnProperty.call(item, "id"); });`;
    const text = `${statements}${CALL}${statements}
      class A { ${members} run(options) { this.#p2++; ${statements}${LOOP}${statements}${chain} } }`;
    await expectClean(project({ '.prettierrc': { semi } }), 'a.js', { semi }, text);
  });

  test.each([
    ['only its body changes', 'ready'],
    [
      'a change beside it moves its body',
      'Object.prototype.hasOwnProperty.call(options, "connectionTimeoutInMs")',
    ],
  ])('in a long callback, where %s', async (_, argument) => {
    const many = 'a(); b(); c(); d();';
    const text = `register(${argument}, function () { ${many} ${CALL} ${many} });`;
    await expectClean(project({ '.prettierrc': {} }), 'a.js', {}, text);
  });

  test('with CRLF and no semicolons', async () => {
    const options = { endOfLine: 'crlf', semi: false };
    await expectClean(project({ '.prettierrc': options }), 'a.js', options, `${CALL};[1].map(f);\n${LOOP}`);
  });

  test('in the script of a Svelte component', async () => {
    const options = { parser: 'vue', vueIndentScriptAndStyle: true };
    const script = await format(`<script>\n${CALL}</script>`, options);
    const markup = '\n{#if a < b}x{/if}\n<svelte:head>\n  <script src="a.js"></script>\n</svelte:head>\n';
    const { output } = await run(project({ '.prettierrc': {} }), 'a.svelte', script + markup);
    expect(output).toContain('\n    report(Object.hasOwn(options, "connectionTimeoutInMs"), (x) => x);\n');
    expect(output.endsWith(`</script>\n${markup}`)).toBe(true);
  });
});

test('a file that Prettier cannot parse keeps its rewrite', async () => {
  const text = `${CALL}1 = 2;\n`;
  await expect(format(text, { parser: 'babel' })).rejects.toThrow();
  expect((await run(project({ '.prettierrc': {} }), 'a.js', text)).output).toContain('Object.hasOwn');
});

describe('no other code changes', () => {
  const formatted = async (text, files = { '.prettierrc': {} }) =>
    (await run(project(files), 'a.js', text)).output;
  const OLD =
    'report(\n    Object.prototype.hasOwnProperty.call(options, "connectionTimeoutInMillis"),\n  );';
  const NEW = 'report(Object.hasOwn(options, "connectionTimeoutInMillis"));';

  test('around a statement that was formatted', async () => {
    const around = (code) =>
      `const   a = [1,2]\nfunction f( options ){\n  let b='b'\n  ${code}\n\n\n  b( )\n}`;
    expect(await formatted(around(OLD))).toBe(around(NEW));
  });

  test.each([
    ['quotes', `function f(o) {\n  report(\n    o.hasOwnProperty('a'),\n  );\n}\n`],
    ['indentation', `function f(o) {\n      report(o.hasOwnProperty("${'a'.repeat(70)}"));\n}\n`],
  ])('in a statement whose %s the project does not format', async (_, text) => {
    expect(await formatted(text)).toBe(text.replace('o.hasOwnProperty(', 'Object.hasOwn(o, '));
  });

  test('in a statement that the project left too long', async () => {
    const text = `if (o.hasOwnProperty("${'a'.repeat(40)}") && someOtherCondition(first) && third) {\n  f();\n}\n`;
    expect(await formatted(text)).toBe(text.replace('o.hasOwnProperty(', 'Object.hasOwn(o, '));
  });

  test('inside a statement that keeps its layout', async () => {
    const around = (check) =>
      `report(\n  ${check}(options, 'connectionTimeoutInMillis'),\n  () => {\n    done();\n  },\n);\n`;
    expect(await formatted(around('Object.prototype.hasOwnProperty.call'))).toBe(around('Object.hasOwn'));
  });

  test.each([
    ['^2.8.0', undefined, 'o.n ?? 1'],
    ['^3.0.0', '3.3.2', 'o.n ?? 1'],
    ['^3.0.0', '3.3.3', '(o.n ?? 1)'],
    ['^3.0.0', undefined, '(o.n ?? 1)'],
  ])('in a ternary, where Prettier %s, installed as %s, writes %s', async (range, version, branch) => {
    const files = { ...uses(range), ...(version && { 'node_modules/prettier/package.json': { version } }) };
    expect(await formatted('x = a ? (o.n != null ? o.n : 1) : 2;\n', files)).toBe(`x = a ? ${branch} : 2;\n`);
  });

  test('where an older Prettier indents the same statement differently', async () => {
    const around = (code) => `function f(options) {
  return options.firstRatherLongCondition
    ? ${code}
    : options.secondRatherLongCondition
    ? secondRatherLongResult
    : thirdRatherLongResult;
}
`;
    const old =
      'report(\n        Object.prototype.hasOwnProperty.call(options, "connectionTimeoutInMs")\n      )';
    expect(await formatted(around(old), uses('2.8.8'))).toBe(
      around('report(Object.hasOwn(options, "connectionTimeoutInMs"))'),
    );
  });

  test('where a ternary that an older Prettier indented is no longer nested', async () => {
    const text = `const size = options.aRatherLongConditionName
  ? aRatherLongResult.withAnEvenLongerPropertyName
  : options.size != null
  ? options.size
  : 0;
`;
    const output = await formatted(text, uses('2.8.8'));
    expect(output).toBe(text.replace(/options.size != null[^;]*/, 'options.size ?? 0'));
  });

  test('inside a template, whose text is a value', async () => {
    const template = 'css`\n      color: red;\n    `';
    const text = `for (const k in o) {\n  if (o.hasOwnProperty(k)) {\n    o[k] = ${template};\n  }\n}\n`;
    expect(await formatted(text)).toContain(template);
  });

  test('under a directive that a wrapped line would leave behind', async () => {
    const loop = (head) => `// eslint-disable-next-line no-alert\nfor (const key ${head}) {\n`;
    const object = 'settings.aVeryLongPropertyName.anotherVeryLongProperty.alert';
    const text = `${loop(`in ${object}`)}  if (!Object.hasOwn(${object}, key)) continue;\n  log(key);\n}\n`;
    expect(await formatted(text)).toContain(loop(`of Object.keys(${object} ?? {})`));
  });

  test("under Biome's ignore comment", async () => {
    const text = `function f(options) {\n  // biome-ignore format: a table\n  ${OLD}\n}\n`;
    expect(await formatted(text, { 'biome.json': { formatter: { indentStyle: 'space' } } })).toContain(
      'report(\n',
    );
  });
});

test('Flow types with no pragma are formatted', async () => {
  const text = CALL.replace('options)', 'options: Object)');
  await expectClean(project({ '.prettierrc': '{}' }), 'a.js', { parser: 'flow' }, text);
});

test('only the ignore file of the folder where Prettier runs counts', async () => {
  const folder = project({
    'package.json': { scripts: { lint: 'prettier -c .' } },
    '.prettierrc': '{}',
    'part/.prettierignore': '*.js',
  });
  await expectClean(folder, 'part/a.js', {});
});

test('Biome takes no line length from .editorconfig', async () => {
  const biome = { formatter: { indentStyle: 'space', useEditorconfig: true } };
  await expectClean(
    project({ 'biome.json': biome, '.editorconfig': '[*]\nmax_line_length = 40' }),
    'a.js',
    {},
  );
});

test.each([
  [{ prettier: '2.8.8' }, 'Prettier 2.8.8'],
  [{ oxfmt: '1' }, 'oxfmt'],
])('with %j, the summary says to run the formatter', async (devDependencies, name) => {
  const { notes } = await run(project({ 'package.json': { devDependencies } }), 'a.js', CALL);
  expect(notes.map(({ text }) => text)).toContainEqual(expect.stringContaining(`Run ${name} on`));
});

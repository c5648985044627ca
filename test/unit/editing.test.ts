import { describe, expect, test } from 'vitest';
import { migrateSource } from '../../dist/src/index.js';
import { project } from '../support/cli.js';

async function migrated(text, path = 'a.mjs', files = {}) {
  const options = { cwd: project(files).root, path, target: 'es2022', types: false };
  const { output, error } = await migrateSource(text, options);
  expect(error).toBeUndefined();
  return output;
}

const OWN = 'Object.prototype.hasOwnProperty';
const [USE, USED] = ['hasOwn.call(o, k);\n', 'Object.hasOwn(o, k);\n'];
const LOOP = 'for (const k in o) if (Object.hasOwn(o, k)) f(k);\n';

describe('a lint rule goes with the legacy form, and stays for other code', () => {
  test.each([
    ['prefer-object-has-own', 'Object.hasOwnProperty.call(o, k);', `${OWN}.call(o, k, ${OWN}.call(o, k));`],
    ['unbound-method', `x = ${OWN}.call(o, k);`, `${OWN}.call(o, k) && a.map(this.render);`],
    ['unbound-method', `x = ${OWN}.call(o, p.name)`, `x = ${OWN}.call(o, k) ? this.run : null`],
    [
      'no-prototype-builtins',
      "o.hasOwnProperty('hasOwnProperty()');",
      'o.hasOwnProperty(o.isPrototypeOf(p));',
    ],
    ['no-eq-null', 'f(o.a != null ? o.a : id == 1);', 'f(o.a != null ? o.a : null == id);'],
    ['unbound-method', `x = ${OWN}.call(o, k);`, `x = ({ send }) => ${OWN}.call(o, send);`],
    [
      'guard-for-in',
      'for (const k in o) if (o.hasOwnProperty(k)) f(k);',
      `${LOOP.trim()} for (p in o) f(p);`,
    ],
    ['no-eq-null', 'const a = o.a != null ? o.a : 1;', 'const a = o.a != null ? o.a : b == null;'],
  ])('%s', async (rule, alone, withOthers) => {
    const directive = `// eslint-disable-next-line ${rule}\n`;
    const [first, second] = [await migrated(`${alone}\n`), await migrated(`${withOthers}\n`)];
    expect([first, second]).not.toContain(`${withOthers}\n`);
    expect(await migrated(`${directive}${alone}\n`)).toBe(first);
    expect(await migrated(`${directive}${withOthers}\n`)).toBe(directive + second);
  });

  test.each([
    [['ForInStatement', { selector: 'LabeledStatement, WithStatement' }], false],
    [['ForInStatement', 'ForOfStatement'], true],
    [['ForInStatement', ':statement[await=false]'], true],
  ])('no-restricted-syntax for %j', async (selectors, stays) => {
    const config = { rules: { 'no-restricted-syntax': ['error', ...selectors] } };
    const text = `// eslint-disable-next-line no-restricted-syntax\n${LOOP}`;
    const output = await migrated(text, 'a.mjs', { '.eslintrc.json': config });
    expect([output.includes('Object.keys'), output.includes('eslint')]).toEqual([true, stays]);
  });

  test('with a loop that goes altogether', async () => {
    const text = `export function size(o = {}) {
  let n = 0;
  // eslint-disable-next-line no-restricted-syntax
  for (const k in o) {
    // eslint-disable-next-line no-plusplus
    if (Object.hasOwn(o, k)) n++;
  }
  return n;
}
`;
    expect(await migrated(text)).toMatch(/\{\n {2}return Object\.keys\(.*\)\.length;\n\}/);
  });

  test('when the edit is on a later line of what it reports', async () => {
    const text = `// eslint-disable-next-line guard-for-in\n${LOOP.replace(') if', ')\n  if')}`;
    expect(await migrated(text)).toBe('for (const k of Object.keys(o ?? {}))\n  f(k);\n');
  });

  test('but one with no rule holds a loose null check, which may be all that it is for', async () => {
    const text = 'f(o.n != null ? o.n : 1); // eslint-disable-line\n';
    expect(await migrated(text)).toBe(text);
  });
});

describe('removal leaves the code around it whole', () => {
  test.each([
    [
      'a directive between two words',
      'x = typeof/* eslint-disable-line no-prototype-builtins */o.hasOwnProperty(k);\n',
      'x = typeof Object.hasOwn(o, k);\n',
    ],
    [
      'a block that another comment closes',
      '/* eslint-disable no-alert */\n/* eslint-disable no-prototype-builtins */\no.hasOwnProperty(k);\n/* eslint-enable no-prototype-builtins */\nalert();\n',
      `/* eslint-disable no-alert */\n${USED}alert();\n`,
    ],
    [
      'a directive on an else branch',
      '/* istanbul ignore else */\nif (o.hasOwnProperty(k)) f();\nelse g();\n',
      '/* istanbul ignore else */\nif (Object.hasOwn(o, k)) f();\nelse g();\n',
    ],
    [
      'a header above the comment on an alias',
      `/* Tools. */\n// A safe hasOwnProperty.\nconst hasOwn = ${OWN};\n\n${USE}`,
      `/* Tools. */\n\n${USED}`,
    ],
    [
      'one comment on two aliases',
      `f();\n// Borrows hasOwnProperty once.\nconst proto = Object.prototype;\nconst hasOwn = proto.hasOwnProperty;\n\n${USE}`,
      `f();\n\n${USED}`,
    ],
    [
      'a comment on an alias and its neighbour',
      `// Keep hasOwnProperty and slice at hand.\nconst hasOwn = ${OWN};\nconst { slice } = [];\n${USE}`,
      `// Keep hasOwnProperty and slice at hand.\nconst { slice } = [];\n${USED}`,
    ],
    [
      'a comment among declarations',
      `var hasOwn = ${OWN}, // shared\n  a = 1;\n${USE}`,
      `var // shared\n  a = 1;\n${USED}`,
    ],
    [
      'a line comment that code follows',
      `const hasOwn = // hasOwnProperty\n  ${OWN}; f();\n${USE}`,
      `f();\n${USED}`,
    ],
    [
      'a statement that a semicolon leads',
      `f()\n// hasown-codemod-ignore\n;[o.hasOwnProperty(k)].map(f)\no.hasOwnProperty(k)\n`,
      `f()\n// hasown-codemod-ignore\n;[o.hasOwnProperty(k)].map(f)\nObject.hasOwn(o, k)\n`,
    ],
    [
      'an object that binds loosely',
      "import has from 'lodash/has';\n\nhas(o = p, 'a');\n",
      "Object.hasOwn((o = p) ?? {}, 'a');\n",
    ],
  ])('%s', async (_, before, after) => {
    expect(await migrated(before)).toBe(after);
  });

  test('an alias with a Flow type is kept, and so is its last use', async () => {
    const text = `// @flow\nconst hasOwn: Function = ${OWN};\nexport const a = ${USE}`;
    expect(await migrated(text, 'a.js')).toBe(text);
  });
});

describe('a module whose loading has effects is still loaded', () => {
  const files = {
    'esm.ts': `start();\nexport const hasOwn = ${OWN};\nexport const other = 1;\nexport type T = 1;\n`,
    'cjs.js': `start();\nexports.hasOwn = ${OWN};\nexports.other = 1;\n`,
  };
  test.each([
    ['a.ts', "import { hasOwn } from './esm';\n"],
    ['a.ts', "import { hasOwn, T } from './esm';\nlet t: T;\n"],
    ['a.ts', "import util = require('./esm');\nconst { hasOwn } = util;\n"],
    ['a.cjs', "const { hasOwn } = require('./cjs');\n"],
    ['a.cjs', "const hasOwn = require('./cjs').hasOwn;\n"],
  ])('by its last use in %s: %s', async (path, head) => {
    expect(await migrated(head + USE, path, files)).toBe(head + USE);
  });

  test.each([
    ['a.ts', (script) => `${script}class A extends other {}\n`],
    ['a.vue', (script) => `<script setup lang="ts">\n${script}</script>\n<template>{{ other }}</template>\n`],
  ])('by the name that stays in %s, with no second import', async (path, around) => {
    const output = await migrated(around(`import { hasOwn, other } from './esm';\n${USE}`), path, files);
    expect(output).toBe(around(`import { other } from './esm';\n${USED}`));
  });

  test('among other declarations, where its last use is then held', async () => {
    const text = `const a = f(), hasOwn = require('./cjs').hasOwn;\n${USE}`;
    expect(await migrated(text, 'a.cjs', files)).toBe(text);
  });
});

test.each([
  ['goes with a lone alias', '\n', false],
  ['stays above other declarations', 'const { keys } = Object;\n', true],
])('a comment with a list %s', async (_, next, stays) => {
  const text = `f();\n// Cache hasOwnProperty, and so on.\nconst hasOwn = ${OWN};\n${next}${USE}`;
  expect((await migrated(text)).includes('Cache')).toBe(stays);
});

test("a component's markup has no say in the step of indentation", async () => {
  const markup = '<template>\n    <p>\n        <b>\n            <i />\n        </b>\n    </p>\n</template>\n';
  const names = ['connectionTimeoutInMilliseconds', 'maximumNumberOfRetriesPerRequest'];
  const lines = names.map((name) => `  const ${name} = o.${name} === undefined ? 1 : o.${name};\n`).join('');
  const output = await migrated(`${markup}<script>\nfunction f(o) {\n${lines}}\n</script>\n`, 'a.vue');
  expect(output).toContain(`  const {\n    ${names[0]} = 1,`);
});

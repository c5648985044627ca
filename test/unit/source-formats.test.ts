import { describe, expect, test } from 'vitest';
import { parseSource } from '../../dist/src/source/parse.js';
import { findScriptBlocks } from '../../dist/src/source/masks/script-blocks.js';

describe('Flow and Babel syntax is masked', () => {
  const maskOf = (text) => parseSource('a.js', text).tree.text;

  test.each([
    ['x as const; y as (A | B); z as {a: 1};', 'x as const; y as 0; z as 0;'],
    ['function f(x: mixed): implies x is string {}', 'function f(x ) {}'],
    [
      "component Row<T>(a?: T, 'b-c' as b: T = 1, ...c: P) renders (A | B) {}",
      'function Row (a , b = 1, ...c ) {}',
    ],
    ['export hook useA(a: T) {}', 'function useA(a ) {}'],
    ['hook useAll(a) {}\nhook useB(b) {}', 'function $$(a) {} !function(b) {}'],
    ["export default enum E of string {A = 'a'}", 'enum E { }'],
    ['declare component A(); type B = hook () => void;', '{} {}'],
    ['const a: T = await f(); with (a) {}', 'const a = await f(); with (a) {}'],
    [
      "export A from 'a'; export B, {c} from 'b'; export default from 'c';",
      "export {}from 'a'; export {c} from 'b'; export {} from 'c';",
    ],
    ["export A from 'a'; f(`export B from 'b'`);", "export {}from 'a'; f(`export B from 'b'`);"],
  ])('%s', (code, expected) => {
    const text = `/* @flow é😀 */ ${code}`;
    const mask = maskOf(text);
    expect(mask).toHaveLength(text.length);
    expect(mask.replace(/\s+/g, ' ').trim()).toBe(`/* @flow é😀 */ ${expected}`);
  });

  test('a fault in a type is not masked away', () => {
    expect(() => maskOf('// @flow\nlet x: = 1;')).toThrow('syntax error');
  });
});

const SCRIPT = '\n<script>own()</script>\n';

test.each([
  ['vue', `<template>{{ a<b }} {{ '</template>' }}</template>${SCRIPT}`],
  ['vue', `<template lang="pug">p(v-if="a<b") <template></template>${SCRIPT}`],
  [
    'vue',
    `<template><template v-if="a>b"><p title="</template>" /></template><script>no()</script></template>${SCRIPT}`,
  ],
  ['vue', `<template>\n<p v-pre>{{</p>\n</template>\n<script>own()</script><style>a{b{}}</style>`],
  [
    'vue',
    `<!-- <script>no()</script> --><docs><script>no()</script> a<b</docs><template src="a" />${SCRIPT}`,
  ],
  ['vue', `<script setup lang="ts" generic="T extends A<B>">own()</script><script src="a"></script>`],
  ['svelte', `{#if a<b}<p>it's<br>{/if}<b on:click={() => a > "}"} title="a {b ? "'" : '>'}"></b>${SCRIPT}`],
  ['svelte', `{a.replace(/'{/g, '')}{\`\${\`}\`}<script>no()</script>\`}{a /* ' } */}${SCRIPT}`],
  [
    'svelte',
    `<svelte:head><script>no()</script></svelte:head><ul><li>a<li>b</ul><style>a{content:'{'}</style>${SCRIPT}`,
  ],
  ['svelte', `${SCRIPT}\n<div>\n<script>no()</script>\n</div>`],
  ['svelte', `<pre>{\`\n<script>no()<\\/script>\`}{'<svelte:head>'}</pre>${SCRIPT}`],
  ['svelte', `<p>a \` b</p>\n<div>\n<script>no()</script>\n</div>\n  ${SCRIPT.trim()}`],
  ['html', `<script NOMODULE>no()</script>${SCRIPT}`],
])('only the code of a %s file is a script block: %s', (kind, text) => {
  expect(findScriptBlocks(text, kind).map(({ start, end }) => text.slice(start, end))).toEqual(['own()']);
});

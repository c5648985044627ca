import { expect, test } from 'vitest';
import { globMatcher } from '../../dist/src/base/globs.js';
import { project, OLD } from '../support/cli.js';

test.each([
  ['app/(shop)/**', 'app/(shop)/a.js', true],
  ['app/(shop)/**', 'app/shop/a.js', false],
  ['src/(a|b)/*', 'src/b/c.js', true],
  ['src/@(a)/*', 'src/a/c.js', true],
  ['*.js(x)?', 'a.jsx', true],
  ['[!k]*.js', 'made.js', true],
  ['[!k]*.js', 'keep.js', false],
])('%s against %s is %s', (glob, file, matches) => {
  expect(globMatcher([glob])(file)).toBe(matches);
});

test('the patterns of ESLint and git mean what those tools take them to', async () => {
  const folder = project({
    'eslint.config.mjs': "export default [{ ignores: ['app/(shop)/**'] }];",
    '.gitattributes': 'gen/[!k]*.js linguist-generated',
    ...Object.fromEntries(
      ['app/shop/a', 'app/(shop)/a', 'gen/keep', 'gen/made'].map((name) => [`${name}.js`, OLD]),
    ),
  });
  for (const env of [{}, { PATH: '' }])
    expect(await folder.changed([], { env })).toEqual(['app/shop/a.js', 'gen/keep.js']);
});

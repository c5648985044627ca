import { expect, test } from 'vitest';
import { mayHaveDefault } from '../../dist/transforms/destructure-defaults/text-test.js';
import { migrate } from '../support/migrate.js';

const passes = (text) => mayHaveDefault(text, { allowed: [] });

/** Spaces mark the gaps between tokens. */
const SITES = [
  'const n = o . n !== undefined ? o . n : 5 ;',
  "const n = typeof o [ 'n' ] === 'undefined' ? 5 : o . n ;",
  'const n = void 0 !== o . n ? o . n : 5 ;',
  'const n = ( a != null ) ? a : 5 ;',
  'const n = a !== null && a !== undefined ? a : 5 ;',
  "const n = ( typeof a === 'undefined' ) || ( a === null ) ? 5 : a ;",
  'const n = o ? o . n : undefined ;',
  'const n = ! o ? void 0 : o . n ;',
  "const n = 'n' in o ? o . n : 5 ;",
  "const n = 'n' in ( o || { } ) ? o . n : 5 ;",
  "const n = Object . hasOwn ( o , 'n' ) ? o . n : 5 ;",
  "let n = 5 ; if ( o . hasOwnProperty ( 'n' ) ) { n = o . n ; }",
  'let n = o . n ; if ( n === undefined ) { n = 5 ; }',
  'let n = o . n ; n = n === undefined ? 5 : n ;',
  'let n = 5 ; if ( o . n != null ) n = o . n ;',
  'if ( o [ a + 1 ] . n == null ) { o [ a + 1 ] . n = 5 ; }',
  'if ( ( o as T ) . n == null ) ( o as T ) . n = 5 ;',
];
const GAPS = ['', '\n', '\t', ' /* a; b */ ', ' // a; b\n', ' // a = b\n'];

test.each(SITES)('no layout hides %s', async (site) => {
  const tokens = site.split(' ');
  const tight = (part) => part.join(' ').replace(/(?<!\w) | (?!\w)/g, '');
  const texts = tokens.flatMap((_, at) =>
    [tight, (part) => part.join(' ').replaceAll(' . ', '.')].flatMap((join) =>
      GAPS.map((gap) => `function f(o, a) { ${join(tokens.slice(0, at))}${gap}${join(tokens.slice(at))} }`),
    ),
  );
  const options = { name: 'input.ts', only: ['destructure-defaults'], textTest: false };
  const hidden = [];
  for (const text of texts.filter((text) => !passes(text)))
    if ((await migrate(text, options)).findings.length > 0) hidden.push(text);
  expect((await migrate(texts[0], options)).findings).not.toEqual([]);
  expect(hidden).toEqual([]);
});

test.each(['if (o.n === undefined) return;', 'if (o !== null && o.n) use(o);', 'let n = null;'])(
  '%s is not worth parsing',
  (text) => {
    expect(passes(text)).toBe(false);
  },
);

test.each([
  'const n = o ? o.n : 5, a = { b: undefined };',
  "const message = 'not' + ' in the list';",
  'const n = o.n === undefined ? 1 : 2;\nuse(o.m);\n',
])('%s names nothing twice', (text) => {
  expect(passes(text)).toBe(false);
});

test.each([
  "const glob = 'src/*', n = o.n === undefined ? ';' : o.n;\n",
  "use('image/*');\nif (o.n == null) {\n// the usual {}\no.n = 1;\n}\n",
  `const uri = selectedWorkspaceFolder\n${' '.repeat(20)}? selectedWorkspaceFolder.uri : undefined;\n`,
  'const log = o.log === undefined ? { warn(m) { say(m);\n} } : o.log;\n',
])('%s is worth parsing', (text) => {
  expect(passes(text)).toBe(true);
});

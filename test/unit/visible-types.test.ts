import { expect, test } from 'vitest';
import { ts } from '../../dist/src/base/compiler.cjs';
import { Compiler } from '../../dist/src/types/programs.js';
import { Trees } from '../../dist/src/types/trees.js';
import { visibleChanges } from '../../dist/src/types/visible-types.js';

const options = { strict: true, target: ts.ScriptTarget.ES2022, lib: ['lib.es2015.d.ts'], types: [] };
const compiler = new Compiler(undefined, options, new Trees());

function changesBetween(...texts) {
  const [before, after] = texts.map((text) => {
    const program = compiler.programWith('/none/a.ts', `export const v = ${text};`);
    return { program, tree: program.getSourceFile('/none/a.ts') };
  });
  return visibleChanges(before, after).map(({ message }) => message);
}

test.each([
  ['a literal that stops widening', "'a'", "'a' as const"],
  ['an optional member', '{} as { a: 1 | undefined }', '{} as { a?: 1 }'],
  ['a read-only member', '{} as { a: 1 }', '{} as { readonly a: 1 }'],
  ['an optional element', '[1] as [1 | undefined]', '[1] as [1?]'],
  ['an optional parameter', '(a: 1 | undefined) => 1', '(a?: 1) => 1'],
  ['an inferred predicate', '(a?: 1) => a !== undefined', '(a?: 1) => Boolean(a)'],
  ['a constructor', '{} as new () => 1', '{} as new () => 2'],
  ['an export that goes', '1, w = 2', '1'],
])('%s is a change', (_, before, after) => {
  expect(changesBetween(before, after)).not.toEqual([]);
});

test.each([
  ["a parameter's name", '(o: { a: 1 }) => o.a', '({ a }: { a: 1 }) => a'],
  ['the order of members', '{ a: 1, b: 2 }', '{ b: 2, a: 1 }'],
  ['the order of a union', '{} as { a: 1 } | { a: 2 }', '{} as { a: 2 } | { a: 1 }'],
])('%s is no change', (_, before, after) => {
  expect(changesBetween(before, after)).toEqual([]);
});

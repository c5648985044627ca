import fs from 'node:fs';
import fc from 'fast-check';
import { Project, ts } from 'ts-morph';
import { expect, test } from 'vitest';
import { bindingOf, isVariableName } from '../../dist/src/analysis/scope/bindings.js';
import { indexOf, linkAndIndex } from '../../dist/src/source/node-index.js';
import { isInsideWith } from '../../dist/src/analysis/scope/scopes.js';
import { parseSource } from '../../dist/src/source/parse.js';
import { validProgram } from '../property/grammar/program.js';
import { ROOT } from '../support/paths.js';

const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });

/** Each variable's mentions, with the offset of the declaration that we and that the compiler resolve them to. */
function resolutions(text) {
  const twin = project.createSourceFile('a.ts', text, { overwrite: true }).compilerNode;
  const checker = project.getTypeChecker().compilerObject;
  linkAndIndex(twin);
  const twins = new Map([...indexOf(twin).identifiers.values()].flat().map((name) => [name.pos, name]));
  const names = [...indexOf(parseSource('a.ts', text).tree).identifiers.values()]
    .flat()
    .filter((name) => isVariableName(name) && !isInsideWith(name));
  const byCompiler = (name) => {
    const { parent } = name;
    const symbol = ts.isShorthandPropertyAssignment(parent)
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : ts.isExportSpecifier(parent)
        ? checker.getExportSpecifierLocalTargetSymbol(parent)
        : checker.getSymbolAtLocation(name);
    const starts = (symbol?.declarations ?? []).map((declaration) => declaration.name.getStart());
    return starts.length ? Math.min(...starts) : undefined;
  };
  const list = (resolve) => names.map((name) => `${name.text}@${name.getStart()} -> ${resolve(name)}`);
  return [
    list((name) => bindingOf(name).declarations[0]?.getStart()),
    list((name) => byCompiler(twins.get(name.pos))),
  ];
}

test.each([
  'var a; function f(a, b = a) { { var a; let b; b; } return a + b; } a;',
  'let a; { a; let a; } for (let a of a) a; for (const a in b) { let a; a; } switch (a) { case 1: let a; a; }',
  'let e; try { e; } catch ({ e, f = e }) { e; var g; } finally { e; } g;',
  'const f = function f() { f; }, A = class A { m() { A; } }; f; A;',
  'let a; class B { [a](a) { a; } b = a; static { var a; a; } get c() { return a; } } a;',
  "import a, { b as c } from 'm'; import * as d from 'm'; export { a as z }; ({ a, b: c, [d]: b }); a: for (;;) break a;",
  'export {}; { function f() {} f; } f;',
  'let a; namespace N { const a = 1; a; } enum E { x } a; N; E; (({ a: [b, ...a] }) => a + b);',
  'let a; function f(b = a) { var c; return () => { let a; return c; }; }',
  'let a; class B { @a m(a) { a; } n(@a a) {} }',
])('names resolve as the compiler resolves them: %s', (text) => {
  const [ours, compilers] = resolutions(text);
  expect(ours).toEqual(compilers);
});

test('so do those of the fixtures and of generated programs', () => {
  const fixtures = ['has-own', 'for-in-keys', 'has-helpers'].flatMap((folder) =>
    fs
      .readdirSync(`${ROOT}/fixtures/${folder}`)
      .filter((name) => /(?<!jsx-and-octals)\.input\.js$/.test(name))
      .map((name) => fs.readFileSync(`${ROOT}/fixtures/${folder}/${name}`, 'utf8')),
  );
  const generated = fc
    .sample(validProgram, { numRuns: 100, seed: 1 })
    .map((text) => `'use strict';\n${text}`);
  for (const text of [...fixtures, ...generated]) {
    const [ours, compilers] = resolutions(text);
    expect(ours, text).toEqual(compilers);
  }
});

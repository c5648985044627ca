import { ts } from '../compiler.cjs';
import { PARSE_OPTIONS } from '../source/parse-options.js';

const OPERATORS =
  '= == === != !== % %= & && &= * *= ** + += - -= / /= < << <= > >> >>> >= ?? ^ ^= | || |='.split(' ');
const SAMPLE = [
  ...OPERATORS.map((operator) => `a ${operator} b;`),
  String.raw`!a; ~a; a++; a--; a ? b : c; a?.b; [...a]; .5; 0; 0x1; 1e3; 1.5; 'a\n'; "b"; /a/g; é;`,
  '`a${b}c`;\t\r\n/* a\n */ /** b */ // c',
  '@a class A extends B { #a = 1; get b() {} static c() { super.c(); } }; (a) => a; a => {};',
  'async function* f(a = 1, { b }, [c]) { await a; yield b; } new A(); delete a.b; typeof a; void 0;',
  'try { throw a; } catch (e) {} finally {} switch (a) { case 1: break; default: } do {} while (a);',
  'for (var a in b) continue; let c = { a, b: 1, [c]: 2 }; if (a) return; else {} <a b="c">{d}</a>;',
  "import a, { b } from 'a'; export { a }; export default a;",
].join('\n');

/**
 * Shows V8 every kind of token before it optimises TypeScript's scanner. Otherwise each rare token, met later,
 * throws the optimised code away, a dozen times in a large run.
 */
export function primeParser(): void {
  // V8 keeps a string that has a character beyond Latin-1 in another form.
  for (const text of [SAMPLE, SAMPLE, `${SAMPLE}\u2003'€';`, SAMPLE])
    ts.createSourceFile('primer.js', text, PARSE_OPTIONS, false, ts.ScriptKind.JSX);
}

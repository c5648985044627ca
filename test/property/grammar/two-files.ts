import fc from 'fast-check';
import { any, code, mostly } from './parts.js';

// A CommonJS module that exports `has(o, k)`, and a program whose loop it guards.

const OWN = 'Object.prototype.hasOwnProperty';

const target = mostly('o', '(o || {})', '(o != null ? o : {})', '(o == null ? {} : o)', '(k > "a" ? o : {})');

const borrowed = (alias) => code`${alias}.call(${target}, k)`;

/** The statements of a wrapper, or of a function that only looks like one. */
const body = any(
  code`return ${any('', '', 'o != null && ', '!')}${any(borrowed(OWN), code`${target}.hasOwnProperty(k)`, code`Object.hasOwn(${target}, k)`)};`,
  code`${any(`const own = ${OWN};`, 'const { hasOwnProperty: own } = Object.prototype;', 'var proto = Object.prototype, own = proto.hasOwnProperty;')}
  ${mostly('', 'if (!o) return false;', 'log(k);', 'var k = "a";')}
  return ${borrowed('own')};`,
  code`const owns = Function.call.bind(${OWN});\n  return owns(${target}, k);`,
  code`return Object.${any('keys', 'getOwnPropertyNames')}(${target}).${any('includes(k)', 'indexOf(k) >= 0', 'indexOf(k) < 0')};`,
  'return k in Object(o);',
);

const util = code`${mostly('', 'const view = new Proxy({}, { get: () => 1 });')}
${any(
  code`exports.has = function (o, k) {\n  ${body}\n};`,
  code`function has(o, k) {\n  ${body}\n}\nmodule.exports = { has };`,
  code`module.exports = {\nhas(o, k) {\n  ${body}\n},\n};`,
)}
`;

const loopOver = (has) => code`function main(o, p) {
  ${mostly('', "o = { a: 1, b: 2, hasOwnProperty: (k) => k === 'a' };")}
  ${any(`for (const k in o) if (${has}(o, k)) log(k);`, `for (const k in o) {\n    if (!${has}(o, k)) continue;\n    log(k, o[k]);\n  }`, `for (const k in o) if (${has}(p, k)) log(k);`)}
}
`;

const main = any(
  code`const { has } = require('./util');\n${loopOver('has')}`,
  code`const util = require('./util');\n${loopOver('util.has')}`,
);

export const twoFiles = fc.record({ 'main.js': main, 'util.js': util }, { noNullPrototype: true });

// Single files that grow with `count`, each aimed at a part of the tool that could turn quadratic.

const lines = (count, line) => Array.from({ length: count }, (_, n) => `${line(n)}\n`).join('');

export const SHAPES = {
  'own checks through one alias': (count) =>
    `const own = Object.prototype.hasOwnProperty;\n${lines(count, (n) => `export const a${n} = own.call(o, 'k${n}');`)}`,
  'loops that share a `var` key': (count) =>
    `function f(o) {\n${lines(count, () => '  for (var k in o) {\n    if (o.hasOwnProperty(k)) {\n      use(k);\n    }\n  }')}}\n`,
  'loops that write and delete': (count) =>
    lines(
      count,
      (n) =>
        `function f${n}(o, to) {\n  delete to.x;\n  for (const k in o.items) if (o.items.hasOwnProperty(k)) to[k] = use(k);\n}`,
    ),
  'defaults that merge into one pattern': (count) =>
    lines(count, (n) => `const a${n} = o.a${n} !== undefined ? o.a${n} : ${n};`),
  'reads followed by an `if`': (count) =>
    lines(count, (n) => `let a${n} = o.a${n};\nif (a${n} === undefined) a${n} = ${n};`),
  'own checks on one line': (count) => `use(${"o.hasOwnProperty('a'), ".repeat(count)});\n`,
  'one line of 1 kB per count, with no site': (count) =>
    `${'if (a == b) for (a in b) c = d ? Object.keys(e), f = "g" : h(i, j); '.repeat(count * 15)}\n`,
};

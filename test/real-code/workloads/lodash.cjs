// Calls the per-method modules on every pair of some awkward values.
const show = require('./show.cjs');

const values = () => [
  null,
  0,
  'ab',
  'a',
  Object.assign([], { 0: 1, 2: 3 }),
  { a: 1, b: { c: [2] }, constructor: 3 },
  Object.assign(Object.create({ up: 1 }), { a: undefined }),
  Object.assign(Object.create(null), { a: 1 }),
  new Map([['a', 1]]),
  /a/.exec('a'),
];
const METHODS = `assign assignIn cloneDeep countBy defaults defaultsDeep groupBy has invertBy isArguments isEmpty isEqual
  isMatch isPlainObject keys keysIn mapValues merge omit pick set toPairs uniq`;
for (const name of METHODS.split(/\s+/)) {
  const method = require(`lodash/${name}`);
  for (const first of values().keys())
    for (const second of values()) show(() => method(values()[first], second));
}

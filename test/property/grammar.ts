import fc from 'fast-check';
import { compile } from './observe.js';

// Programs are the body of `function (o, p, log)`. Three marks are filled in last:
// `~` is a gap that may hold a comment, `§` ends a statement, and `¶` starts one that needs a `;` before it
// when the program has no semicolons.

const asArbitrary = (part) => (typeof part === 'string' ? fc.constant(part) : part);
const any = (...parts) => fc.oneof(...parts.map(asArbitrary));
const mostly = (usual, ...others) =>
  fc.oneof({ weight: 3, arbitrary: asArbitrary(usual) }, { weight: 1, arbitrary: any(...others) });
const code = (texts, ...parts) =>
  fc
    .tuple(...parts.map(asArbitrary))
    .map((values) => texts.map((text, index) => text + (values[index] ?? '')).join(''));
const lines = (line, minLength, maxLength) =>
  fc.array(line, { minLength, maxLength }).map((all) => all.join('\n'));

const object = mostly('o', 'p', 'box.inner', 'fresh', 'list', 'this');

const PRELUDE = `
const own = Object.prototype.hasOwnProperty§
var proto = Object.prototype, ~ viaProto = proto.hasOwnProperty, tag = proto.toString§
const { hasOwnProperty: picked } = Object.prototype§
const owns = Function.prototype.call.bind(Object.prototype.hasOwnProperty)§
¶[1].forEach(() => log('start'))§
function wrapper(target, name) { return target != null && own.call(target, name)§ }
const box = { inner: p }, fresh = { a: 1, b: 2, c: undefined }, list = [1, , 3]§
var shared, count = 0§`;

const check = (target, key) =>
  any(
    code`${target}~.hasOwnProperty(~${key}~)`,
    code`(${target})['hasOwnProperty'](${key})`,
    code`Object.prototype~.hasOwnProperty.call(~${target},~${key})`,
    code`({}).hasOwnProperty.call(${target}, ${key})`,
    code`Object.hasOwnProperty.apply(${target}, [~${key}~])`,
    code`${any('own', 'viaProto', 'picked', 'hasOwnProperty')}.call(${target}, ${key})`,
    code`${any('owns', 'wrapper', 'Object.hasOwn')}(${target}, ${key})`,
    code`${target}?.hasOwnProperty(${key})`,
  );

const nearMiss = (target, key) =>
  any(
    code`${key} in Object(${target})`,
    code`${target}?.a.hasOwnProperty(${key})`,
    code`${target}?.hasOwnProperty(${target}.a)`,
    code`${target}.hasOwnProperty?.(${key}) && 0`,
    code`Object.keys(${target}).includes(${key})`,
    code`Object.getOwnPropertyNames(${target}).${any('includes(', 'indexOf(')}${key})`,
    code`Object.getOwnPropertyNames(${target}).indexOf(${key}) ${any('=== -1', '>= 0', '> 0')}`,
    code`((Object) => ${target}.hasOwnProperty(${key}))(1)`,
    code`((own) => own.call(${target}, ${key}))(() => 'mine')`,
  );

const key = any("'a'", "'up'", "'length'", "'hidden'", '0', '1', "'toString'");
const anyCheck = object.chain((target) => mostly(check(target, key), nearMiss(target, key)));
const checkStatement = any(
  code`log(${anyCheck})§`,
  code`if (${any('', '!')}(${anyCheck})) log('yes')§`,
  code`log(${check(code`log(${object})`, code`(${anyCheck}) ? 'a' : 'b'`)})§`,
  code`log(own.call(log(${object}), log(${key})))§`,
  code`log(typeof(o).hasOwnProperty('a'))§`,
);

const loopBody = (target, name, nested) =>
  lines(
    mostly(
      any(
        `log(${name}, ${target}[${name}])§`,
        `count++§`,
        `¶[${name}].forEach((item) => log(item))§`,
        `log(\`\${${name}}\n      kept\`)§`,
        `const value = ${target}[${name}]§\nlog(value)§`,
      ),
      `if (${name} === 'a') continue§`,
      `if (${name} === 'b') break§`,
      `delete ${target}[${name}]§`,
      `delete ${target}.b§`,
      `const alias = ${target}§\ndelete alias.b§`,
      `Reflect.deleteProperty(Object(${target}), 'b')§`,
      `drop(${target})§`,
      `clear()§`,
      `${target}.up = 1§`,
      `${target}.b = 'changed'§`,
      'list.pop()§',
      'o = p§',
      'box.inner = {}§',
      'swap()§',
      nested,
    ),
    1,
    3,
  );

const guarded = (test, body) => {
  const more = (name) =>
    any(`${name} !== 'b'`, `log(${name})`, `(count || ${name} > 'a')`, `!(count && ${name} === 'a')`);
  return (name) =>
    mostly(
      any(
        code`{~\n  if (~${test}~) {~\n    ${body}\n  }~\n}`,
        code`~if (${test})~{\n  ${body}\n}`,
        code`\n  if (${test})~\n    log(${name})§`,
        code`{\n  if (!${test})~continue§\n  ${body}\n}`,
        code`{\n  if (!(${test})) {~continue§~}\n  ${body}\n}`,
        code`{\n  if (${test}~&&~${more(name)}) {\n    ${body}\n  }\n}`,
        code`{\n  if (!${test} ||~${more(name)}) continue§\n  ${body}\n}`,
        code`{~${any('', '!')}${test}~${any('&&', '&&', '||')}~${any(`log(${name})`, `(count += ${name})`, `${name} > 'a' && log(1)`, 'function () {}')}§ }`,
        code`${more(name)} && ${test} && log(${name})§`,
        code`{ if (${test} ${any('=== true', '!== false', '== false')}) { ${body} } }`,
      ),
      code`{\n  if (${more(name)} &&~${test}~${any('', '&& count')}) {\n    ${body}\n  }\n}`,
      code`{\n  if (${test} || ${more(name)}) {\n    ${body}\n  }\n}`,
      code`{\n  if (${test}) {\n    ${body}\n  } else log('inherited')§\n}`,
      code`{\n  if (${test}) {\n    ${body}\n  }\n  count++§\n}`,
      code`{\n  count++§\n  if (!${test}) continue§\n  ${body}\n}`,
    );
};

const beforeLoop = (target) =>
  mostly(
    '',
    `if (!${target}) return§`,
    `if (${target} === undefined) return§`,
    `if (typeof ${target} !== 'object') return§`,
    `if (${target} == null) return§\no = p§`,
    `if (!${target}) return§\nswap()§`,
    'o = o || {}§',
    'if (!o) o = p§',
    `if (${target} && count) return§`,
  );

const loop = (nested) =>
  fc.tuple(object, fc.constantFrom('const k', 'let k', 'var v', 'shared')).chain(([target, header]) => {
    const name = header.split(' ').at(-1);
    const body = guarded(check(mostly(target, target, 'p'), name), loopBody(target, name, nested))(name);
    const after = mostly('', `log(typeof ${name} === 'string' && ${name})§`, `shared = 0§\nlog(shared)§`);
    return code`${beforeLoop(target)}\n${mostly('', 'outer: ')}for (${header}~ in ~${target}~) ${body}\n${after}`;
  });

const fallback = mostly(
  any('1', "'d'", '[]', 'count + 1'),
  'log(7)',
  'x',
  'y',
  'p.a',
  'count || 2',
  'swap()',
  '(o = p)',
  'count++',
  '() => x',
  'peek()',
  'drop(o)',
  'undefined',
  '{\n  b: `\n  1`\n}',
);

const chosen = (source, read) =>
  any(
    code`${read} !==~undefined~?~${read}~:~${fallback}`,
    code`(~${read} === undefined) ? ${fallback} : ${read}`,
    code`typeof ${read} ${any('!==', '!=')} 'undefined' ? ${read} : ${fallback}`,
    code`void 0 === ${read} ? ${fallback} : ${read}`,
    code`${read} ${any('!= null', '!= undefined', '!== null')} ? ${read} : ${fallback}`,
    code`${read} === null || ${read} === undefined ? ${fallback} : ${read}`,
    code`${source} ${any('', '!= null', '!== undefined')} && ${read} ${any('!== undefined', '!= null')} ? ${read} : ${fallback}`,
    code`!${source} || ${read} === undefined ? ${fallback} : ${read}`,
    code`${read.replace(/\.(\w+)$/, '?.$1')} ${any('!== undefined', '!= null')} ? ${read} : ${fallback}`,
    code`${source} ${any('', '!= null')} ? ${read} : ${any('undefined', 'null', '1')}`,
    code`${read} ${any('||', '&&')} ${any('1', read)}`,
    code`Object.hasOwn(Object(${source}), 'a') ? ${read} : ${fallback}`,
  );

const property = fc.constantFrom('.a', '.b', '.c', '.up', '.length', '.toString', "['a']", '[0]', '[count]');

const defaults = fc
  .tuple(
    fc.constantFrom('o', 'o', 'o', 'box.inner', 'this', 'o.a', '(o || {})', 'log(o)'),
    property,
    property,
    fc.constantFrom('const', 'let', 'var'),
  )
  .chain(([source, first, second, kind]) => {
    const [x, y] = [source + first, source + second];
    const later = (name) =>
      code`~if (${any(`${name} === undefined`, `typeof ${name} == 'undefined'`, `${name} == null`, `!${name}`)})~${any(code`${name} = ${fallback}§~`, code`{~\n  ${name} =~${fallback}§\n}`)}`;
    const declarations = any(
      code`${kind} x =~${chosen(source, x)}§~\n${mostly('', 'o = p§', 'count++§')}\n${kind} y = ${chosen(source, y)}§`,
      code`${kind} x = ${chosen(source, x)},~\n  y = ${chosen(source, y)}§`,
      code`let x = ${x}§\n${later('x')}\nlet y = ${y}§\n${later('y')}`,
      code`${any('let', 'var')} x = ${x}, y = ${any(y, 'x', 'peek()')}§\n${later('x')}\n${later('y')}`,
      code`let { a: x, b: y${any('', ' = x')} } = ${source}§\n${later('y')}\n${later('x')}`,
      code`${kind} { a: x = 1, b: y } = ${source} != null ? ${source} : {}§`,
    );
    return code`{\n  function peek() { return log(x)§ }\n${declarations}\n${any('log(x, y)§', '¶[x, y].forEach((item) => log(item))§')}\n}`;
  });

const { statement } = fc.letrec((tie) => ({
  statement: fc.oneof(
    { maxDepth: 2, depthIdentifier: 'statement' },
    checkStatement,
    defaults,
    loop(mostly('log(0)§', code`{\n${tie('statement')}\n}`)),
    loop(mostly('log(0)§', code`{\n${tie('statement')}\n}`)),
    any(
      code`if (${any('o', 'p', '!o', 'count')}) {\n${tie('statement')}\n}`,
      code`¶(() => {\n${tie('statement')}\n})()§`,
      code`try {\n${tie('statement')}\n} catch (error) { log(error.name)§ }`,
      code`for (let turn = 0; turn < 2; turn++) {\n${tie('statement')}\n}`,
      code`{\nconst o = p§\n${tie('statement')}\n}`,
    ),
  ),
}));

const HELPERS = {
  drop: 'function drop(from) { if (from) delete from.b§ }',
  clear: 'function clear() { if (o) delete o.b§ }',
  swap: 'function swap() { o = p§ }',
};

/** The text of a program, in one of several styles. */
const program = fc
  .record({
    body: lines(statement, 1, 3),
    strict: fc.boolean(),
    semicolons: fc.boolean(),
    lineBreak: fc.constantFrom('\n', '\n', '\r\n'),
    gaps: fc.array(fc.constantFrom(...Array(10).fill('none'), 'block', 'line'), {
      minLength: 1,
      maxLength: 23,
      size: 'max',
    }),
  })
  .map(({ body, strict, semicolons, lineBreak, gaps }) => {
    let gap = 0;
    const fill = () =>
      ({ none: ' ', block: ` /* note ${gap} */ `, line: ` // note ${gap}\n` })[gaps[gap++ % gaps.length]];
    const helpers = Object.entries(HELPERS).flatMap(([name, text]) =>
      body.includes(`${name}(`) ? [text] : [],
    );
    const text = [strict ? "'use strict'§" : '', PRELUDE, ...helpers, body, 'return count§'].join('\n');
    return `function main(o, p, log) {\n${text}\n}\n`
      .replace(/~/g, fill)
      .replaceAll('§', semicolons ? ';' : '')
      .replaceAll('¶', semicolons ? '' : ';')
      .replaceAll('\n', lineBreak);
  });

export const validProgram = program.filter((text) => {
  try {
    return !!compile(text);
  } catch {
    return false;
  }
});

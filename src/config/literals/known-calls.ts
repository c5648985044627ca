import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { firstOf } from '../../base/collections.js';
import { attempt } from '../../base/errors.js';
import {
  choicesOf,
  type Fields,
  isRecord,
  oneOf,
  spreadInto,
  stringsIn,
  Unknown,
  valueAt,
} from './values.js';

/** What `withNuxt` comes from. Nuxt writes that file later, and it takes blocks. */
export const NUXT_CONFIG = '@nuxt/eslint';

/** A function of the config, as the evaluator holds it. */
export type Closure = (...args: unknown[]) => unknown;

export function isClosure(value: unknown): value is Closure {
  return typeof value === 'function';
}

interface Call {
  module?: string;
  args: unknown[];
  /** The arguments, if all of them are strings. */
  texts?: [string, ...string[]];
}

/** The helpers that configs commonly call, each by `package#name`. One that gives nothing leaves the call to the next. */
const HELPERS: [RegExp, (call: Call) => unknown][] = [
  [/#define\w*Config\w*$|^typescript-eslint#config$/, ({ args }) => (args.length > 1 ? args : args[0])],
  [/#globalIgnores$/, ({ args }) => ({ ignores: args[0] })],
  // Shared ESLint configs that are called with options, whose `ignores` are global, and then with more blocks.
  [
    /^(?:@antfu\/eslint-config|neostandard)#/,
    ({ module, args: [first, ...rest] }) =>
      isRecord(first) && [new Unknown({ module }), { ignores: first.ignores }, ...rest],
  ],
  [/^@nuxt\/eslint#|#(?:concat|append)$/, ({ module, args }) => [new Unknown({ module }), ...args.flat()]],
  [/^@eslint\/eslintrc#config$/, ({ args: [first] }) => isRecord(first) && fromEslintrc(first)],
  [/^(?:Object#freeze|require#resolve)$/, ({ args }) => args[0]],
  [/^Object#assign$/, ({ args: [first, ...rest] }) => isRecord(first) && rest.reduce(spreadInto, first)],
  [/^path#(?:join|resolve)$/, ({ texts }) => texts && path.join(...texts)],
  [/^path#dirname$/, ({ texts }) => texts && path.dirname(texts[0])],
  [/^URL#/, ({ texts }) => texts && attempt(() => new URL(texts[0], texts[1]).href)],
  [/#fileURLToPath$/, ({ texts }) => texts && attempt(() => fileURLToPath(texts[0]))],
];

export function invoke(callee: unknown, args: unknown[]): unknown {
  if (isClosure(callee)) return callee(...args);
  const { module, name } = callee instanceof Unknown ? callee.clues : {};
  const isText = args.length > 0 && args.every((arg) => typeof arg === 'string');
  const call = { module, args, texts: isText ? (args as Call['texts']) : undefined };
  const helpers = HELPERS.filter(([pattern]) => pattern.test([module, name].join('#')));
  return (
    firstOf(helpers, ([, resultOf]) => resultOf(call) || undefined) ?? new Unknown({ module, name, args })
  );
}

/** The blocks that `FlatCompat` makes of an eslintrc. Its patterns are those of `.gitignore`, and float without a slash. */
function fromEslintrc({ ignorePatterns, parser, parserOptions }: Fields): unknown[] {
  const ignores = stringsIn(ignorePatterns).map((pattern) =>
    /\/./.test(pattern) ? pattern.replace(/^(!?)\//, '$1') : pattern.replace(/^!?/, '$&**/'),
  );
  return [{ ignores }, { languageOptions: { parser, ecmaVersion: valueAt(parserOptions, 'ecmaVersion') } }];
}

/** The result of a method that builds a list from another. */
export function callListMethod(list: unknown[], name: string, args: unknown[]): unknown {
  const [callback] = args;
  if (name === 'concat' || name === 'append') return list.concat(...args);
  if (name === 'flat') return list.flat();
  if (name === 'map') return list.map((item) => invoke(callback, [item]));
  if (name === 'filter' && callback instanceof Unknown && callback.clues.module === 'Boolean')
    return list.filter(Boolean);
  return new Unknown();
}

/** What `...value` adds to a list. The items of a list that is one of several may or may not be there. */
export function spreadItems(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  return choicesOf(value).flatMap((choice) =>
    Array.isArray(choice) ? choice.map((item) => oneOf([item, undefined])) : [choice],
  );
}

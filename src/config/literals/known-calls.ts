import path from 'node:path';
import { fileURLToPath } from 'node:url';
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

/** Shared ESLint configs that are called with options, whose `ignores` are global, and then with more blocks. */
const ESLINT_FACTORY = /^(?:@antfu\/eslint-config|neostandard)$/;
/** What `withNuxt` comes from. Nuxt writes that file later, and it takes blocks. */
export const NUXT_CONFIG = '@nuxt/eslint';

/** A function of the config, as the evaluator holds it. */
export type Closure = (...args: unknown[]) => unknown;

export function isClosure(value: unknown): value is Closure {
  return typeof value === 'function';
}

export function invoke(callee: unknown, args: unknown[]): unknown {
  return isClosure(callee) ? callee(...args) : callHelper(callee, args);
}

/** The result of a helper that configs commonly call, from any package or global. Unknown for the rest. */
function callHelper(callee: unknown, args: unknown[]): unknown {
  const { module, name } = callee instanceof Unknown ? callee.clues : {};
  const [first, ...rest] = args;
  const isText = args.every((arg) => typeof arg === 'string');
  const isEslintWrapper = name === 'config' && module === 'typescript-eslint';
  if (isEslintWrapper || /^define\w*Config\w*$/.test(name ?? '')) return rest.length > 0 ? args : first;
  if (name === 'globalIgnores') return { ignores: first };
  if (ESLINT_FACTORY.test(module ?? '') && isRecord(first))
    return [new Unknown({ module }), { ignores: first.ignores }, ...rest];
  if (module === NUXT_CONFIG) return [new Unknown({ module }), ...args];
  if (name === 'config' && module === '@eslint/eslintrc' && isRecord(first)) return fromEslintrc(first);
  if (name === 'concat' || name === 'append') return [new Unknown({ module }), ...args.flat()];
  if (module === 'Object' && name === 'freeze') return first;
  if (module === 'Object' && name === 'assign' && isRecord(first)) return rest.reduce(spreadInto, first);
  if (module === 'require' && name === 'resolve') return first;
  if (module === 'path' && isText && (name === 'join' || name === 'resolve')) return path.join(...args);
  if (module === 'path' && isText && name === 'dirname') return path.dirname(String(first));
  if (module === 'URL' && isText && URL.canParse(args[0]!, args[1])) return new URL(args[0]!, args[1]).href;
  if (name === 'fileURLToPath' && isText && String(first).startsWith('file:'))
    return fileURLToPath(String(first));
  return new Unknown({ module, name, args });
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

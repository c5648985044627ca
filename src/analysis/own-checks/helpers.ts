import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { mentionsOf } from '../../source/node-index.js';
import { isWriteTarget } from '../scope/bindings.js';
import { type Origin, originOf } from '../scope/origins.js';
import { accessedName, accessKeyedBy, isAccess } from '../syntax/nodes.js';
import { replacesMember } from './overrides.js';

/**
 * How a library's `has` differs from `Object.hasOwn`:
 * - exact: not at all.
 * - underscore: answers false for null, and reads an array as a path.
 * - lodash: also reads dots and brackets as a path, and counts an array's holes as present.
 * - khas: looks inside Maps and Sets.
 */
export type Flavour = 'exact' | 'underscore' | 'lodash' | 'khas';

/** Modules whose default export is the function. */
const SINGLE_FUNCTIONS: [RegExp, Flavour][] = [
  [/^(?:has|hasown|object\.hasown|has-own-prop)$/, 'exact'],
  [/^(?:lodash\.has|lodash(?:-es)?\/has(?:\.js)?)$/, 'lodash'],
  [/^underscore\/(?:modules|cjs|amd)\/has(?:\.js)?$/, 'underscore'],
];

/** Modules that have it as `has`. */
const LIBRARIES: [RegExp, Flavour][] = [
  [/^lodash(?:-es)?(?:\/(?:object|lodash)(?:\.js)?)?$/, 'lodash'],
  [/^underscore$/, 'underscore'],
];

function lookUp(table: [RegExp, Flavour][], module: string): Flavour | undefined {
  return table.find(([pattern]) => pattern.test(module))?.[1];
}

export function isHelperModule(module: string): boolean {
  return module === 'khas' || !!lookUp(SINGLE_FUNCTIONS, module) || !!lookUp(LIBRARIES, module);
}

export function helperFlavourOf(callee: ts.Expression): Flavour | undefined {
  const origin = originOf(callee);
  return origin && flavourOf(origin);
}

export function flavourOf({ module, path }: Origin): Flavour | undefined {
  if (module === undefined) return undefined;
  const member = (path[0] === 'default' ? path.slice(1) : path).join('.');
  if (module === 'khas') return 'khas';
  if (member === '') return lookUp(SINGLE_FUNCTIONS, module);
  return member === 'has' ? lookUp(LIBRARIES, module) : undefined;
}

/** Whether the file replaces a library's `has`, by assignment, with a stub or through `mixin`. */
export const replacesHelper = memoize((tree: ts.SourceFile): boolean =>
  mentionsOf(tree, 'has').some((name) => {
    const access = accessKeyedBy(name);
    if (access) return isWriteTarget(access) && helperFlavourOf(access) !== undefined;
    const { parent } = name;
    if (ts.isCallExpression(parent) && parent.arguments[1] === name)
      return replacesMember(parent) && isHelperModule(originOf(parent.arguments[0]!)?.module ?? '');
    const call = ts.isObjectLiteralElement(parent) && parent.name === name ? parent.parent.parent : undefined;
    return (
      !!call &&
      ts.isCallExpression(call) &&
      isAccess(call.expression) &&
      accessedName(call.expression) === 'mixin'
    );
  }),
);

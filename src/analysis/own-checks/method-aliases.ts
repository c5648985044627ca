import { ts } from '../../base/compiler.cjs';
import { definitionOf } from '../imports/definitions.js';
import type { ModuleLoader } from '../imports/modules.js';
import { originOf } from '../scope/origins.js';
import { lastNameOf, unwrap } from '../syntax/nodes.js';
import { rootOf } from '../syntax/references.js';
import { holdersOfMethod } from './holders.js';
import { isBuiltInMethod, isBuiltInName, overrideIn } from './overrides.js';

/** The names that an alias of the method usually goes by. */
export const ALIAS_NAME = /^_*hasOwn(?:Prop(?:erty)?)?$/;
/** These are too common to mean anything, except as the name of an import that is borrowed, or guards a loop. */
const SHORT_NAME = /^_*(?:has|owns?|hop|hasProp)$/i;

/** Whether an expression is the built-in `hasOwnProperty`. `maybe` is for what only looks like it. */
export function isTheMethod(expression: ts.Expression, load?: ModuleLoader): 'yes' | 'maybe' | 'no' {
  const node = unwrap(expression);
  if (isBuiltInMethod(node)) return 'yes';
  const isImported = originOf(node)?.module !== undefined;
  const found = isImported && load ? definitionOf(node, load) : undefined;
  if (found?.origin && found.origin.module === undefined && isBuiltInName(found.origin.path.join('.'))) {
    const isOverridden = overrideIn(found.node.getSourceFile());
    return !isOverridden && !loadsInPlace(node) && found.isCertain() ? 'yes' : 'maybe';
  }
  const isUntraced = isImported && (!found || !!found.origin);
  const name = lastNameOf(node);
  return ALIAS_NAME.test(name) ||
    (isUntraced && SHORT_NAME.test(name)) ||
    holdersOfMethod(node.getSourceFile()).has(node)
    ? 'maybe'
    : 'no';
}

/** In `require('./util').own.call(o, k)`, the module's loading would go with the callee. */
export function loadsInPlace(callee: ts.Expression): boolean {
  return ts.isCallExpression(rootOf(callee)) && originOf(callee)?.module !== undefined;
}

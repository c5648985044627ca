import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignment, mentionsOf } from '../../source/node-index.js';
import { definitionOf } from '../imports/definitions.js';
import type { ModuleLoader } from '../imports/modules.js';
import { originOf } from '../scope/origins.js';
import { alternativesOf, declaredName, isAccess, isWrapper, lastNameOf, unwrap } from '../syntax/nodes.js';
import { rootOf } from '../syntax/references.js';
import { isBuiltInMethod, isBuiltInName, METHOD, overrideIn } from './overrides.js';

/** The names that an alias of the method usually goes by. */
export const ALIAS_NAME = /^_*hasOwn(?:Prop(?:erty)?)?$/;
/** These are too common to mean anything, except as the name of an import that is borrowed, or guards a loop. */
const SHORT_NAME = /^_*(?:has|owns?|hop|hasProp)$/i;

/** Whether an expression is the built-in `hasOwnProperty`. `maybe` is for what only looks like it. */
export function isTheMethod(expression: ts.Expression, load?: ModuleLoader): 'yes' | 'maybe' | 'no' {
  const node = unwrap(expression);
  if (isBuiltInMethod(node)) return 'yes';
  const origin = originOf(node);
  // `Cache.prototype.has` is a namesake.
  const isImported = origin?.module !== undefined && !origin.path.includes('prototype');
  const found = isImported && load ? definitionOf(node, load) : undefined;
  if (found?.origin && found.origin.module === undefined && isBuiltInName(found.origin.path.join('.'))) {
    const isOverridden = overrideIn(found.node.getSourceFile());
    return !isOverridden && !loadsInPlace(node) && found.isCertain() ? 'yes' : 'maybe';
  }
  const isUntraced = isImported && !!load && (!found || !!found.origin);
  return isNamedLikeMethod(node) || (isUntraced && SHORT_NAME.test(lastNameOf(node))) ? 'maybe' : 'no';
}

export function isNamedLikeMethod(node: ts.Expression): boolean {
  return ALIAS_NAME.test(lastNameOf(node)) || holdersOfMethod(node.getSourceFile()).has(lastNameOf(node));
}

/** The names of the variables and members that the file may give `hasOwnProperty` to. Scopes are not told apart. */
const holdersOfMethod = memoize(
  (tree: ts.SourceFile): Set<string> => new Set(mentionsOf(tree, METHOD).flatMap(namesGiven).filter(Boolean)),
);

function namesGiven({ parent }: ts.Node): string[] {
  if (isAssignment(parent)) return [lastNameOf(parent.left), ...namesGiven(parent)];
  if (ts.hasOnlyExpressionInitializer(parent)) return [declaredName(parent.name) ?? ''];
  return isAccess(parent) || isWrapper(parent) || alternativesOf(parent).length > 0 ? namesGiven(parent) : [];
}

/** In `require('./util').own.call(o, k)`, the module's loading would go with the callee. */
export function loadsInPlace(callee: ts.Expression): boolean {
  return ts.isCallExpression(rootOf(callee)) && originOf(callee)?.module !== undefined;
}

import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { mentionsOf } from '../../source/node-index.js';
import { isInert } from '../effects/effects.js';
import { bindingOf } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import { comparisonOf, isUsedAsCondition } from '../syntax/conditions.js';
import {
  accessedName,
  accessKeyedBy,
  callOf,
  isAccess,
  isLogical,
  returnedValue,
  unwrap,
  withWrappers,
} from '../syntax/nodes.js';

interface Search {
  node: ts.Expression;
  key: ts.Expression;
  negated?: boolean;
  /** Set when the search gives a number that the code goes on to use. */
  isFinal?: boolean;
}

interface KeySearch extends Search {
  object: ts.Expression;
  /** `Object.keys` or `Object.getOwnPropertyNames`. */
  lister: ts.Expression;
  /** The call that searches the list. */
  call: ts.CallExpression;
}

/** Searches for one key in `Object.keys(o)` or `Object.getOwnPropertyNames(o)`. */
export const keySearchesIn = memoize((tree: ts.SourceFile): KeySearch[] => {
  const listings = ['keys', 'getOwnPropertyNames']
    .flatMap((name) => mentionsOf(tree, name))
    .flatMap((name) => callOf(accessKeyedBy(name) ?? name) ?? []);
  return listings.flatMap((listing) => {
    const access = withWrappers(listing).parent;
    const call = isAccess(access) && unwrap(access.expression) === listing ? callOf(access) : undefined;
    const search = call && searchBy(call, accessedName(access));
    const [object, extra] = listing.arguments;
    if (!search || !object || extra || ts.isSpreadElement(object)) return [];
    const lister = listing.expression;
    const isBuiltIn = /^Object\.(?:keys|getOwnPropertyNames)$/.test(globalNameOf(lister) ?? '');
    return isBuiltIn ? [{ ...search, object, lister, call }] : [];
  });
});

function searchBy(call: ts.CallExpression, method: string | undefined): Search | undefined {
  const [argument, extra] = call.arguments;
  if (!argument || extra || ts.isSpreadElement(argument)) return undefined;
  if (method === 'includes') return { node: call, key: argument };
  if (method === 'indexOf') return indexTest(call, argument);
  const key = method === 'some' ? comparedKey(argument) : undefined;
  return key && { node: call, key };
}

const FOUND = /^(?:i(?:!==?-1|>-1|>=0)|-1(?:!==?|<)i|0<=i)$/;
const MISSING = /^(?:i(?:===?-1|<0|<=-1)|-1===?i|0>i)$/;

function indexTest(call: ts.CallExpression, key: ts.Expression): Search | undefined {
  const node = withWrappers(call).parent;
  // An operand of `||` may be its result too.
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.TildeToken)
    return { node, key, isFinal: !isUsedAsCondition(node) || isLogical(withWrappers(node).parent) };
  if (!ts.isBinaryExpression(node)) return undefined;
  const spell = (side: ts.Expression): string =>
    unwrap(side) === call ? 'i' : side.getText().replace(/\s/g, '');
  const test = spell(node.left) + node.operatorToken.getText() + spell(node.right);
  return FOUND.test(test) || MISSING.test(test) ? { node, key, negated: MISSING.test(test) } : undefined;
}

/** `key` in `(name) => name === key`. */
function comparedKey(callback: ts.Expression): ts.Expression | undefined {
  if (!ts.isArrowFunction(callback) && !ts.isFunctionExpression(callback)) return undefined;
  const [parameter, extra] = callback.parameters;
  const result = returnedValue(callback);
  const comparison = result && comparisonOf({ test: unwrap(result), holds: true });
  if (!parameter || extra || !ts.isIdentifier(parameter.name) || parameter.dotDotDotToken) return undefined;
  const [use, another] = bindingOf(parameter.name).references;
  if (!comparison?.equal || !comparison.strict || another) return undefined;
  const other = comparison.sides.find(([side]) => side === use)?.[1];
  const key = other && (withWrappers(other) as ts.Expression);
  const movesOut =
    key && isInert(key) && (ts.isArrowFunction(callback) || !/\b(?:this|arguments)\b/.test(key.getText()));
  return movesOut ? key : undefined;
}

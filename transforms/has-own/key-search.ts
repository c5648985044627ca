import { isInert } from '../../src/analysis/effects/effects.js';
import { bindingOf } from '../../src/analysis/scope/bindings.js';
import { globalNameOf } from '../../src/analysis/scope/origins.js';
import { isUsedAsCondition } from '../../src/analysis/syntax/conditions.js';
import {
  accessedName,
  accessKeyedBy,
  callOf,
  isAccess,
  isBinary,
  isLogical,
  returnedValue,
  unwrap,
  withWrappers,
} from '../../src/analysis/syntax/nodes.js';
import { isSameExpression } from '../../src/analysis/syntax/references.js';
import { isShownString } from '../../src/analysis/syntax/strings.js';
import { ts } from '../../src/base/compiler.cjs';
import { mentionsOf } from '../../src/source/node-index.js';
import type { Context } from '../transform.js';
import { rebuildAround, type LegacyCheck } from './call.js';
import { trackingOf } from './reactivity.js';

interface KeySearch {
  node: ts.Expression;
  key: ts.Expression;
  negated?: boolean;
  /** Set when the search gives a number that the code goes on to use. */
  isFinal?: boolean;
}

/** Searches for one key in `Object.keys(o)` or `Object.getOwnPropertyNames(o)`. */
export function keySearches(tree: ts.SourceFile, context: Context): LegacyCheck[] {
  const listings = ['keys', 'getOwnPropertyNames']
    .flatMap((name) => mentionsOf(tree, name))
    .flatMap((name) => callOf(accessKeyedBy(name) ?? name) ?? []);
  return listings.flatMap((listing) => {
    const access = withWrappers(listing).parent;
    const call = isAccess(access) && unwrap(access.expression) === listing ? callOf(access) : undefined;
    const search = call && searchBy(call, accessedName(access));
    const [object, extra] = listing.arguments;
    if (!search || !object || extra || ts.isSpreadElement(object)) return [];
    const lister = globalNameOf(listing.expression);
    if (lister !== 'Object.keys' && lister !== 'Object.getOwnPropertyNames') return [];
    const { node, key, negated, isFinal } = search;
    const isExact = lister !== 'Object.keys' && isInert(key) && isShownString(key);
    const edits: LegacyCheck['edits'] = () => rebuildAround(node, { object, key, call, negated });
    const obstacles: LegacyCheck['obstacles'] = [
      isExact && !isFinal ? undefined : { reason: 'key-search', isFinal },
      trackingOf(object, key, context),
    ];
    return [{ node, obstacles, edits, removes: [listing.expression] }];
  });
}

function searchBy(call: ts.CallExpression, method: string | undefined): KeySearch | undefined {
  const [argument, extra] = call.arguments;
  if (!argument || extra || ts.isSpreadElement(argument)) return undefined;
  if (method === 'includes') return { node: call, key: argument };
  if (method === 'indexOf') return indexTest(call, argument);
  const key = method === 'some' ? comparedKey(argument) : undefined;
  return key && { node: call, key };
}

const FOUND = /^(?:i(?:!==?-1|>-1|>=0)|-1(?:!==?|<)i|0<=i)$/;
const MISSING = /^(?:i(?:===?-1|<0|<=-1)|-1===?i|0>i)$/;

function indexTest(call: ts.CallExpression, key: ts.Expression): KeySearch | undefined {
  const node = withWrappers(call).parent;
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.TildeToken)
    return { node, key, isFinal: !isOnlyTested(node) };
  if (!ts.isBinaryExpression(node)) return undefined;
  const spell = (side: ts.Expression): string =>
    unwrap(side) === call ? 'i' : side.getText().replace(/\s/g, '');
  const test = spell(node.left) + node.operatorToken.getText() + spell(node.right);
  return FOUND.test(test) || MISSING.test(test) ? { node, key, negated: MISSING.test(test) } : undefined;
}

/** The left side of `||` is also its result, unless the whole is only tested. */
function isOnlyTested(value: ts.Node): boolean {
  const { parent } = withWrappers(value);
  return isLogical(parent) ? isOnlyTested(parent) : isUsedAsCondition(value);
}

/** `key` in `(name) => name === key`. */
function comparedKey(callback: ts.Expression): ts.Expression | undefined {
  if (!ts.isArrowFunction(callback) && !ts.isFunctionExpression(callback)) return undefined;
  const [parameter, extra] = callback.parameters;
  const result = returnedValue(callback);
  const test = result && unwrap(result);
  if (!parameter || extra || !ts.isIdentifier(parameter.name) || parameter.dotDotDotToken) return undefined;
  if (
    !test ||
    !isBinary(test, ts.SyntaxKind.EqualsEqualsEqualsToken) ||
    bindingOf(parameter.name).references.length !== 1
  )
    return undefined;
  const key = isSameExpression(test.left, parameter.name)
    ? test.right
    : isSameExpression(test.right, parameter.name)
      ? test.left
      : undefined;
  const movesOut =
    key && isInert(key) && (ts.isArrowFunction(callback) || !/\b(?:this|arguments)\b/.test(key.getText()));
  return movesOut ? key : undefined;
}

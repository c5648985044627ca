import { countLeading, groupBy, memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { indexOf, isIncrement } from '../../source/node-index.js';
import { isWriteTarget } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import { accessedName, descendants, isAccess, keyNodeOf, lastNameOf, unwrap } from '../syntax/nodes.js';

/** Code that changes an object's keys or values. `key` is missing when it may touch any. */
export interface Mutation {
  node: ts.Node;
  object: ts.Expression;
  key?: ts.Expression;
}

/** Methods that can leave an array or a Storage without one of its keys. */
const REMOVING_METHOD = /^(?:pop|shift|splice|unshift|sort|reverse|copyWithin|removeItem|clear)$/;
const WRITING_FUNCTION =
  /^(?:Object\.(?:assign|definePropert(?:y|ies)|setPrototypeOf)|Reflect\.(?:set|defineProperty))$/;

const inSourceOrder = (a: Mutation, b: Mutation): number => a.node.pos - b.node.pos;

export const removalsIn = memoize((tree: ts.SourceFile): Mutation[] => {
  const { deletes, calls } = indexOf(tree);
  const deleted = deletes.flatMap((node) => {
    const target = unwrap(node.expression);
    return isAccess(target) ? [{ node, object: target.expression, key: keyNodeOf(target) }] : [];
  });
  const truncated = propertyWritesIn(tree).filter(({ node }) => accessedName(node) === 'length');
  return [...deleted, ...truncated, ...calls.filter(ts.isCallExpression).flatMap(removalByCall)].sort(
    inSourceOrder,
  );
});

function removalByCall(node: ts.CallExpression): Mutation[] {
  const callee = unwrap(node.expression);
  const [first, second] = node.arguments;
  const name = lastNameOf(callee);
  if (name === 'deleteProperty' || name === 'unset')
    return first ? [{ node, object: first, key: second }] : [];
  if (!isAccess(callee)) return [];
  if (REMOVING_METHOD.test(name))
    return [{ node, object: callee.expression, key: name === 'removeItem' ? first : undefined }];
  const isBorrowed =
    /^(?:call|apply)$/.test(name) && REMOVING_METHOD.test(accessedName(unwrap(callee.expression)) ?? '');
  return isBorrowed && first ? [{ node, object: first }] : [];
}

export const propertyWritesIn = memoize((tree: ts.SourceFile): Mutation[] => {
  const { assignments, calls, unaries } = indexOf(tree);
  const targets = [
    ...assignments.flatMap(({ left }) => (isAccess(unwrap(left)) ? [unwrap(left)] : descendants(left))),
    ...unaries.filter(isIncrement).map(({ operand }) => unwrap(operand)),
  ];
  const assigned = targets.flatMap((node) =>
    isAccess(node) && isWriteTarget(node) ? [{ node, object: node.expression, key: keyNodeOf(node) }] : [],
  );
  const called = calls.filter(ts.isCallExpression).flatMap((node) => {
    const isWriter =
      /^(?:assign|define|set)/.test(accessedName(node.expression) ?? '') &&
      WRITING_FUNCTION.test(globalNameOf(node.expression) ?? '');
    return isWriter && node.arguments[0] ? [{ node, object: node.arguments[0] }] : [];
  });
  return [...assigned, ...called].sort(inSourceOrder);
});

export function mutationsWithin(
  mutations: readonly Mutation[],
  { pos, end }: ts.ReadonlyTextRange,
): Mutation[] {
  return mutations.slice(
    countLeading(mutations, ({ node }) => node.pos < pos),
    countLeading(mutations, ({ node }) => node.pos < end),
  );
}

/** Every write and deletion of a property, in source order, and the same by `changedName`. */
export const propertyChangesIn = memoize(
  (tree: ts.SourceFile): { all: Mutation[]; byName: Map<string | undefined, Mutation[]> } => {
    const all = [
      ...propertyWritesIn(tree),
      ...removalsIn(tree).filter(({ node, key }) => key && !isAccess(node)),
    ];
    return { all: all.sort(inSourceOrder), byName: groupBy(all, changedName) };
  },
);

/** Undefined where the key is computed, or a call makes the change. */
export function changedName({ node }: Mutation): string | undefined {
  return accessedName(ts.isDeleteExpression(node) ? unwrap(node.expression) : node);
}

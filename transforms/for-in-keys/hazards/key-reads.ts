import { assignedValue, type Binding, bindingOf } from '../../../src/analysis/scope/bindings.js';
import { isNamedElsewhere } from '../../../src/analysis/scope/visibility.js';
import { contains, functionOf, isBinary, isDeferred, isLoop } from '../../../src/analysis/syntax/nodes.js';
import { memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { holding, union } from '../../../src/source/range.js';

/** After the loop, the old key variable may hold an inherited key where the new one holds the last own key. */
export function isKeyReadAfter(loop: ts.ForInStatement, key: ts.Identifier): boolean {
  const binding = bindingOf(key);
  if (binding.scope && contains(loop, binding.scope)) return false;
  const readers = loopsReading(binding);
  return (
    isNamedElsewhere(binding) ||
    readers.has(undefined) ||
    !!ts.findAncestor(loop.parent, (outer) => readers.has(outer))
  );
}

/** For each read of a variable, the loop around it whose header sets it. Undefined stands for a read with none. */
const loopsReading = memoize(({ references, writes }: Binding): Set<ts.Node | undefined> => {
  const setters = new Set(writes.map(loopStartedBy));
  // A loop in another function can run at any time, such as in the middle of this one.
  if (new Set(writes.map(functionOf)).size > 1) return new Set([undefined]);
  const loopAround = (read: ts.Node): ts.Node | undefined =>
    ts.findAncestor(read, (node) =>
      isDeferred(node) ? 'quit' : setters.has(node.parent) && runsAfterStart(node),
    )?.parent;
  return new Set(references.filter((name) => !assignedValue(name) && !loopStartedBy(name)).map(loopAround));
});

/** The loop of `for (key in …)`, `for (key of …)` or `for (key = 0, …; ; )`, with or without a `var`. */
function loopStartedBy(write: ts.Identifier): ts.Node | undefined {
  let node = assignedValue(write) || ts.isVariableDeclaration(write.parent) ? write.parent : write;
  while (isBinary(node.parent, ts.SyntaxKind.CommaToken) || ts.isVariableDeclarationList(node.parent))
    node = node.parent;
  return isLoop(node.parent) && (node.parent as ts.ForStatement).initializer === node
    ? node.parent
    : undefined;
}

function runsAfterStart(part: ts.Node): boolean {
  const { initializer, expression } = part.parent as ts.ForInStatement;
  return part !== initializer && part !== expression;
}

/** Whether code outside all loops that declare a `var` key relies on one of them to declare it. */
export const needsLoopToDeclare = memoize(({ declarations, references }: Binding): boolean => {
  const owners = declarations.map((name) => name.parent.parent.parent);
  if (owners.length === 0 || !owners.every(ts.isForInStatement)) return false;
  const loops = union(owners.map(({ pos, end }) => ({ start: pos, end })));
  return references.some(({ end }) => !holding(loops, end - 1));
});

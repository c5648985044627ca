import { assignedValue, type Binding, bindingOf } from '../../../src/analysis/scope/bindings.js';
import { isNamedElsewhere } from '../../../src/analysis/scope/visibility.js';
import {
  contains,
  functionOf,
  isBinary,
  isDeferred,
  isLoop,
  withWrappers,
} from '../../../src/analysis/syntax/nodes.js';
import { append, countLeading, memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { holding, type Range, union } from '../../../src/source/range.js';

/** After the loop, the old key variable may hold an inherited key where the new one holds the last own key. */
export function isKeyReadAfter(loop: ts.ForInStatement, key: ts.Identifier): boolean {
  const binding = bindingOf(key);
  if (binding.scope && contains(loop, binding.scope)) return false;
  if (isNamedElsewhere(binding)) return true;
  return !!holding(observedSpans(binding), loop.initializer.pos);
}

/** The stretches of code from which a value given to the variable may reach one of its reads. */
const observedSpans = memoize((binding: Binding): Range[] => {
  const resets = resetsOf(binding);
  const home = binding.declarations[0] && functionOf(binding.declarations[0]);
  const writes = new Set(binding.writes);
  const reads = binding.references.filter((name) => !writes.has(name) || !overwrites(name));
  // A loop in a nested function can run at any time, wherever it is written.
  const staysHome = binding.writes.every((write) => functionOf(write) === home);
  return union(reads.map((read) => spanSeenBy(read, resets, staysHome ? home : undefined)));
});

/** Walks out from a read to the nearest write that must run before it. */
function spanSeenBy(read: ts.Node, resets: Map<ts.Node, ts.Node[]>, home: ts.Node | undefined): Range {
  let end = read.pos;
  for (let child = read; child.parent && child !== home; child = child.parent) {
    const { parent } = child;
    const candidates = resets.get(parent) ?? [];
    const reset = candidates[countLeading(candidates, (write) => write.end <= child.pos) - 1];
    const isLoopSource =
      (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) && child === parent.expression;
    if (reset && !isLoopSource) return { start: reset.end, end: Math.min(end, parent.end) };
    if (isLoop(parent)) end = Math.max(end, parent.end);
    if (isDeferred(parent) && parent !== home) end = Infinity;
  }
  return { start: 0, end: home ? end : Infinity };
}

function overwrites(write: ts.Identifier): boolean {
  const { parent } = withWrappers(write);
  return !!assignedValue(write) || ts.isForInStatement(parent) || ts.isForOfStatement(parent);
}

/** For each block or loop, the writes that surely run before the code after them in it. */
function resetsOf({ writes }: Binding): Map<ts.Node, ts.Node[]> {
  const resets = new Map<ts.Node, ts.Node[]>();
  for (const write of writes) {
    const whole = unconditionalWhole(write);
    const owner = whole?.parent;
    if (!whole || !owner) continue;
    if (ts.isExpressionStatement(owner) || ts.isVariableStatement(owner)) {
      if ('statements' in owner.parent) append(resets, owner.parent, owner);
    } else if (isLoop(owner) && 'initializer' in owner && owner.initializer === whole) {
      append(resets, owner, whole);
    }
  }
  return resets;
}

/** The declaration list or comma expression that cannot run without making the write. */
function unconditionalWhole(write: ts.Identifier): ts.Node | undefined {
  if (ts.isVariableDeclaration(write.parent) || ts.isBindingElement(write.parent)) {
    return ts.findAncestor(write, ts.isVariableDeclarationList);
  }
  if (!overwrites(write)) return undefined;
  let node = assignedValue(write) ? withWrappers(write).parent : write;
  while (isBinary(node.parent, ts.SyntaxKind.CommaToken)) node = node.parent;
  return node;
}

/** Whether code outside all loops that declare a `var` key relies on one of them to declare it. */
export const needsLoopToDeclare = memoize(({ declarations, references }: Binding): boolean => {
  const owners = declarations.map((name) => name.parent.parent.parent);
  if (owners.length === 0 || !owners.every(ts.isForInStatement)) return false;
  const loops = union(owners.map(({ pos, end }) => ({ start: pos, end })));
  return references.some(({ end }) => !holding(loops, end - 1));
});

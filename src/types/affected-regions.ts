import { isFunction } from '../analysis/effects/functions.js';
import { descendants, nodesAt, twinIn } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { Revision } from '../editing/text/revision.js';
import type { Source } from '../source/parse.js';
import type { Range } from '../source/range.js';
import type { Checked } from './diagnostics.js';

// How far the effect of edits on types can reach. An edit in a function's body shows outside it only through the
// type of its result, so while that stays the same, nothing else needs checking.

type Sealed = ts.FunctionLikeDeclaration & { body: ts.Node };

/** The statements and class members that hold all effects of the edits; undefined if only the whole file does. */
export function regionsAffected(
  revision: Revision,
  checked: (source: Source) => Checked,
): Record<'before' | 'after', ts.Node[]> | undefined {
  // In JavaScript an assignment anywhere can declare a member or an export.
  if (revision.before.dialect === 'js') return undefined;
  const regions = { before: [] as ts.Node[], after: [] as ts.Node[] };
  for (const before of new Set(revision.edits.map((edit) => functionAround(revision.before.tree, edit)))) {
    const after = before && counterpartOf(before, revision);
    if (!after) return undefined;
    const [old, now] = before.type
      ? []
      : [signatureOf(before, checked(revision.before)), signatureOf(after, checked(revision.after))];
    if (old !== now || (old && descendants(before).some(hidesType))) return undefined;
    regions.before.push(ts.findAncestor(before, isRegion)!);
    regions.after.push(ts.findAncestor(after, isRegion)!);
  }
  return regions;
}

/** A signature shows a local class, or the type of a local variable, by a name that stays the same. */
function hidesType(node: ts.Node): boolean {
  return ts.isClassLike(node) || ts.isTypeQueryNode(node);
}

/** The innermost sealed function that has the range in its body. A class shows more than a function's result does. */
function functionAround(tree: ts.SourceFile, { start, end }: Range): Sealed | undefined {
  const found = nodesAt(tree, start).findLast(
    (node) => ts.isClassLike(node) || (isSealed(node) && node.body.pos <= start && end <= node.body.end),
  );
  return found && isSealed(found) ? found : undefined;
}

/**
 * A function whose body shows outside only through its result. A constructor is not one, as it gives fields their types.
 * Nor is a function in an expression, which is typed as a part of that.
 */
function isSealed(node: ts.Node): node is Sealed {
  if (!isFunction(node) || !node.body || ts.isConstructorDeclaration(node)) return false;
  return isRegion(node) || ts.isVariableDeclaration(node.parent) || ts.isPropertyDeclaration(node.parent);
}

/** Finds a function again after the edits, none of which covers its start. */
function counterpartOf(old: Sealed, revision: Revision): Sealed | undefined {
  const start = revision.newOffset(old.getStart()) ?? -1;
  return nodesAt(revision.after.tree, start).find(
    (node): node is Sealed => node.kind === old.kind && node.getStart() === start,
  );
}

function signatureOf(node: Sealed, { program, tree }: Checked): string {
  const checker = program.getTypeChecker();
  const signature = checker.getSignatureFromDeclaration(twinIn<Sealed>(tree, node)!)!;
  return checker.signatureToString(signature, undefined, ts.TypeFormatFlags.NoTruncation);
}

function isRegion(node: ts.Node): boolean {
  return ts.isStatement(node) || (ts.isClassElement(node) && ts.isClassLike(node.parent));
}

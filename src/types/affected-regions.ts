// How far the effect of edits on types can reach. An edit in a function's body shows outside it only through the
// type of its result, so while that stays the same, nothing else needs checking.
import { callOf, nodesAt, rangeOf, twinIn } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { Revision } from '../editing/text/revision.js';
import type { Source } from '../source/parse.js';
import type { Range } from '../source/range.js';
import type { Checked } from './checked.js';
import { Comparison } from './comparison.js';
import { problemsWithin } from './diagnostics.js';
import { type Shape, Shapes } from './shapes.js';

type Sealed = ts.FunctionLikeDeclaration & { body: ts.Node };

/** Something of the file before the edits, and after them. */
export interface Versions<T> {
  before: T;
  after: T;
}

/** The statements and class members that hold all effects of the edits; undefined if only the whole file does. */
export function regionsAffected(
  revision: Revision,
  checked: (source: Source) => Checked,
): Versions<ts.Node[]> | undefined {
  // In JavaScript an assignment anywhere can declare a member or an export.
  if (revision.before.dialect === 'js') return undefined;
  const reached: Versions<Sealed>[] = [];
  let functions = revision.edits.map((edit) => functionAround(revision.before.tree, edit));
  while (functions.length > 0) {
    const pairs = [...new Set(functions)].map((before) => ({
      before,
      after: before && counterpartOf(before, revision),
    }));
    if (!pairs.every((pair): pair is Versions<Sealed> => !!pair.after)) return undefined;
    for (const pair of pairs) reached.push(pair);
    const inferred = pairs.filter(({ before }) => !before.type);
    const changed = withChangedResult(inferred, (version) => checked(revision[version]));
    functions = changed.map(({ before }) => functionAround(revision.before.tree, rangeOf(before)));
  }
  return {
    before: regionsOf(reached.map(({ before }) => before)),
    after: regionsOf(reached.map(({ after }) => after)),
  };
}

/** The innermost sealed function that has the range in its body. */
function functionAround(tree: ts.SourceFile, { start, end }: Range): Sealed | undefined {
  return nodesAt(tree, start)
    .filter(isSealed)
    .findLast(({ body }) => body.pos <= start && end <= body.end);
}

/**
 * A function whose body shows outside only through its result. A constructor is not one, as it gives fields their types.
 * Nor is a function that is called on the spot, as narrowing passes through it.
 */
function isSealed(node: ts.Node): node is Sealed {
  const hasBody = ts.isFunctionLike(node) && !!(node as ts.FunctionLikeDeclaration).body;
  return hasBody && !ts.isConstructorDeclaration(node) && !callOf(node);
}

/** Finds a function again after the edits, none of which covers its start. */
function counterpartOf(old: Sealed, revision: Revision): Sealed | undefined {
  const start = revision.newOffset(old.getStart()) ?? -1;
  return nodesAt(revision.after.tree, start).find(
    (node): node is Sealed => node.kind === old.kind && node.getStart() === start,
  );
}

function withChangedResult(
  pairs: Versions<Sealed>[],
  checked: (version: keyof Versions<unknown>) => Checked,
): Versions<Sealed>[] {
  if (pairs.length === 0) return [];
  // The result of a callback is inferred as part of its call, so that is checked first.
  for (const version of ['before', 'after'] as const)
    problemsWithin(checked(version), regionsOf(pairs.map((pair) => pair[version]).filter(takesContext)));
  return pairs.filter((pair) => {
    const [before, after] = [
      resultOf(pair.before, checked('before')),
      resultOf(pair.after, checked('after')),
    ];
    return new Comparison(before.shapes, after.shapes).differences(before.shape, after.shape)?.length !== 0;
  });
}

function takesContext(node: Sealed): boolean {
  const isInitializer = ts.isVariableDeclaration(node.parent) || ts.isPropertyDeclaration(node.parent);
  return !isInitializer && !isRegion(node);
}

function resultOf(node: Sealed, { program, tree }: Checked): { shapes: Shapes; shape: Shape } {
  const twin = twinIn<Sealed>(tree, node)!;
  const shapes = new Shapes(program.getTypeChecker(), twin);
  return { shapes, shape: shapes.ofResult(shapes.checker.getSignatureFromDeclaration(twin)!) };
}

function regionsOf(functions: readonly Sealed[]): ts.Node[] {
  return [...new Set(functions.map((node) => ts.findAncestor(node, isRegion)!))];
}

function isRegion(node: ts.Node): boolean {
  return ts.isStatement(node) || (ts.isClassElement(node) && ts.isClassLike(node.parent));
}

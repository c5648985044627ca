import { type Context, hold, type Outcome, type Rewrite, type Site } from '../../transforms/transform.js';
import { variablesIn } from '../analysis/effects/effects.js';
import { isFunction } from '../analysis/effects/functions.js';
import { bindingOf } from '../analysis/scope/bindings.js';
import { withWrappers } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { commentsAbove, commentsOf, textOf } from '../editing/comments/comments.js';
import { linesOf } from '../editing/layout/whitespace.js';
import type { Source } from '../source/parse.js';
import { overlapping, type Range } from '../source/range.js';

const LINES_ABOVE = 5;

/** Holds a rewrite where a comment on its site or on its function names the new form: the author knew that form. */
export function unlessDeliberate(
  source: Source,
  rewrite: Rewrite,
  newForm: RegExp,
  context: Context,
): Outcome[] {
  const comments = [...rewrite.sites.map(({ node }) => node), ...declarationsBehind(rewrite)].flatMap(
    (node) => commentsOn(source, node),
  );
  if (!comments.some((comment) => newForm.test(textOf(source, comment)))) return [rewrite];
  if (!rewrite.sites.every(({ node }) => context.allows('deliberate', node)))
    return rewrite.sites.map(({ node }) => ({ ...hold(node, 'deliberate'), liftedBy: ['deliberate'] }));
  const sites = rewrite.sites.map((site): Site => ({
    ...site,
    differences: [...(site.differences ?? []), 'deliberate'],
  }));
  return [{ ...rewrite, sites }];
}

/** An alias such as `own` in `own.call(o, k)` may have the comment for all its calls. */
function declarationsBehind({ removes = [] }: Rewrite): ts.Node[] {
  return removes.flatMap(variablesIn).flatMap((name) => bindingOf(name).declarations);
}

/** Those from a few lines above the site to the line after its first, and those above its function. */
function commentsOn(source: Source, site: ts.Node): Range[] {
  const owner = ts.findAncestor(ts.findAncestor(site, isNamedCode), isCommentable);
  const above = owner ? commentsAbove(source, owner) : [];
  const lines = linesOf(source);
  const line = lines.indexAt(site.getStart());
  const start = Math.max(lines.starts[line - LINES_ABOVE] ?? 0, owner?.getStart() ?? 0);
  return [
    ...above,
    ...overlapping(commentsOf(source), { start, end: lines.starts[line + 2] ?? source.text.length }),
  ];
}

/** A function that a comment could describe. A callback is part of the function around it, and a wrapper is the whole file. */
function isNamedCode(node: ts.Node): boolean {
  return isFunction(node) && !ts.isCallExpression(withWrappers(node).parent);
}

function isCommentable(node: ts.Node): boolean {
  return (
    (ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node) || ts.isObjectLiteralElement(node)
  );
}

import { type Context, holdFor, type Outcome, type Rewrite, type Site } from '../../transforms/transform.js';
import { functionOf } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { commentsIn, commentsOf, startWithComments, textOf } from '../editing/comments/comments.js';
import { nextLineStart } from '../editing/layout/whitespace.js';
import type { Source } from '../source/parse.js';
import { overlapping, type Range } from '../source/range.js';

/** Holds a rewrite where a comment on its site or on its function names the new form: the author knew that form. */
export function unlessDeliberate(
  source: Source,
  rewrite: Rewrite,
  newForm: RegExp,
  context: Context,
): Outcome[] {
  const comments = rewrite.sites.flatMap(({ node }) => commentsOn(source, node));
  if (!comments.some((comment) => newForm.test(textOf(source, comment)))) return [rewrite];
  if (!context.allows('deliberate'))
    return rewrite.sites.map(({ node }) => holdFor(node, [{ reason: 'deliberate' }], context)!);
  const sites = rewrite.sites.map((site): Site => ({
    ...site,
    differences: [...(site.differences ?? []), 'deliberate'],
  }));
  return [{ ...rewrite, sites }];
}

function commentsOn(source: Source, site: ts.Node): Range[] {
  const owners = [site, functionOf(site)].flatMap(
    (node) => ts.findAncestor(node, (outer) => isCommentable(outer) && !ts.isBlock(outer)) ?? [],
  );
  const above = owners.flatMap((node) =>
    commentsIn(source, { start: startWithComments(source, node), end: node.getStart() }),
  );
  const start = site.getStart();
  const beside = overlapping(commentsOf(source), { start, end: nextLineStart(source, start) });
  return [...above, ...beside];
}

function isCommentable(node: ts.Node): boolean {
  return ts.isStatement(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node);
}

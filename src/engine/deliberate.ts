import { type Context, holdFor, type Outcome, type Rewrite, type Site } from '../../transforms/transform.js';
import { bindingOf, isVariableName } from '../analysis/scope/bindings.js';
import { descendants, siblingsOf, statementsOf } from '../analysis/syntax/nodes.js';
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
  const comments = [...rewrite.sites.map(({ node }) => node), ...declarationsBehind(rewrite)].flatMap(
    (node) => commentsOn(source, node),
  );
  if (!comments.some((comment) => newForm.test(textOf(source, comment)))) return [rewrite];
  if (!context.allows('deliberate'))
    return rewrite.sites.map(({ node }) => holdFor(node, [{ reason: 'deliberate' }], context)!);
  const sites = rewrite.sites.map((site): Site => ({
    ...site,
    differences: [...(site.differences ?? []), 'deliberate'],
  }));
  return [{ ...rewrite, sites }];
}

/** An alias such as `own` in `own.call(o, k)` may have the comment for all its calls. */
function declarationsBehind({ removes = [] }: Rewrite): ts.Node[] {
  return removes
    .flatMap((node) => [node, ...descendants(node)])
    .filter(ts.isIdentifier)
    .filter(isVariableName)
    .flatMap((name) => bindingOf(name).declarations);
}

/** Those beside the site and above all code around it. For a loop, also those on its guard and on the variable before it. */
function commentsOn(source: Source, site: ts.Node): Range[] {
  const owners: ts.Node[] = [];
  for (let node = site; node.parent; node = node.parent) if (isCommentable(node)) owners.push(node);
  if (ts.isForInStatement(site)) {
    const { list, index = 0 } = siblingsOf(site) ?? {};
    const before = list?.[index - 1];
    if (before && ts.isVariableStatement(before)) owners.push(before);
    owners.push(...statementsOf(site.statement).slice(0, 1));
  }
  const above = owners.flatMap((node) =>
    commentsIn(source, { start: startWithComments(source, node), end: node.getStart() }),
  );
  const start = site.getStart();
  const beside = overlapping(commentsOf(source), { start, end: nextLineStart(source, start) });
  return [...above, ...beside];
}

function isCommentable(node: ts.Node): boolean {
  return (
    (ts.isStatement(node) && !ts.isBlock(node)) || ts.isClassElement(node) || ts.isObjectLiteralElement(node)
  );
}

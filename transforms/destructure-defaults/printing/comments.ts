import type { ts } from '../../../src/base/compiler.cjs';
import { commentsIn } from '../../../src/editing/comments/comments.js';
import { linesOf, startsLine } from '../../../src/editing/layout/whitespace.js';
import type { Source } from '../../../src/source/parse.js';
import { covers, type Range } from '../../../src/source/range.js';

const TYPE_COMMENT = /^\/\*(?::|\*[^]*@(?:type\b|const\s*\{|satisfies\b))/;

/** The comments in a range, but for those inside the default, which moves with them. */
export function commentsAround(source: Source, range: Range, value: Range | undefined): Range[] {
  return commentsIn(source, range).filter((comment) => !value || !covers(value, comment));
}

/** Whether JSDoc or Flow gives a type in a comment. */
export function hasTypeComment(source: Source, range: Range, value: Range | undefined): boolean {
  return commentsAround(source, range, value).some(({ start, end }) =>
    TYPE_COMMENT.test(source.text.slice(start, end)),
  );
}

/** Where a node starts for the eye: at the comments that lead it with no blank line between. */
export function startWithComments(source: Source, node: ts.Node): number {
  const lines = linesOf(source);
  let start = node.getStart();
  for (const comment of commentsIn(source, { start: node.pos, end: start }).reverse()) {
    const linesApart = lines.indexAt(start) - lines.indexAt(comment.end);
    const isDoc = source.text.startsWith('/**', comment.start) && node.pos > 0;
    const leads = linesApart === 0 || (startsLine(source, comment.start) && (linesApart === 1 || isDoc));
    if (!leads) break;
    start = comment.start;
  }
  return start;
}

/** Whether a comment follows a declaration or a statement on its line. */
export function hasTrailingComment({ tree }: Source, node: ts.Node): boolean {
  const rest = /[,;]?[ \t]*\/[/*]/y;
  rest.lastIndex = node.end;
  return rest.test(tree.text);
}

import type { ts } from '../../../src/base/compiler.cjs';
import { commentsIn, textOf } from '../../../src/editing/comments/comments.js';
import { isOneLine, matchAt, tokenAt } from '../../../src/editing/layout/whitespace.js';
import type { Piece } from '../../../src/editing/text/edit.js';
import type { Source } from '../../../src/source/parse.js';
import { covers, overlapping, type Range } from '../../../src/source/range.js';
import type { Value } from '../reading/reading.js';

const TYPE_COMMENT = /^\/\*(?::|\*[^]*@(?:type\b|const\s*\{|satisfies\b))/;

/** The comments in a range, but for those inside the default, which moves with them. */
export function commentsAround(source: Source, range: Range, value: Range | undefined): Range[] {
  return commentsIn(source, range).filter((comment) => !value || !covers(value, comment));
}

/** The comments that lead a value on its line, such as a unit or a bundler's mark. They move with it. */
export function commentsLeading(source: Source, { pos, start }: Value): Piece[] {
  return commentsIn(source, { start: pos, end: start })
    .filter((comment) => isOneLine(source, { start: comment.start, end: start }))
    .flatMap((comment) => [comment, ' ']);
}

/** A value with the comments before it, and a block comment right after it. None of them may go elsewhere. */
export function withItsComments({ tree }: Source, { pos, end }: Value): Range {
  return { start: pos, end: end + matchAt(/[ \t]*\/\*.*?\*\//y, tree.text, end).length };
}

/** Whether JSDoc or Flow gives a type in a comment. */
export function hasTypeComment(source: Source, range: Range, value: Range | undefined): boolean {
  return commentsAround(source, range, value).some((comment) => TYPE_COMMENT.test(textOf(source, comment)));
}

/** Whether a comment follows a declaration or a statement on its line. */
export function hasTrailingComment({ tree }: Source, node: ts.Node): boolean {
  return matchAt(/[,;]?[ \t]*\/[/*]/y, tree.text, node.end) !== '';
}

/** Whether a Flow annotation, which the tree does not show, follows a node. */
export function hasFlowType(source: Source, { end }: ts.Node): boolean {
  return overlapping(source.hidden, { start: end, end: tokenAt(source, end) }).length > 0;
}

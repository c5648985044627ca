import { nodesAt } from '../../analysis/syntax/nodes.js';
import { countLeading, memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { indexOf } from '../../source/node-index.js';
import type { Source } from '../../source/parse.js';
import { type Range, subtract, union } from '../../source/range.js';
import { endsLine, linesOf, newLineAt, startsLine, tokenAt } from '../layout/whitespace.js';
import type { Edit, Piece } from '../text/edit.js';

/** The literal that holds an offset, if any. */
export function literalAt({ tree }: Source, offset: number): ts.Node | undefined {
  const { literals } = indexOf(tree);
  const literal = literals[countLeading(literals, ({ end }) => end <= offset)];
  if (!literal || literal.pos > offset) return undefined;
  return ts.isJsxText(literal) || literal.getStart(tree) <= offset ? literal : undefined;
}

/** The range must not start inside a comment. */
export function commentsIn(source: Source, { start, end }: Range): Range[] {
  const code = source.tree.text.slice(start, end);
  const comments: Range[] = [];
  const opening = /\/[/*]/g;
  for (let match = opening.exec(code); match; match = opening.exec(code)) {
    const literal = literalAt(source, start + match.index);
    const length = literal ? 0 : (/^\/\/.*|^\/\*[^]*?\*\//.exec(code.slice(match.index))?.[0].length ?? 2);
    if (length) comments.push({ start: start + match.index, end: start + match.index + length });
    opening.lastIndex = literal ? literal.end - start : match.index + length;
  }
  return comments;
}

export const commentsOf = memoize((source: Source): Range[] =>
  commentsIn(source, { start: 0, end: source.text.length }),
);

export function textOf({ text }: Source, { start, end }: Range): string {
  return text.slice(start, end);
}

const ABOUT_THE_FILE = [
  /^\/[/*]!|\b(?:copyright|licen[cs]ed?|SPDX)\b|\(c\) |©/i,
  /@(?:file\w*|overview|module|packageDocumentation|author|preserve|typedef|callback|import)\b/,
  /@(?:(?:no)?flow|(?:no)?format|(?:no)?prettier|jsx\w*|ts-(?:no)?check|\w+-environment|providesModule)\b/,
  /^\/\/\/\s*<|^\/[/*]\s*(?:#|(?:eslint|jshint|jslint|globals?|exported|istanbul|flowlint)[\s-])/,
];

/** Whether a comment is a licence, a pragma or a declaration, and so says nothing of the code after it. */
export function isAboutTheFile(comment: string): boolean {
  return ABOUT_THE_FILE.some((pattern) => pattern.test(comment));
}

/** The largest node that starts at the next token: a statement, or else a member, an argument or an operand. */
export function nodeAfter(source: Source, offset: number): ts.Node | undefined {
  const token = tokenAt(source, offset);
  // In code without semicolons, a statement may be led by the one that ends its predecessor.
  const start = source.tree.text[token] === ';' ? tokenAt(source, token + 1) : token;
  return nodesAt(source.tree, start).find((node) => node.getStart() === start);
}

/** The old text that edits neither leave in place nor carry over. */
export function droppedBy(edits: readonly Edit[]): Range[] {
  const carried = union(edits.flatMap(({ pieces }) => pieces.filter((piece) => typeof piece !== 'string')));
  return edits.flatMap((edit) => subtract(edit, carried));
}

export function commentsDroppedBy(source: Source, edits: readonly Edit[]): Range[] {
  return union(droppedBy(edits).flatMap((range) => commentsIn(source, range)));
}

export function isLineComment({ text }: Source, comment: Range): boolean {
  return text.startsWith('//', comment.start);
}

/** Comments to write before more code. Each keeps a line to itself if it had one, and a space otherwise. */
export function commentsBeforeCode(source: Source, comments: readonly Range[], newLine?: string): Piece[] {
  return comments.flatMap((comment) => [
    comment,
    endsLine(source, comment.end) || isLineComment(source, comment)
      ? (newLine ?? newLineAt(source, comment.start))
      : ' ',
  ]);
}

/** The comments in a range that is being replaced, ready to stand before more code. */
export function carryComments(source: Source, range: Range, newLine?: string): Piece[] {
  return commentsBeforeCode(source, commentsIn(source, range), newLine);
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

/** The comments that lead a node. */
export function commentsAbove(source: Source, node: ts.Node): Range[] {
  return commentsIn(source, { start: startWithComments(source, node), end: node.getStart() });
}

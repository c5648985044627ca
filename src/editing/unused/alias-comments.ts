import { descendants, rangeOf } from '../../analysis/syntax/nodes.js';
import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import type { Range } from '../../source/range.js';
import { commentsIn, isAboutTheFile, nodeAfter, textOf } from '../comments/comments.js';
import { readDirective } from '../directives/directives.js';
import { endsLine, linesOf, matchAt, startsLine, tokenAt } from '../layout/whitespace.js';

const NAMES_THE_CHECK = /own[ -]?(?:prop|key)|has-?own/i;
/** A row of dashes or the like makes a comment a heading. */
const RULER = /[-=*/#_~─]{4}|[-=]{3}/;

/** The prose that goes with removed declarations: what names the own check, and what a wrapper's body holds. */
export function commentsDescribing(source: Source, removed: ReadonlySet<ts.Node>): Range[] {
  const proseAmong = (comments: Range[]): Range[] =>
    comments.filter((comment) => !readDirective(source, comment));
  const ifOnTheCheck = (comments: Range[]): Range[] => {
    const texts = proseAmong(comments).map((comment) => textOf(source, comment));
    const isWider = texts.some((text) => isAboutTheFile(text) || RULER.test(text));
    return !isWider && NAMES_THE_CHECK.test(texts.join(' ')) ? proseAmong(comments) : [];
  };
  return [...removed].flatMap((node) => {
    const isWrapper = descendants(node).some(ts.isFunctionLike);
    const inside = proseAmong(commentsIn(source, rangeOf(node))).flatMap((comment) =>
      isWrapper && !isAboutTheFile(textOf(source, comment)) ? comment : ifOnTheCheck([comment]),
    );
    const lineEnd = endOfOwnLines(source, node);
    if (lineEnd === undefined) return inside;
    const above = ifOnTheCheck(paragraphAbove(source, node));
    const beside = ifOnTheCheck(commentsIn(source, { start: node.end, end: lineEnd }));
    return [...(coversMore(source, above, node, removed) ? [] : above), ...inside, ...beside];
  });
}

/** Where the node's last line ends, if no other code shares its lines. */
function endOfOwnLines(source: Source, node: ts.Node): number | undefined {
  const rest = /[,;]?(?:[ \t]*(?:\/\/.*|\/\*.*?\*\/))*/y;
  const end = node.end + matchAt(rest, source.tree.text, node.end).length;
  return startsLine(source, node.getStart()) && endsLine(source, end) ? end : undefined;
}

/** The comments on the lines right above a node. A block comment is a paragraph by itself. */
function paragraphAbove(source: Source, node: ts.Node): Range[] {
  const paragraph: Range[] = [];
  let next = node.getStart();
  for (const comment of commentsIn(source, { start: node.pos, end: next }).reverse()) {
    if (!startsLine(source, comment.start) || linesBetween(source, comment.end, next) > 1) break;
    const isBlock = source.text.startsWith('/*', comment.start) && !readDirective(source, comment);
    if (isBlock && paragraph.some((below) => !readDirective(source, below))) break;
    paragraph.push(comment);
    if (isBlock) break;
    next = comment.start;
  }
  return paragraph.reverse();
}

/** A file's header of several lines, or a list such as "hasOwnProperty and slice" above declarations that stay. */
function coversMore(
  source: Source,
  paragraph: readonly Range[],
  node: ts.Node,
  removed: ReadonlySet<ts.Node>,
): boolean {
  const text = paragraph.map((comment) => textOf(source, comment)).join('\n');
  if (node.pos === 0 && text.includes('\n')) return true;
  return /\band\b|, /.test(text) && keptNeighbour(source, node, removed)?.kind === node.kind;
}

/** The code that stays in the same run of lines, with no comment of its own. */
function keptNeighbour(source: Source, node: ts.Node, removed: ReadonlySet<ts.Node>): ts.Node | undefined {
  for (let last = node; ;) {
    const end = endOfOwnLines(source, last) ?? last.end;
    if (linesBetween(source, end, tokenAt(source, end)) > 1) return undefined;
    const next = nodeAfter(source, end);
    if (!next || !removed.has(next)) return next;
    last = next;
  }
}

function linesBetween(source: Source, from: number, to: number): number {
  return linesOf(source).indexAt(to) - linesOf(source).indexAt(from);
}

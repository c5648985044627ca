import { rangeOf, siblingsOf } from '../../analysis/syntax/nodes.js';
import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import type { Range } from '../../source/range.js';
import { commentsIn, isAboutTheFile, nodeAfter, textOf } from '../comments/comments.js';
import { readDirective } from '../directives/directives.js';
import { endsLine, linesOf, matchAt, startsLine, tokenAt } from '../layout/whitespace.js';

const NAMES_THE_CHECK = /own[ -]?(?:prop|key)|has-?own/i;
const NAMES_AN_ALIAS = /built-?in|prototype|short(?:cut|hand)|alias|reference|cache/i;
const LOOKS_AHEAD = /[-=*/#_~─]{4}|[-=]{3}|\b(?:below|following|section|this (?:file|module))\b/i;

/** A comment with fewer words, such as "Helpers" or "Module dependencies", is taken for a heading. */
const SENTENCE_WORDS = 4;

/** The comments in, above and beside removed declarations that describe nothing else. Directives are not among them. */
export function commentsDescribing(source: Source, removed: ReadonlySet<ts.Node>): Range[] {
  const isProse = (comment: Range): boolean =>
    !readDirective(source, comment) && !isAboutTheFile(textOf(source, comment));
  return [...removed].flatMap((node) => {
    const inside = commentsIn(source, rangeOf(node)).filter(isProse);
    const lineEnd = endOfOwnLines(source, node);
    if (lineEnd === undefined) return inside;
    const above = paragraphAbove(source, node).filter((comment) => !readDirective(source, comment));
    const describes = above.length > 0 && above.every(isProse) && describesOnly(source, above, node, removed);
    const beside = commentsIn(source, { start: node.end, end: lineEnd }).filter(isProse);
    return [...(describes ? above : []), ...inside, ...beside];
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

function describesOnly(
  source: Source,
  paragraph: readonly Range[],
  node: ts.Node,
  removed: ReadonlySet<ts.Node>,
): boolean {
  const text = paragraph.map((comment) => textOf(source, comment)).join('\n');
  if (LOOKS_AHEAD.test(text)) return false;
  const neighbour = keptNeighbour(source, node, removed);
  if (NAMES_THE_CHECK.test(text))
    return !neighbour || neighbour.kind !== node.kind || !/\band\b|, /.test(text);
  if (neighbour) return false;
  if (NAMES_AN_ALIAS.test(text)) return true;
  const opensFile = siblingsOf(node)?.index === 0 && ts.isSourceFile(node.parent);
  return !opensFile && (text.match(/\p{L}+/gu)?.length ?? 0) >= SENTENCE_WORDS;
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

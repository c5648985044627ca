import { descendants, rangeOf } from '../../analysis/syntax/nodes.js';
import { runsOf } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import type { Range } from '../../source/range.js';
import { commentsAbove, commentsIn, isAboutTheFile, isLineComment, textOf } from '../comments/comments.js';
import { readDirective } from '../directives/directives.js';
import { matchAt, startsLine } from '../layout/whitespace.js';

const NAMES_THE_CHECK = /own[ -]?(?:prop|key)|has-?own/i;
/** A row of dashes or the like makes a comment a heading. */
const HEADING = /[-=*/#_~─]{4}|[-=]{3}/;
/** A list covers other declarations too, if the next line has one. */
const LIST = /\band\b|, /;

/** The prose that goes with removed declarations: what names the own check, and what a wrapper's body holds. */
export function commentsDescribing(source: Source, removed: ReadonlySet<ts.Node>): Range[] {
  const proseAmong = (comments: Range[]): Range[] =>
    comments.filter((comment) => !readDirective(source, comment));
  return [...removed].flatMap((node) => {
    const hasNeighbour = !!matchAt(
      /,|.*\r?\n[ \t]*(?:export |const |let |var |import )/y,
      source.text,
      node.end,
    );
    const ifOnTheCheck = (comments: Range[]): Range[] => {
      const text = comments.map((comment) => textOf(source, comment)).join('\n');
      const isHeader = isAboutTheFile(text) || (node.pos === 0 && text.includes('\n'));
      const coversMore = isHeader || HEADING.test(text) || (hasNeighbour && LIST.test(text));
      return NAMES_THE_CHECK.test(text) && !coversMore ? comments : [];
    };
    const inside = proseAmong(commentsIn(source, rangeOf(node)));
    const beside = {
      start: node.end,
      end: node.end + matchAt(/[,;]?[ \t]*\/[/*].*/y, source.text, node.end).length,
    };
    const around = startsLine(source, node.getStart())
      ? [paragraphAbove(source, node), commentsIn(source, beside)]
      : [];
    return [
      ...(descendants(node).some(ts.isFunctionLike) ? inside : ifOnTheCheck(inside)),
      ...around.map(proseAmong).flatMap(ifOnTheCheck),
    ];
  });
}

/** The line comments right above a node, or else the block comment there. */
function paragraphAbove(source: Source, node: ts.Node): Range[] {
  const goOn = ([first]: Range[], next: Range): boolean =>
    !!readDirective(source, next) || (isLineComment(source, first!) && isLineComment(source, next));
  return runsOf(commentsAbove(source, node), goOn).at(-1) ?? [];
}

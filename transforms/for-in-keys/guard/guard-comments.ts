import { ts } from '../../../src/base/compiler.cjs';
import { commentsIn, commentsOf, startWithComments, textOf } from '../../../src/editing/comments/comments.js';
import { readDirective } from '../../../src/editing/directives/directives.js';
import { nextLineStart } from '../../../src/editing/layout/whitespace.js';
import type { Source } from '../../../src/source/parse.js';
import { overlapping, type Range } from '../../../src/source/range.js';
import type { GuardedLoop } from './guard.js';

const NAMES_THE_CHECK =
  /\binherit|\bproto(?:type)?s?\b|\bown (?:\w+ )?(?:prop|key|member|attr)|\bhas-?own|\bits own\b/i;
/** How a comment starts that is about the test, and not about what the loop does. */
const OPENS_AS_A_TEST =
  /^\W*(?:(?:we|just|important) )?(?:skip|ignor|check|ensur|make sure|only|filter|guard|exclud|avoid|omit|do ?n)/i;
const SAYS_MORE = /\b(?:and|or|but|then|because|since|todo|fixme|see)\b|[.;] +\w/i;

/** The comment above a guard or on its line, if the guard goes whole and the comment describes nothing else. */
export function commentsOnGuard(source: Source, { guard, wraps, operand }: GuardedLoop): Range[] {
  if (operand) return [];
  const start = guard.getStart();
  const above = commentsIn(source, { start: startWithComments(source, guard), end: start });
  const bodyStart =
    ts.isIfStatement(guard) && ts.isBlock(guard.thenStatement)
      ? guard.thenStatement.statements[0]?.getStart()
      : undefined;
  const lineEnd = Math.min(nextLineStart(source, start), bodyStart ?? (wraps ? start : Infinity));
  const beside = overlapping(commentsOf(source), { start, end: lineEnd });
  return [above, beside].flatMap((all) => {
    const prose = all.filter((comment) => !readDirective(source, comment));
    const text = prose.map((comment) => textOf(source, comment).replace(/^[/*\s]+|[/*\s]+$/g, '')).join(' ');
    return NAMES_THE_CHECK.test(text) && !SAYS_MORE.test(text) && (!wraps || OPENS_AS_A_TEST.test(text))
      ? prose
      : [];
  });
}

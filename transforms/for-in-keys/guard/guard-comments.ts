import { ts } from '../../../src/base/compiler.cjs';
import { commentsAbove, commentsOf, textOf } from '../../../src/editing/comments/comments.js';
import { readDirective } from '../../../src/editing/directives/directives.js';
import { nextLineStart } from '../../../src/editing/layout/whitespace.js';
import type { Source } from '../../../src/source/parse.js';
import { overlapping, type Range } from '../../../src/source/range.js';
import type { GuardedLoop } from './guard.js';

const NAMES_THE_CHECK = /\b(?:inherit|proto|own\b|has-?own)/i;
/** Above a guard that wraps the body, "own keys only" describes the loop as well, and stays. */
const OPENS_AS_A_TEST =
  /^\W*(?:we |just )?(?:skip|ignore|check|ensure|make sure|only|filter|guard|exclude|avoid|omit)/i;
/** A comment with any other word may say something that is still true without the guard. */
const GUARD_WORDS = new Set(
  `skip ignore check ensure make sure only filter out guard exclude avoid omit against
  own inherited prototype prototypes proto chain hasownproperty hasown has have
  property properties prop props key keys member members attribute attributes object loop
  a an the this that it its s is are if for from of on in to not no non we just any`.split(/\s+/),
);

function describesOnlyTheGuard(text: string, wraps: boolean): boolean {
  if (wraps && !OPENS_AS_A_TEST.test(text)) return false;
  const words = text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
  return NAMES_THE_CHECK.test(text) && words.every((word) => GUARD_WORDS.has(word));
}

/** The comment above a guard or on its lines, if the guard goes whole and the comment describes nothing else. */
export function commentsOnGuard(source: Source, { guard, wraps, operand }: GuardedLoop): Range[] {
  if (operand) return [];
  const start = guard.getStart();
  const above = commentsAbove(source, guard);
  const bodyStart = ts.isBlock(guard.thenStatement)
    ? guard.thenStatement.statements[0]?.getStart()
    : undefined;
  const lineEnd = wraps
    ? Math.min(nextLineStart(source, start), bodyStart ?? start)
    : nextLineStart(source, guard.end);
  const beside = overlapping(commentsOf(source), { start, end: lineEnd });
  return [above, beside].flatMap((all) => {
    const prose = all.filter((comment) => !readDirective(source, comment));
    return describesOnlyTheGuard(prose.map((comment) => textOf(source, comment)).join(' '), wraps)
      ? prose
      : [];
  });
}

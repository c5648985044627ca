import { memoize } from '../../base/collections.js';
import type { Source } from '../../source/parse.js';
import { overlapping, type Range, subtract } from '../../source/range.js';
import { commentsOf, textOf } from '../comments/comments.js';
import type { Edit } from '../text/edit.js';
import type { Revision } from '../text/revision.js';
import { type Directive, directivesOf, PROSE } from './directives.js';

/** The directives that a revision keeps, and whose comment or subject it touches. */
export const directivesTouchedBy = memoize((revision: Revision): Directive[] =>
  directivesOf(revision.before).filter(
    (directive) => revision.editsAt(spanOf(directive)).length > 0 && isKeptBy(revision, directive),
  ),
);

export function isKeptBy(revision: Revision, { comment, rule }: Directive): boolean {
  const { start } = comment.rules.find(({ name }) => name === rule) ?? comment;
  return revision.newOffset(start) !== undefined;
}

function spanOf({ comment, subject }: Directive): Range {
  return { start: Math.min(comment.start, subject.start), end: Math.max(comment.end, subject.end) };
}

/** Whether a range holds more than white space and the punctuation that no directive is about. */
function hasSubstance(source: Source, range: Range): boolean {
  return /[^\s;,(){}]/.test(textOf(source, range));
}

function codeIn(source: Source, range: Range): Range[] {
  return subtract(range, commentsOf(source)).filter((part) => hasSubstance(source, part));
}

/** A directive on a line without code is about the comment there, such as a `@ts-ignore` that a linter bans. */
function contentOf(source: Source, { comment, subject }: Directive): Range[] {
  const code = codeIn(source, subject);
  if (code.length > 0) return code;
  return overlapping(commentsOf(source), subject).filter(({ start }) => start !== comment.start);
}

/** Where the content of a directive's subject is now. */
function survivorsOf(revision: Revision, directive: Directive): Range[] {
  return contentOf(revision.before, directive)
    .flatMap((range) => revision.imagesOf(range))
    .filter((range) => hasSubstance(revision.after, range));
}

/** Whether all that a directive governed is gone, with no new code in its place. */
export function hasLostItsSubject(revision: Revision, directive: Directive): boolean {
  const { subject } = directive;
  const isReplaced = revision
    .editsAt(subject)
    .filter(({ start }) => subject.start <= start && start < subject.end)
    .some(writesWords);
  return (
    !isReplaced &&
    contentOf(revision.before, directive).length > 0 &&
    survivorsOf(revision, directive).length === 0
  );
}

function writesWords({ pieces }: Edit): boolean {
  return pieces.some((piece) => typeof piece === 'string' && /\w/.test(piece));
}

/** For each directive that would govern other code, an old offset in the code that it gains or loses. */
export function slidesIn(revision: Revision): number[] {
  return directivesTouchedBy(revision).flatMap((directive) => {
    // Prose that outlives its declaration was kept because it covers the next ones too.
    if (directive.comment.tool === PROSE && hasLostItsSubject(revision, directive)) return [];
    const now = subjectAfter(revision, directive);
    return lostCode(revision, directive, now) ?? (now && gainedCode(revision, directive, now)) ?? [];
  });
}

/** What an old directive governs in the revision's result. */
function subjectAfter(revision: Revision, { comment, rule }: Directive): Range | undefined {
  return subjectsByPlace(revision.after).get(`${revision.newOffset(comment.start)} ${rule}`);
}

const subjectsByPlace = memoize(
  (source: Source) =>
    new Map(directivesOf(source).map(({ comment, rule, subject }) => [`${comment.start} ${rule}`, subject])),
);

function lostCode(revision: Revision, directive: Directive, now: Range | undefined): number | undefined {
  const lost = survivorsOf(revision, directive)
    .flatMap((range) => subtract(range, now ? [now] : []))
    .find((range) => hasSubstance(revision.after, range));
  return lost && revision.oldOffset(lost.start);
}

function gainedCode(revision: Revision, { subject }: Directive, now: Range): number | undefined {
  const copied = codeIn(revision.after, now).flatMap((range) => revision.originsOf(range));
  // When two declarations become one pattern, a directive on the first comes to govern the second's code too.
  const replaced = overlapping(revision.edits, subject)
    .filter((edit) => edit.start >= subject.start && writesWords(edit))
    .flatMap((edit) => codeIn(revision.before, edit));
  return [...copied, ...replaced]
    .flatMap((range) => subtract(range, [subject]))
    .find((range) => hasSubstance(revision.before, range))?.start;
}

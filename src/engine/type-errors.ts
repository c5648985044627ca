import { groupBy } from '../base/collections.js';
import { backwardMap } from '../editing/text/change-log.js';
import type { Edit } from '../editing/text/edit.js';
import type { Source } from '../source/parse.js';
import type { TypeProblem } from '../types/diagnostics.js';
import type { Extent, TypedFile } from '../types/typed-file.js';

/**
 * The type errors that edits add, or else the changes that they make to types that other files see. Offsets are
 * those of the text before the edits.
 */
export function addedTypeErrors(
  typed: TypedFile,
  before: Source,
  after: Source,
  edits: readonly Edit[],
  extent: Extent = 'affected',
): TypeProblem[] {
  const effect = typed.effectOf(before, after, edits, extent);
  const map = backwardMap(edits);
  const now = effect.problemsAfter().map((problem) => ({ ...problem, offset: map(problem.offset) }));
  const added = now.length > 0 ? newAmong(now, effect.problemsBefore()) : [];
  return added.length > 0 ? added : effect.visibleChanges();
}

export function detailOf({ code, message }: TypeProblem): string {
  return code === undefined ? message : `TS${code}: ${message}`;
}

/** An old error may be worded differently now, or point at another part of the rewritten code. */
function newAmong(now: TypeProblem[], old: TypeProblem[]): TypeProblem[] {
  const [moved, vanished] = unmatched(now, old, ({ code, offset }) => `${code} ${offset}`);
  return unmatched(moved, vanished, ({ code, message }) => `${code} ${message}`)[0];
}

/** Pairs off the problems of two lists that share a key, and gives what is left of each. */
function unmatched(
  first: TypeProblem[],
  second: TypeProblem[],
  keyOf: (problem: TypeProblem) => string,
): [TypeProblem[], TypeProblem[]] {
  const partners = groupBy(second, keyOf);
  const alone = first.filter((problem) => !partners.get(keyOf(problem))?.pop());
  return [alone, [...partners.values()].flat()];
}

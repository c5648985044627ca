import { type Edit, inOrder } from '../editing/text/edit.js';

/**
 * The most that can be applied at once. Of two sets of edits that meet, such as nested sites, the one that
 * starts later waits for the next pass.
 */
export function compatible<T extends { edits: readonly Edit[] }>(candidates: readonly T[]): T[] {
  const waiting = new Set<T>();
  let last: (Edit & { owner: T }) | undefined;
  for (const edit of inOrder(
    candidates.flatMap((owner) => owner.edits.map((edit) => ({ ...edit, owner }))),
  )) {
    if (waiting.has(edit.owner)) continue;
    if (last?.owner === edit.owner && edit.start < last.end)
      throw new Error('two edits of one rewrite overlap');
    if (last && last.owner !== edit.owner && meet(last, edit)) waiting.add(edit.owner);
    else last = edit;
  }
  return candidates.filter((candidate) => !waiting.has(candidate));
}

/** An insertion at the edge of another edit has no certain side. */
function meet(first: Edit, second: Edit): boolean {
  return (
    second.start < first.end ||
    (second.start === first.end && (first.start === first.end || second.start === second.end))
  );
}

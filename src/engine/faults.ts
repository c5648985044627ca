import type { Hold, Rewrite } from '../../transforms/transform.js';
import { isScript, topLevelNames } from '../analysis/scope/visibility.js';
import { nodesAt } from '../analysis/syntax/nodes.js';
import { doubtfulDirectives } from '../editing/directives/spent.js';
import { slidesIn } from '../editing/directives/subjects.js';
import { type Edit, inOrder } from '../editing/text/edit.js';
import type { Revision } from '../editing/text/revision.js';
import { orphansOf } from '../editing/unused/orphans.js';
import { overlapping, type Range } from '../source/range.js';
import { detailOf, type TypeProblem } from '../types/diagnostics.js';

/** Why some rewrites cannot be applied together. */
export interface Fault {
  reason: Hold['reason'];
  detail?: string;
  /** The rewrites at the fault's place. There may be none. */
  culprits: Rewrite[];
}

type OwnedEdit = Edit & { owner: Rewrite };

/** What a revision does wrong to the directives and the variables around its rewrites. */
export function editingFaults(revision: Revision, rewrites: readonly Rewrite[]): Fault[] {
  const edits = inOrder(rewrites.flatMap((owner) => owner.edits.map((edit) => ({ ...edit, owner }))));
  const ownersOf = (found: readonly OwnedEdit[]): Rewrite[] => found.map(({ owner }) => owner);
  const slides = slidesIn(revision).map((offset): Fault => ({
    reason: 'directive-in-the-way',
    culprits: ownersOf(overlapping(edits, at(offset))),
  }));
  const blankets = doubtfulDirectives(revision).map(({ subject }): Fault => ({
    reason: 'blanket-directive',
    culprits: ownersOf(overlapping(edits, subject)).slice(0, 1),
  }));
  const orphans = orphansOf(revision).map(({ name, uses }): Fault => ({
    reason: 'unused-variable',
    detail: name,
    culprits: ownersOf(uses.flatMap((use) => overlapping(edits, at(use)))),
  }));
  return [...slides, ...blankets, ...orphans, ...globalFaults(revision)];
}

/** A script's top-level names belong to other scripts too, so none may go, come or turn `const`. */
function globalFaults({ before, after }: Revision): Fault[] {
  if (!isScript(before)) return [];
  const [old, now] = [new Set(topLevelNames(before)), new Set(topLevelNames(after))];
  const detail = [...old, ...now].find((name) => old.has(name) !== now.has(name));
  return detail === undefined ? [] : [{ reason: 'script-global', detail, culprits: [] }];
}

/** Blames the innermost site around each error. A changed export has no place, so halving finds its cause. */
export function typeFaults(errors: readonly TypeProblem[], rewrites: readonly Rewrite[]): Fault[] {
  const tree = rewrites[0]!.sites[0]!.node.getSourceFile();
  const owners = new Map(
    rewrites.flatMap((rewrite) => rewrite.sites.map(({ node }) => [node, rewrite] as const)),
  );
  const around = (offset: number): Rewrite[] =>
    nodesAt(tree, offset).flatMap((node) => owners.get(node) ?? []);
  return errors.map((problem) => ({
    reason: 'type-error',
    detail: detailOf(problem),
    culprits: problem.code === undefined ? [] : around(problem.offset).slice(-1),
  }));
}

function at(start: number): Range {
  return { start, end: start + 1 };
}

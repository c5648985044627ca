import { hold, type Hold, type Rewrite } from '../../transforms/transform.js';
import { commentsDroppedBy, droppedBy } from '../editing/comments/comments.js';
import { removeSpentComments } from '../editing/directives/spent.js';
import { type Edit, inOrder } from '../editing/text/edit.js';
import { Revision } from '../editing/text/revision.js';
import { composeEdits } from '../editing/text/segments.js';
import { type Cleanup, removeUnused } from '../editing/unused/cleanup.js';
import { pinsScripts } from '../source/masks/script-blocks.js';
import type { Source } from '../source/parse.js';
import { overlapping, type Range } from '../source/range.js';
import { compatible } from './conflicts.js';
import { editingFaults, type Fault, typeFaults } from './faults.js';
import type { FileEnvironment } from './project.js';

export interface Verifier extends FileEnvironment {
  /** Applies edits and parses the result; it throws if that gained a syntax error. */
  apply(source: Source, edits: readonly Edit[]): Source;
}

/** Rewrites applied together, and the verified result. */
export interface Attempt {
  rewrites: Rewrite[];
  edits: readonly Edit[];
  droppedModules: string[];
  result: Source;
  faults: Fault[];
}

type Refusal = Pick<Fault, 'reason' | 'detail'>;

/** Applies as many of one transform's rewrites as are sound together, and holds those that never can be. */
export function runPass(
  source: Source,
  proposed: readonly Rewrite[],
  verifier: Verifier,
): { applied?: Attempt; holds: Hold[] } {
  const holds: Hold[] = [];
  const earlier = new Map<Rewrite, Refusal>();
  const refuse = (rewrite: Rewrite, latest: Refusal): Rewrite[] => {
    // A counting loop that a comment blocks falls back on for...of, whose key is then unused. Report the comment.
    const { reason, detail } =
      latest.reason === 'unused-variable' ? (earlier.get(rewrite) ?? latest) : latest;
    const others = rewrite.retry?.() ?? [];
    for (const other of others)
      if (other.sites.length === rewrite.sites.length) earlier.set(other, { reason, detail });
    if (others.length === 0)
      holds.push(...rewrite.sites.map(({ node }) => ({ ...hold(node, reason), detail })));
    return others.flatMap(ifPossible);
  };
  const ifPossible = (rewrite: Rewrite): Rewrite[] => {
    const loss = lossBy(source, rewrite.edits);
    if (loss) return refuse(rewrite, { reason: loss });
    const features = [...new Set(rewrite.uses)].filter((feature) => !verifier.supports(feature));
    if (features.length === 0) return [rewrite];
    holds.push(...rewrite.sites.map(({ node }) => ({ ...hold(node, 'target-too-old'), features })));
    return [];
  };
  const attempt = (rewrites: Rewrite[]): Attempt => tryTogether(source, rewrites, verifier);

  for (let pending = proposed.flatMap(ifPossible); pending.length > 0;) {
    const applied = attempt(compatible(pending));
    if (applied.faults.length === 0) return { applied, holds };
    const culprits = blameByPlace(applied) ?? blameByHalving(applied, attempt);
    pending = pending.flatMap((rewrite) => {
      const fault = culprits.get(rewrite);
      return fault ? refuse(rewrite, fault) : [rewrite];
    });
  }
  return { holds };
}

/** Edits must not break a hash, or drop a comment or a Flow annotation, which a transform cannot see in the tree. */
function lossBy(source: Source, edits: readonly Edit[]): Hold['reason'] | undefined {
  if (pinsScripts(source)) return 'pinned-script';
  if (droppedBy(edits).some((range) => overlapping(source.hidden, range).length > 0))
    return 'type-annotation';
  return commentsDroppedBy(source, edits).length > 0 ? 'comment-in-the-way' : undefined;
}

const NO_CLEANUP: Cleanup = { edits: [], modules: [], comments: [] };

function tryTogether(source: Source, rewrites: Rewrite[], verifier: Verifier): Attempt {
  const wanted = removeUnused(
    source,
    rewrites.flatMap(({ removes = [] }) => removes),
    verifier,
  );
  const removals = inOrder(wanted.edits);
  const clear = rewrites.filter(({ edits }) =>
    edits.every((edit) => overlapping(removals, edit).length === 0),
  );
  // A site inside a wrapper that goes needs no rewrite.
  if (clear.length > 0 && clear.length < rewrites.length) return tryTogether(source, clear, verifier);
  const cleanup = clear.length > 0 && !lossBy(source, removals) ? wanted : NO_CLEANUP;
  const edits = [...rewrites.flatMap(({ edits }) => edits), ...cleanup.edits];
  const revision = revise(
    source,
    edits,
    [...cleanup.comments, ...rewrites.flatMap(({ spentComments = [] }) => spentComments)],
    verifier,
  );
  const faults = editingFaults(revision, rewrites);
  // With no culprit named, halving finds the rewrite that takes the import's last use.
  if (cleanup.neededModule)
    faults.push({ reason: 'needed-import', detail: cleanup.neededModule, culprits: [] });
  const typed = faults.length === 0 && verifier.typed();
  return {
    rewrites,
    edits: revision.edits,
    droppedModules: cleanup.modules,
    result: revision.after,
    faults: typed ? typeFaults(typed.problemsAddedBy(revision), rewrites) : faults,
  };
}

/** Applies edits, and removes the comments that they leave without a purpose. One that goes may take another along. */
function revise(source: Source, edits: readonly Edit[], comments: Range[], verifier: Verifier): Revision {
  const revision = new Revision(source, verifier.apply(source, edits), edits);
  const tidying = removeSpentComments(revision, comments, verifier);
  return tidying.length === 0 ? revision : revise(source, composeEdits(edits, tidying), [], verifier);
}

type Culprits = Map<Rewrite, Fault>;

/** A rewrite that is blamed unjustly gets another try in the next pass. */
function blameByPlace({ faults }: Attempt): Culprits | undefined {
  const culprits: Culprits = new Map();
  for (const fault of faults.toReversed()) for (const rewrite of fault.culprits) culprits.set(rewrite, fault);
  return culprits.size > 0 ? culprits : undefined;
}

/** For faults away from every site: finds the first rewrite whose addition brings one. */
function blameByHalving(failed: Attempt, attempt: (rewrites: Rewrite[]) => Attempt): Culprits {
  const { rewrites } = failed;
  let [sound, unsound, [fault]] = [0, rewrites.length, failed.faults];
  while (unsound - sound > 1) {
    const count = (sound + unsound) >>> 1;
    const [found] = attempt(rewrites.slice(0, count)).faults;
    if (found) [unsound, fault] = [count, found];
    else sound = count;
  }
  return new Map([[rewrites[unsound - 1]!, fault!]]);
}

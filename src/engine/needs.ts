import { isHoldReason } from '../../transforms/reasons.js';
import type { Context, Hold, Outcome } from '../../transforms/transform.js';
import { attempt } from '../base/errors.js';
import type { Source } from '../source/parse.js';
import { runPass, type Verifier } from './pass.js';

/** The context in which every hold that --allow can lift is lifted. Types are left out, as they are slow to load. */
export function lifting(context: Context): Context {
  return {
    ...context,
    types: undefined,
    allows: (reason, site) => context.allows(reason) || (!!site && isHoldReason(reason)),
  };
}

/**
 * A transform stops at a site's first obstacle. What becomes of the site in the `lifting` context, which gave the
 * `lifted` outcomes, shows the others: more codes, a feature that the target lacks, or a hold that nothing lifts.
 */
export function withAllNeeds(
  source: Source,
  holds: readonly Hold[],
  lifted: readonly Outcome[],
  context: Context,
  verifier: Verifier,
): Hold[] {
  const waiting = new Set(holds.filter(({ liftedBy }) => liftedBy.length > 0).map(({ node }) => node));
  const rewrites = lifted
    .filter((outcome) => outcome.status === 'rewritten')
    .filter(({ sites }) => sites.some(({ node }) => waiting.has(node)));
  // A rewrite that was not asked for must not fail the file.
  const refused =
    attempt(() => runPass(source, rewrites, { ...verifier, typed: () => undefined }).holds) ?? [];
  const later = new Map(
    [...lifted.filter((outcome) => outcome.status === 'held'), ...refused].map((hold) => [hold.node, hold]),
  );
  const sites = new Map(rewrites.flatMap(({ sites }) => sites).map((site) => [site.node, site]));
  return holds.map((hold) => {
    if (hold.liftedBy.length === 0) return hold;
    const [next, site] = [later.get(hold.node), sites.get(hold.node)];
    if (next && !next.features) return { ...hold, liftedBy: [], detail: `also held as ${next.reason}` };
    if (!site) return { ...hold, liftedBy: [] };
    const codes = (site.differences ?? []).filter((code) => !context.allows(code));
    return { ...hold, liftedBy: [...new Set([...hold.liftedBy, ...codes])], features: next?.features };
  });
}

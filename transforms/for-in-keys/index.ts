import { loopMayRefine, needsAnyStringKey } from '../../src/analysis/flowtype/objections.js';
import { olderPolyfillIn } from '../../src/analysis/own-checks/polyfills.js';
import { declarationSeenFrom, meansGlobal } from '../../src/analysis/scope/bindings.js';
import { isReference } from '../../src/analysis/syntax/references.js';
import { ts } from '../../src/base/compiler.cjs';
import { isSpared } from '../../src/editing/comments/spared.js';
import { indexOf } from '../../src/source/node-index.js';
import type { Source } from '../../src/source/parse.js';
import type { HoldReason } from '../reasons.js';
import { type Context, differencesOf, hold, holdFor, type Obstacle, type Outcome } from '../transform.js';
import { rewriteOf, type ValueNames } from './forms/forms.js';
import { type GuardedLoop, guardOf, keyUsesIn } from './guard/guard.js';
import { hazardsOf } from './hazards/hazards.js';
import { isKeyReadAfter } from './hazards/key-reads.js';

export default function forInKeys(source: Source, context: Context): Outcome[] {
  const valueNames: ValueNames = new Map();
  return indexOf(source.tree).forIns.flatMap((loop): Outcome | [] => {
    const site = guardOf(loop, context);
    if (typeof site !== 'object') return site ? hold(loop, site) : [];
    if (isSpared(source, site.check.end - 1)) return [];
    if (!meansGlobal('Object', loop.expression))
      return hold(loop, 'shadowed-object', declarationSeenFrom('Object', loop));
    const polyfill = olderPolyfillIn(source.tree);
    if (polyfill) return hold(loop, 'polyfill', polyfill);
    const obstacle = obstacleTo(site);
    if (obstacle) return hold(loop, obstacle);
    const hazards: Obstacle[] = [...hazardsOf(site), ...(site.override ? [site.override] : [])];
    const held = holdFor(loop, hazards, context);
    if (held) return held;
    const override = context.types?.overrideOf(site.check);
    if (override) return hold(loop, 'override', override);
    return rewriteOf(source, site, context, { differences: differencesOf(hazards), valueNames });
  });
}

/** What no flag lifts. */
function obstacleTo(site: GuardedLoop): HoldReason | undefined {
  const { loop, key, object, check } = site;
  if (!isReference(object)) return 'impure-source';
  const isInitialised = ts.isVariableDeclaration(key.parent) && key.parent.initializer;
  if (isInitialised || (key === loop.initializer && /^(?:async|let)$/.test(key.text)))
    return 'unusual-loop-variable';
  if (loopMayRefine(loop, object, check) || needsAnyStringKey(object, keyUsesIn(site))) return 'flow-type';
  return isKeyReadAfter(loop, key) ? 'key-read-after-loop' : undefined;
}

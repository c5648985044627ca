import { mutationsWithin, propertyWritesIn } from '../../../src/analysis/effects/mutations.js';
import { isPlainLiteral } from '../../../src/analysis/own-checks/overrides.js';
import { isSameExpression } from '../../../src/analysis/syntax/references.js';
import type { Difference, HoldReason } from '../../reasons.js';
import type { GuardedLoop } from '../guard/guard.js';
import { iteratesForCaller } from './callbacks.js';
import { isCurrentKey } from './changes.js';
import { mayShrinkWithPage } from './live-collections.js';
import { mayLoseKeys } from './removal.js';
import { mayBeReplaced } from './replacement.js';
import { isOnTheWayOut } from './turn.js';

/** `Object.keys` lists the keys once, while the guard asked again on every turn. These make the two differ. */
export function hazardOf(site: GuardedLoop): (HoldReason & Difference) | undefined {
  if (mayBeReplaced(site)) return 'object-reassigned';
  if (mayLoseKeys(site) || mayShrinkWithPage(site)) return 'keys-may-be-removed';
  if (iteratesForCaller(site)) return 'caller-may-remove-keys';
  return addsKeys(site) ? 'keys-may-be-added' : undefined;
}

/** Only an object that inherits enumerable keys can tell, so a plain literal is exempt. */
function addsKeys(site: GuardedLoop): boolean {
  const { loop, object } = site;
  if (isPlainLiteral(object)) return false;
  return mutationsWithin(propertyWritesIn(loop.getSourceFile()), loop.statement).some(
    (write) =>
      isSameExpression(write.object, object) &&
      !isCurrentKey(write, site) &&
      !isOnTheWayOut(write.node, loop),
  );
}

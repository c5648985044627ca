import { mutationsWithin, propertyWritesIn } from '../../../src/analysis/effects/mutations.js';
import { seenThroughConstant } from '../../../src/analysis/scope/bindings.js';
import { isSameExpression } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Obstacle } from '../../transform.js';
import type { GuardedLoop } from '../guard/guard.js';
import { handOverToCaller } from './callbacks.js';
import { isCurrentKey } from './changes.js';
import { pageChangeDuring } from './live-collections.js';
import { removalDuring } from './removal.js';
import { replacementDuring } from './replacement.js';

/** `Object.keys` lists the keys once, while the guard asked again on every turn. These make the two differ. */
export function hazardsOf(site: GuardedLoop): Obstacle[] {
  const hazards: Obstacle[] = [
    { reason: 'object-reassigned', cause: replacementDuring(site) },
    { reason: 'keys-may-be-removed', cause: removalDuring(site) ?? pageChangeDuring(site) },
    { reason: 'caller-may-remove-keys', cause: handOverToCaller(site) },
    { reason: 'keys-may-be-added', cause: additionDuring(site) },
  ];
  return hazards.filter(({ cause }) => cause);
}

/** Adding a key matters only if the object also inherits an enumerable key of that name. A plain literal inherits none. */
function additionDuring(site: GuardedLoop): ts.Node | undefined {
  const { loop, object } = site;
  const value = seenThroughConstant(object);
  if (ts.isObjectLiteralExpression(value) && !value.getText().includes('__proto__')) return undefined;
  return mutationsWithin(propertyWritesIn(loop.getSourceFile()), loop.statement).find(
    (write) => isSameExpression(write.object, object) && !isCurrentKey(write, site),
  )?.node;
}

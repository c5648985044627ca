import { mutationsWithin, propertyWritesIn } from '../../../src/analysis/effects/mutations.js';
import { accessedName } from '../../../src/analysis/syntax/nodes.js';
import type { ts } from '../../../src/base/compiler.cjs';
import { indexAround, within } from '../../../src/source/node-index.js';
import type { GuardedLoop } from '../guard/guard.js';
import { calleeOf } from '../objects/callees.js';
import { whereaboutsOf } from '../objects/identity.js';
import { LIVE_RESULT, type Place } from '../objects/places.js';
import { turnOf } from './turn.js';

const LIVE_PROPERTY =
  /^\.(?:attributes|children|childNodes|classList|dataset|elements|options|rows|cells|style)$/;
/** The methods and properties that take a node, an attribute or a class from its place in a page. */
const CHANGES_PAGE =
  /^(?:remove(?:Child|Attribute\w*|NamedItem|Property|Class)?|replace(?:Child\w*|With)|append(?:Child)?|prepend|insertBefore|toggle|delete(?:Row|Cell)|className|(?:inn|out)erHTML|textContent)$/;

/** Where the loop changes the page, if the object may be a collection of the DOM that then loses keys. */
export function pageChangeDuring(site: GuardedLoop): ts.Node | undefined {
  const { loop, object } = site;
  if (!mayBeLive(object)) return undefined;
  const { calls, functions } = turnOf(site);
  const callees = [...calls, ...functions.flatMap((fn) => within(indexAround(loop).calls, fn))].map(calleeOf);
  const writes = [loop.statement, ...functions].flatMap((code) =>
    mutationsWithin(propertyWritesIn(loop.getSourceFile()), code),
  );
  return [...callees, ...writes.map(({ node }) => node)].find((node) =>
    CHANGES_PAGE.test(accessedName(node) ?? ''),
  );
}

function mayBeLive(object: ts.Expression): boolean {
  const { places, isFromOutside } = whereaboutsOf(object);
  const isLive = (place: Place): boolean =>
    place === LIVE_RESULT || (isFromOutside && typeof place === 'string' && LIVE_PROPERTY.test(place));
  return [...places].some(isLive);
}

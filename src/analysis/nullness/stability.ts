import { ts } from '../../base/compiler.cjs';
import { indexAround, within } from '../../source/node-index.js';
import {
  isAssignableElsewhere,
  isAssignedByOtherCode,
  mayRunUserCode,
  variablesIn,
} from '../effects/effects.js';
import { accessorNames } from '../effects/functions.js';
import { changedName, mutationsWithin, propertyChangesIn } from '../effects/mutations.js';
import { bindingOf } from '../scope/bindings.js';
import { accessedName, isAccess } from '../syntax/nodes.js';
import { pathOf } from '../syntax/references.js';

/** Whether a reference may come to mean another value during a span of the code. */
export function mayChange(reference: ts.Expression, span: ts.ReadonlyTextRange): boolean {
  const variables = variablesIn(reference);
  if (variables.some((name) => within(bindingOf(name).writes, span).length > 0)) return true;
  const changes = mutationsWithin(propertyChangesIn(reference.getSourceFile()).all, span);
  if (changes.some((each) => each.node.end <= span.end && mayBeOnPath(changedName(each), reference)))
    return true;
  // A global or an import may be assigned by another file.
  const isExposed = (name: ts.Identifier): boolean =>
    bindingOf(name).declarations.every(({ parent }) => ts.isImportSpecifier(parent)) ||
    isAssignableElsewhere(bindingOf(name)) ||
    isAssignedByOtherCode(name, span);
  if (!isAccess(reference) && !variables.some(isExposed)) return false;
  // Code outside the span may run in the middle of it, through a pause or a call.
  const { calls, pauses } = indexAround(reference);
  return within(pauses, span).length > 0 || within(calls, span).some(mayRunUserCode);
}

/** Whether a changed property may be one that a reference reads, in any object. Through an accessor, any may be. */
function mayBeOnPath(changed: string | undefined, reference: ts.Expression): boolean {
  const isUnclear = (name?: string): boolean => !name || accessorNames(reference.getSourceFile()).has(name);
  const steps = pathOf(reference).filter(isAccess).map(accessedName);
  return steps.some((name) => name === changed || isUnclear(name) || isUnclear(changed));
}

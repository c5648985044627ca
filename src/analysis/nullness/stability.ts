import { ts } from '../../base/compiler.cjs';
import { indexAround, within } from '../../source/node-index.js';
import {
  isAssignableElsewhere,
  isAssignedByOtherCode,
  mayRunUserCode,
  variablesIn,
} from '../effects/effects.js';
import { membersNamed } from '../effects/functions.js';
import { changedName, mutationsWithin, propertyChangesIn } from '../effects/mutations.js';
import { bindingOf } from '../scope/bindings.js';
import { accessedName, isAccess } from '../syntax/nodes.js';
import { pathOf } from '../syntax/references.js';

/** Whether a reference may come to mean another value during a span of the code. */
export function mayChange(reference: ts.Expression, span: ts.ReadonlyTextRange): boolean {
  const variables = variablesIn(reference);
  if (variables.some((name) => within(bindingOf(name).writes, span).length > 0)) return true;
  if (isAccess(reference) && changesNamesake(reference, span)) return true;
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

/** Whether a span changes a property that may be one on the reference's path, in any object, or runs a setter. */
function changesNamesake(reference: ts.Expression, span: ts.ReadonlyTextRange): boolean {
  const names = pathOf(reference).filter(isAccess).map(accessedName);
  const isIndirect = names.some(
    (name) => name === undefined || membersNamed(reference, 'getters', name).length > 0,
  );
  return mutationsWithin(propertyChangesIn(reference.getSourceFile()).all, span)
    .filter(({ node }) => node.end <= span.end)
    .map(changedName)
    .some(
      (name) =>
        isIndirect ||
        name === undefined ||
        names.includes(name) ||
        membersNamed(reference, 'setters', name).length > 0,
    );
}

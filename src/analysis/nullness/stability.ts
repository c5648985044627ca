import { ts } from '../../base/compiler.cjs';
import { indexAround, within } from '../../source/node-index.js';
import {
  isAssignableElsewhere,
  isAssignedByOtherCode,
  mayRunUserCode,
  variablesIn,
} from '../effects/effects.js';
import { mutationsWithin, propertyChangesIn } from '../effects/mutations.js';
import { bindingOf } from '../scope/bindings.js';
import { isAccess } from '../syntax/nodes.js';

/** Whether a reference may come to mean another value during a span of the code. */
export function mayChange(reference: ts.Expression, span: ts.ReadonlyTextRange): boolean {
  const variables = variablesIn(reference);
  if (variables.some((name) => within(bindingOf(name).writes, span).length > 0)) return true;
  // Any change of a property may be one on the reference's path, or run a setter.
  const changes = mutationsWithin(propertyChangesIn(reference.getSourceFile()).all, span);
  if (isAccess(reference) && changes.some(({ node }) => node.end <= span.end)) return true;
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

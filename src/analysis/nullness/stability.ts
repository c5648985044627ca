import { ts } from '../../base/compiler.cjs';
import { indexAround, within } from '../../source/node-index.js';
import {
  isAssignableElsewhere,
  isAssignedByOtherCode,
  letsOtherCodeRun,
  variablesIn,
} from '../effects/effects.js';
import { membersNamed } from '../effects/functions.js';
import { bindingOf } from '../scope/bindings.js';
import { accessedName, isAccess, unwrap } from '../syntax/nodes.js';
import { pathOf } from '../syntax/references.js';

/** Whether a reference may come to mean another value during a span of the code. */
export function mayChange(reference: ts.Expression, span: ts.ReadonlyTextRange): boolean {
  const index = indexAround(reference);
  const variables = variablesIn(reference);
  if (variables.some((name) => within(bindingOf(name).writes, span).length > 0)) return true;
  if (isAccess(reference) && mayOverwrite(reference, span)) return true;
  // A global or an import may be assigned by another file.
  const isExposed = (name: ts.Identifier): boolean =>
    bindingOf(name).declarations.every(({ parent }) => ts.isImportSpecifier(parent)) ||
    isAssignableElsewhere(bindingOf(name)) ||
    isAssignedByOtherCode(name, span);
  return (isAccess(reference) || variables.some(isExposed)) && letsOtherCodeRun(index, span);
}

/** Whether a span writes or deletes a property that may be one on the reference's path, or runs a setter. */
function mayOverwrite(reference: ts.Expression, span: ts.ReadonlyTextRange): boolean {
  const { assignments, deletes, increments } = indexAround(reference);
  const names = pathOf(reference).filter(isAccess).map(accessedName);
  const isIndirect = names.some(
    (name) => name === undefined || membersNamed(reference, 'getters', name).length > 0,
  );
  const targets = [
    ...within(assignments, span).map(({ left }) => left),
    ...within(increments, span).map(({ operand }) => operand),
    ...within(deletes, span).map(({ expression }) => expression),
  ];
  return targets.map(unwrap).some((target) => {
    if (ts.isIdentifier(target)) return false;
    const name = accessedName(target);
    return (
      isIndirect ||
      name === undefined ||
      names.includes(name) ||
      membersNamed(target, 'setters', name).length > 0
    );
  });
}

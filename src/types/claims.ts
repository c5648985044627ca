// Expressions whose type promises more about their contents than the compiler has checked.
import { isWrapper } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { membersOf } from './checked.js';
import type { Path } from './flow.js';
import { callsObject } from './mentions.js';

/** Whether what a path leads to may be missing, whatever its type says. */
export function claimsContents(node: ts.Expression, path: Path, checker: ts.TypeChecker): boolean {
  if (path.length === 0) return false;
  const type = checker.getTypeAtLocation(node);
  if (leadsToUnchecked(type, path, checker) || isUncheckedCast(node, type, checker)) return true;
  return path[0] === 'member' && overridesIn(node).some((value) => mayUnset(value, type, checker));
}

function leadsToUnchecked(
  type: ts.Type | undefined,
  [step, ...rest]: Path,
  checker: ts.TypeChecker,
): boolean {
  if (!type || isUnchecked(type)) return !!type;
  switch (step) {
    case 'awaited':
      return leadsToUnchecked(checker.getAwaitedType(type), rest, checker);
    case 'element':
      return (
        type.getProperties().some(isOptional) ||
        leadsToUnchecked(type.getNumberIndexType() ?? type.getStringIndexType(), rest, checker)
      );
    case 'member':
      // The path does not say which member, and a written type further on would hide an `any`.
      return type.getProperties().some((member) => isUnchecked(checker.getTypeOfSymbol(member)));
    default:
      return false;
  }
}

export function isUnchecked(type: ts.Type): boolean {
  return !!(type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown));
}

function isOptional({ flags }: ts.Symbol): boolean {
  return !!(flags & ts.SymbolFlags.Optional);
}

/** `{} as State` has none of the members that its type promises. */
function isUncheckedCast(node: ts.Expression, claimed: ts.Type, checker: ts.TypeChecker): boolean {
  if (!isWrapper(node) || ts.isNonNullExpression(node)) return false;
  return !checker.isTypeAssignableTo(checker.getTypeAtLocation(node.expression), claimed);
}

/** The objects that a merge copies over earlier members. */
function overridesIn(node: ts.Expression): ts.Expression[] {
  if (ts.isCallExpression(node) && callsObject(node, 'assign')) return node.arguments.slice(1);
  if (!ts.isObjectLiteralExpression(node)) return [];
  return node.properties
    .slice(1)
    .filter(ts.isSpreadAssignment)
    .map(({ expression }) => expression);
}

/** An optional member that is set to undefined replaces its default, which the type of the merge does not show. */
function mayUnset(override: ts.Expression, merged: ts.Type, checker: ts.TypeChecker): boolean {
  const types = membersOf(checker.getTypeAtLocation(override));
  if (types.some((type) => type.getStringIndexType())) return true;
  return types
    .flatMap((type) => type.getApparentProperties().filter(isOptional))
    .some(({ name }) => {
      const result = merged.getProperty(name);
      return !!result && !isOptional(result);
    });
}

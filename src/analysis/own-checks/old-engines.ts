import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isFunction, variableOf } from '../effects/functions.js';
import { conditionFor, typeTestOf } from '../nullness/nullness.js';
import { globalNameOf } from '../scope/origins.js';
import { exclusionOf, requirementsOf } from '../syntax/conditions.js';
import { functionOf, isBinary, siblingsOf, statementsOf } from '../syntax/nodes.js';

const { SyntaxKind } = ts;

/** Whether a node only runs where some method of `Object` is missing, as in `Object.assign || function () {…}`. */
export function runsOnOldEngines(node: ts.Node): boolean {
  if (isInFallback(node)) return true;
  const owner = functionOf(node);
  const uses = (isFunction(owner) && variableOf(owner)?.references) || [];
  return uses.length > 0 && uses.every(isInFallback);
}

function isInFallback(node: ts.Node): boolean {
  return !!ts.findAncestor(node, (child) => {
    if (!child.parent) return false;
    if (
      isBinary(
        child.parent,
        SyntaxKind.QuestionQuestionToken,
        SyntaxKind.QuestionQuestionEqualsToken,
        SyntaxKind.BarBarEqualsToken,
      )
    )
      return child.parent.right === child && isObjectMethod(child.parent.left);
    const condition = conditionFor(child);
    if (condition) return needsMethod(condition.test, !condition.holds);
    const { list, index = 0 } = siblingsOf(child) ?? {};
    return !!list && firstModernReturnIn(list) < index;
  });
}

const firstModernReturnIn = memoize((list: readonly ts.Statement[]): number => {
  const index = list.findIndex(returnsIfMethodIsThere);
  return index < 0 ? Infinity : index;
});

/** `if (Object.values) return Object.values(o);` */
function returnsIfMethodIsThere(statement: ts.Statement): boolean {
  if (!ts.isIfStatement(statement)) return false;
  const last = statementsOf(statement.thenStatement).at(-1);
  return !!last && ts.isReturnStatement(last) && needsMethod(statement.expression, true);
}

/** Whether a condition can only come out as `holds` where a method of `Object` exists. */
function needsMethod(condition: ts.Expression, holds: boolean): boolean {
  return requirementsOf(condition, holds).some((part) => {
    const subject = (typeTestOf(part) ?? exclusionOf(part))?.subject;
    return !!subject && isObjectMethod(subject);
  });
}

function isObjectMethod(expression: ts.Expression): boolean {
  return /^Object\.\w+$/.test(globalNameOf(expression) ?? '');
}

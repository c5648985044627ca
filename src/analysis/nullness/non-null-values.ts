import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignableElsewhere } from '../effects/effects.js';
import { isFunction, ownerOfThis, propertyOf } from '../effects/functions.js';
import { assignedValue, type Binding, bindingOf, isConstant } from '../scope/bindings.js';
import { isSetBefore } from '../scope/hoisting.js';
import { globalNameOf } from '../scope/origins.js';
import { isAccess, isBinary, unwrap } from '../syntax/nodes.js';

const { SyntaxKind } = ts;

/** Whether an expression is never null or undefined, wherever it stands. */
export function isNonNullValue(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (isBinary(node, SyntaxKind.BarBarToken, SyntaxKind.QuestionQuestionToken, SyntaxKind.EqualsToken)) {
    return isNonNullValue(node.right);
  }
  if (ts.isConditionalExpression(node))
    return isNonNullValue(node.whenTrue) && isNonNullValue(node.whenFalse);
  if (ts.isCallExpression(node)) {
    return /^Object(?:\.(?:assign|create|fromEntries|keys|values|entries))?$/.test(
      globalNameOf(node.expression) ?? '',
    );
  }
  if (ts.isIdentifier(node)) {
    const binding = bindingOf(node);
    if (binding.declarations.length === 0) return isAlwaysThere(node, binding);
    return isAlwaysNonNull(binding) && isSetBefore(binding.declarations[0]!.parent, node);
  }
  if (isAccess(node)) return /^process\.(?:env|argv|versions)$/.test(globalNameOf(node) ?? '');
  if (node.kind === SyntaxKind.ThisKeyword) return isInMember(node);
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isLiteralExpression(node) ||
    ts.isFunctionLike(node)
  );
}

function isAlwaysThere(name: ts.Identifier, { writes }: Binding): boolean {
  return writes.length === 0 && /^(?:arguments|globalThis|window)$/.test(name.text);
}

/** A method is taken to be called on its object. */
function isInMember(node: ts.Node): boolean {
  const owner = ownerOfThis(node);
  return ts.isClassElement(owner) || (isFunction(owner) && propertyOf(owner) !== undefined);
}

const DECLARES_AN_OBJECT = new Set([
  SyntaxKind.FunctionDeclaration,
  SyntaxKind.ClassDeclaration,
  SyntaxKind.NamespaceImport,
]);

const beingResolved = new Set<Binding>();

const isAlwaysNonNull = memoize((binding: Binding): boolean => {
  const [name] = binding.declarations;
  if (!name || beingResolved.has(binding)) return false;
  const declaration = name.parent;
  const isRest =
    (ts.isParameter(declaration) || ts.isBindingElement(declaration)) && declaration.dotDotDotToken;
  if (isRest || DECLARES_AN_OBJECT.has(declaration.kind)) return isConstant(binding);
  if (binding.writes[0] !== name || isAssignableElsewhere(binding)) return false;
  beingResolved.add(binding);
  try {
    return binding.writes.map(assignedValue).every((value) => value && isNonNullValue(value));
  } finally {
    beingResolved.delete(binding);
  }
});

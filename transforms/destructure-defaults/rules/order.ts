import { isAssignedByOtherCode, isInert, variablesIn } from '../../../src/analysis/effects/effects.js';
import { isShownNonNull } from '../../../src/analysis/nullness/nullness.js';
import {
  type Binding,
  bindingOf,
  isDeclaredAhead,
  isVariable,
} from '../../../src/analysis/scope/bindings.js';
import { globalNameOf, originOf } from '../../../src/analysis/scope/origins.js';
import { isDeclarationName } from '../../../src/analysis/scope/scopes.js';
import { isNamedElsewhere } from '../../../src/analysis/scope/visibility.js';
import { isUndefined } from '../../../src/analysis/syntax/conditions.js';
import {
  accessedName,
  descendants,
  evaluatedIn,
  functionOf,
  isAccess,
  isBinary,
  isLiteral,
  unwrap,
} from '../../../src/analysis/syntax/nodes.js';
import { memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { within } from '../../../src/source/node-index.js';
import { isDeclaredHere } from '../reading/choice.js';

// What a rewrite must prove before it runs code at another moment than before.

const { SyntaxKind } = ts;

const BUILT_IN_CONSTANT = /^(?:NaN|Infinity|(?:Math|Number|Symbol)\.\w+)$/;

/** Whether a value is inert and cannot throw, so that nobody can tell whether it was computed. */
export function isPlain(value: ts.Expression): boolean {
  return isInert(value) && cannotThrow(value);
}

function cannotThrow(value: ts.Expression): boolean {
  const node = unwrap(value);
  if (isLiteral(node) || isUndefined(node) || ts.isFunctionExpression(node) || ts.isArrowFunction(node))
    return true;
  if (node.kind === SyntaxKind.ThisKeyword) return true;
  if (ts.isIdentifier(node) && isDeclaredHere(node)) return !isReadTooEarly(node);
  if (BUILT_IN_CONSTANT.test(globalNameOf(node) ?? '')) return true;
  if (isAccess(node)) return accessedName(node) !== undefined && isAlwaysThere(node.expression);
  return partsOf(node)?.every(cannotThrow) ?? false;
}

function isReadTooEarly(name: ts.Identifier): boolean {
  const [declaration] = bindingOf(name).declarations;
  return !!declaration && !isDeclarationName(name) && !isDeclaredAhead(declaration.parent, name);
}

function isAlwaysThere(object: ts.Expression): boolean {
  const isImported = ts.isIdentifier(object) && originOf(object)?.module !== undefined;
  const isEnum =
    ts.isIdentifier(object) &&
    bindingOf(object).declarations.some(({ parent }) => ts.isEnumDeclaration(parent));
  return isImported || isEnum || (isShownNonNull(object) && cannotThrow(object));
}

/** The operands of an expression that itself cannot fail; undefined for any other. */
function partsOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isPrefixUnaryExpression(node)) return [node.operand];
  if (isBinary(node, SyntaxKind.InKeyword, SyntaxKind.InstanceOfKeyword)) return undefined;
  if (ts.isBinaryExpression(node)) return [node.left, node.right];
  if (ts.isConditionalExpression(node)) return [node.condition, node.whenTrue, node.whenFalse];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isTemplateExpression(node)) return node.templateSpans.map(({ expression }) => expression);
  // Only built-ins are inert, and these need no argument.
  if (ts.isNewExpression(node)) return node.arguments?.length ? undefined : [];
  if (!ts.isObjectLiteralExpression(node)) return undefined;
  const values = node.properties.flatMap((property) => {
    if (ts.isShorthandPropertyAssignment(property)) return [property.name];
    return ts.isPropertyAssignment(property) && !ts.isComputedPropertyName(property.name)
      ? [property.initializer]
      : [];
  });
  return values.length === node.properties.length ? values : undefined;
}

/** Code that a rewrite moves up to a variable's declaration, and what it passes on the way. */
export interface Move {
  variable: ts.Identifier;
  moved: ts.Expression[];
  crossed: ts.Node[];
  /** The other variables that the crossed code sets. */
  crossedVariables: ts.Identifier[];
}

/** Whether the move changes nothing that any code could see. */
export function canRunEarlier({ variable, moved, crossed, crossedVariables }: Move): boolean {
  const own = bindingOf(variable);
  const unsettled = new Set([own, ...crossedVariables.map(bindingOf)]);
  const isMovedInert = moved.every(isInert);
  // Code that is not inert may call the functions that it makes.
  const used = moved.flatMap(isMovedInert ? evaluatedIn : descendants).filter(isVariable);
  if (used.some((use) => unsettled.has(bindingOf(use)))) return false;
  if (crossed.flatMap(variablesIn).some((use) => bindingOf(use) === own)) return false;
  // Of two errors, the same one must come first.
  if (crossed.flatMap(evaluatedIn).filter(isVariable).some(isReadTooEarly)) return false;
  if ([...unsettled].some((binding) => isInsideTry(binding, variable))) return false;
  if (isMovedInert && crossed.every(isInert)) return true;
  return crossed.length === 0 && !mayBeSeenEarly(own);
}

/** If something throws, a `var` is left with another value than before, which a `catch` could see. */
function isInsideTry({ scope }: Binding, use: ts.Node): boolean {
  return ts.findAncestor(use, (node) => (node === scope ? 'quit' : ts.isTryStatement(node))) !== undefined;
}

/** Whether another function, which a default may call, can read the variable. */
const mayBeSeenEarly = memoize((binding: Binding): boolean => {
  const home = functionOf(binding.declarations[0]!);
  return isNamedElsewhere(binding) || binding.references.some((use) => functionOf(use) !== home);
});

/** Whether `object` means the same before and after a default is computed. */
export function outlasts(object: ts.Expression, value: ts.Expression): boolean {
  if (isInert(value)) return true;
  const root = unwrap(object);
  if (!ts.isIdentifier(root)) return root.kind === SyntaxKind.ThisKeyword;
  const { declarations, writes } = bindingOf(root);
  const isImported = declarations.some((name) => ts.findAncestor(name, ts.isImportDeclaration));
  return (
    isDeclaredHere(root) &&
    !isImported &&
    within(writes, value).length === 0 &&
    !isAssignedByOtherCode(root, value)
  );
}

import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignment } from '../../source/node-index.js';
import { isAccess, isBinary, isLogical, isLogicalAssignment, unwrap } from '../syntax/nodes.js';

/** The objects that a statement or a condition cannot get past if they are null or undefined. */
export const objectsReadBy = memoize((code: ts.Node): ts.Expression[] =>
  alwaysEvaluatedIn(code)
    .flatMap((node) => objectRequiredBy(node) ?? [])
    .map(unwrap),
);

/** The parts of a statement or a condition that no branch can skip. */
export function alwaysEvaluatedIn(code: ts.Node): ts.Node[] {
  const evaluated = [code];
  for (const node of evaluated) for (const part of partsAlwaysEvaluated(node)) evaluated.push(part);
  return evaluated;
}

function objectRequiredBy(node: ts.Node): ts.Expression | undefined {
  if (isAccess(node)) return ts.isOptionalChain(node) ? undefined : node.expression;
  if (ts.isVariableDeclaration(node)) return ts.isIdentifier(node.name) ? undefined : node.initializer;
  return isBinary(node, ts.SyntaxKind.InKeyword) ? node.right : undefined;
}

function partsAlwaysEvaluated(node: ts.Node): readonly ts.Node[] {
  if (ts.isIfStatement(node) || ts.isExpressionStatement(node) || ts.isOptionalChain(node))
    return [node.expression];
  if (ts.isTemplateSpan(node) || ts.isForInStatement(node) || ts.isForOfStatement(node))
    return [node.expression];
  if (ts.isVariableStatement(node)) return node.declarationList.declarations;
  if (ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node))
    return node.initializer ? [node.initializer] : [];
  if (ts.isConditionalExpression(node)) return [node.condition];
  if (isLogical(node) || isLogicalAssignment(node)) return [node.left];
  // A pattern's defaults may be skipped.
  if (isAssignment(node) && !isAccess(unwrap(node.left))) return [node.right];
  if (!ts.isExpression(node) || ts.isFunctionLike(node) || ts.isClassLike(node)) return [];
  const parts: ts.Node[] = [];
  ts.forEachChild(node, (child) => void parts.push(child));
  return parts;
}

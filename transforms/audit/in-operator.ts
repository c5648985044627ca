import { globalNameOf } from '../../src/analysis/scope/origins.js';
import { isBinary, isNot, unwrap } from '../../src/analysis/syntax/nodes.js';
import { stringValueOf } from '../../src/analysis/syntax/strings.js';
import { ts } from '../../src/base/compiler.cjs';
import type { NoticeReason } from '../reasons.js';
import { valuesOf } from './values.js';

export function misusedIn(node: ts.BinaryExpression): NoticeReason | undefined {
  if (!isBinary(node, ts.SyntaxKind.InKeyword)) return undefined;
  if (isNot(node.left)) return 'negated-in';
  const values = valuesOf(node.right);
  const name = stringValueOf(node.left);
  if (
    values.length === 0 ||
    ts.isPrivateIdentifier(node.left) ||
    globalNameOf(node.left)?.startsWith('Symbol.')
  )
    return undefined;
  // A test for a method or for `length` is a feature test, which `in` does well.
  if (values.every(isCollection))
    return name !== undefined && (name in Map.prototype || name in Set.prototype)
      ? undefined
      : 'in-collection';
  if (!values.every(ts.isArrayLiteralExpression)) return undefined;
  if (name !== undefined) return name in [] || /^\d+$/.test(name) ? undefined : 'in-array';
  const listsValues = values.every(
    ({ elements }) => elements.length > 0 && elements.every(ts.isStringLiteralLike),
  );
  const isIndex = valuesOf(node.left).some(ts.isNumericLiteral);
  return !isIndex && (listsValues || ts.isArrayLiteralExpression(unwrap(node.right)))
    ? 'in-array'
    : undefined;
}

function isCollection(value: ts.Expression): boolean {
  return ts.isNewExpression(value) && /^(?:Weak)?(?:Map|Set)$/.test(globalNameOf(value.expression) ?? '');
}

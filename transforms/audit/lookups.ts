import { bindingOf } from '../../src/analysis/scope/bindings.js';
import { exclusionOf, UNDEFINED } from '../../src/analysis/syntax/conditions.js';
import { isBinary, lastNameOf, unwrap } from '../../src/analysis/syntax/nodes.js';
import { isShownString, stringValueOf } from '../../src/analysis/syntax/strings.js';
import { ts } from '../../src/base/compiler.cjs';
import { hasNoPrototype, valuesOf } from './values.js';

/** Names that people give to keys that are strings. */
const STRING_NAME = /^(?:.*(?:key|name)|prop(?:erty)?|attr(?:ibute)?|word|token|type|path|url|tag)$/i;

/** `table[key] !== undefined`, where the table has `Object.prototype` and the key may be any string. */
export function isInheritedLookup(test: ts.BinaryExpression): boolean {
  const found = exclusionOf({ test, holds: /^!/.test(test.operatorToken.getText()) });
  if (found?.excludes !== UNDEFINED || !ts.isElementAccessExpression(found.subject)) return false;
  const { expression: table, argumentExpression: key } = found.subject;
  const tables = valuesOf(table);
  // Elsewhere the test is mostly "is this option set?", with keys that the program chose itself.
  const isTable = tables.some(ts.isObjectLiteralExpression) && !tables.some(hasNoPrototype);
  return isTable && mayBeAnyString(unwrap(key));
}

function mayBeAnyString(key: ts.Expression): boolean {
  if (stringValueOf(key) !== undefined || valuesOf(key).some(hasFixedPart)) return false;
  if (ts.isIdentifier(key) && bindingOf(key).declarations.length === 0) return false;
  return STRING_NAME.test(lastNameOf(key)) || isShownString(key);
}

/** A prefix or a number keeps a key clear of the inherited names. */
function hasFixedPart(value: ts.Expression): boolean {
  if (ts.isTemplateExpression(value))
    return !!value.head.text || value.templateSpans.some(({ literal }) => literal.text);
  return isBinary(value, ts.SyntaxKind.PlusToken) || ts.isNumericLiteral(value);
}

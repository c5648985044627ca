import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { type Access, accessedName, withoutFallback } from '../../../src/analysis/syntax/nodes.js';
import { pathOf } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import { isDeclaredHere } from '../reading/choice.js';

const BUILD_GLOBAL = /^(?:process|__\w+__)$/;
const GLOBAL_OBJECT = /^(?:globalThis|window|global|self)$/;

/**
 * Whether a bundler may replace this property by a constant. It looks for one spelling, so aliases are not
 * followed, and a pattern or a new `?.` would hide the read from it.
 */
export function isBuildConstant(read: ts.Expression): boolean {
  const [root, first] = pathOf(read).reverse() as [ts.Expression, ts.Expression?];
  if (!first) return false;
  if (ts.isMetaProperty(root)) return root.keywordToken === ts.SyntaxKind.ImportKeyword;
  if (!ts.isIdentifier(root) || isDeclaredHere(root)) return false;
  return BUILD_GLOBAL.test(GLOBAL_OBJECT.test(root.text) ? (accessedName(first) ?? '') : root.text);
}

/** Node finds a CommonJS module's named exports by looking for `exports.name =`. */
export function isCommonJsExport({ expression }: Access): boolean {
  return /^(?:module\.)?exports$/.test(expression.getText());
}

/** A minifier renames `{ retryLimit }` and leaves `config['retryLimit']`. A formatter would unquote the key in a pattern. */
export function isQuotedName(read: Access): boolean {
  return (
    ts.isElementAccessExpression(read) &&
    /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(accessedName(read) ?? '')
  );
}

/** Once a namespace import is destructured, a bundler can no longer drop the exports that are not used. */
export function isReadFromNamespace({ expression }: Access): boolean {
  const object = withoutFallback(expression);
  return (
    ts.isIdentifier(object) &&
    bindingOf(object).declarations.some(({ parent }) => ts.isNamespaceImport(parent))
  );
}

import { ts } from '../../base/compiler.cjs';
import { accessedName, declaredName, isAccess, isEmptyObject, unwrap } from '../syntax/nodes.js';
import { bindingOf, constantDeclaration, meansGlobal } from './bindings.js';

/** The public name of a value, such as `Object.keys`, or `has` of `lodash`: a path from the global object or a module. */
export interface Origin {
  module?: string;
  path: string[];
}

const MAX_STEPS = 32;
const GLOBAL_OBJECTS = new Set(['globalThis', 'window', 'global', 'self']);

/** Follows constant variables, patterns, imports and `require`. Empty literals start paths as `{}` and `[]`. */
export function originOf(expression: ts.Expression, steps = 0): Origin | undefined {
  const node = unwrap(expression);
  if (steps > MAX_STEPS) return undefined;
  if (isAccess(node)) return extend(originOf(node.expression, steps + 1), accessedName(node));
  if (isEmptyObject(node)) return { path: ['{}'] };
  if (ts.isArrayLiteralExpression(node) && node.elements.length === 0) return { path: ['[]'] };
  const module = requiredModule(node);
  if (module !== undefined) return { module, path: [] };
  if (!ts.isIdentifier(node)) return undefined;
  if (bindingOf(node).declarations.length === 0) {
    if (!meansGlobal(node.text, node)) return undefined;
    return { path: GLOBAL_OBJECTS.has(node.text) ? [] : [node.text] };
  }
  const declaration = constantDeclaration(node);
  return declaration && originOfDeclaration(declaration, steps + 1);
}

/** `'Object.prototype.hasOwnProperty'`, for any way to write or alias it. */
export function globalNameOf(expression: ts.Expression): string | undefined {
  const origin = originOf(expression);
  return origin && origin.module === undefined ? origin.path.join('.') : undefined;
}

export function originOfDeclaration(node: ts.Node, steps = 0): Origin | undefined {
  if (ts.isVariableDeclaration(node)) return node.initializer && originOf(node.initializer, steps);
  if (ts.isBindingElement(node)) {
    if (node.initializer || node.dotDotDotToken || !ts.isObjectBindingPattern(node.parent)) return undefined;
    return extend(
      originOfDeclaration(node.parent.parent, steps),
      declaredName(node.propertyName ?? node.name),
    );
  }
  if (ts.isImportEqualsDeclaration(node) && ts.isExternalModuleReference(node.moduleReference)) {
    return imported(node.moduleReference.expression, []);
  }
  if (ts.isImportClause(node)) return imported(node.parent.moduleSpecifier, ['default']);
  if (ts.isNamespaceImport(node)) return imported(node.parent.parent.moduleSpecifier, []);
  if (ts.isImportSpecifier(node)) {
    return imported(node.parent.parent.parent.moduleSpecifier, [(node.propertyName ?? node.name).text]);
  }
  return undefined;
}

export function requiredModule(node: ts.Node): string | undefined {
  if (!ts.isCallExpression(node) || node.arguments.length !== 1) return undefined;
  const [specifier] = node.arguments;
  return isRequire(node.expression) && ts.isStringLiteralLike(specifier!) ? specifier.text : undefined;
}

/** A bundle's own `require`, or any other function of that name, need not load what the string says. */
function isRequire(callee: ts.Expression): boolean {
  if (!ts.isIdentifier(callee) || callee.text !== 'require') return false;
  const declaration = bindingOf(callee).declarations[0]?.parent;
  if (!declaration || ts.getCombinedModifierFlags(declaration as ts.Declaration) & ts.ModifierFlags.Ambient)
    return true;
  const isCallOf = (node: ts.Node | undefined, name: RegExp): boolean =>
    !!node && ts.isCallExpression(node) && name.test(node.expression.getText());
  if (ts.isParameter(declaration)) return isCallOf(declaration.parent.parent, /^define$/);
  return ts.isVariableDeclaration(declaration) && isCallOf(declaration.initializer, /\bcreateRequire$/);
}

function imported(specifier: ts.Expression, path: string[]): Origin | undefined {
  return ts.isStringLiteralLike(specifier) ? { module: specifier.text, path } : undefined;
}

function extend(origin: Origin | undefined, name: string | undefined): Origin | undefined {
  return origin && name !== undefined ? { ...origin, path: [...origin.path, name] } : undefined;
}

import { ts } from '../../base/compiler.cjs';
import { functionOf } from '../syntax/nodes.js';
import { isDeclaredAhead } from './bindings.js';

/**
 * Whether a use can only ever see a variable after its declaration has given it a value. `let` and `const` throw when
 * read too early, while a `var` is undefined until then.
 */
export function isSetBefore(declaration: ts.Node, use: ts.Node): boolean {
  if (!isDeclaredAhead(declaration, use)) return false;
  const isVar =
    ts.isVariableDeclaration(declaration) && !(declaration.parent.flags & ts.NodeFlags.BlockScoped);
  const home = functionOf(declaration);
  if (!isVar || functionOf(use) === home) return true;
  const closure = ts.findAncestor(use, (node) => ts.isFunctionLike(node) && functionOf(node) === home);
  // A declared function exists from the start, so it may be called before the `var` is set.
  return !(closure && ts.isFunctionDeclaration(closure)) && declaration.end <= (closure ?? use).pos;
}

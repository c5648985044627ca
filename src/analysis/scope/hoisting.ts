import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { indexAround, within } from '../../source/node-index.js';
import { type Invocation, isPureCall } from '../effects/effects.js';
import { functionOf, isExported } from '../syntax/nodes.js';
import { isDeclaredAhead } from './bindings.js';
import { requiredModule } from './origins.js';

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
  if (!closure) return declaration.end <= use.pos;
  if (!ts.isFunctionDeclaration(closure) && declaration.end <= closure.pos) return true;
  // Any call ahead of the declaration may lead to the closure, and so may a cycle of imports.
  const importsFirst =
    ts.isSourceFile(home) && isExported(closure) && home.statements.some(ts.isImportDeclaration);
  return !importsFirst && !mayLeaveBefore(declaration);
}

/** Whether a function, or the file, can call other code or end before it comes to a declaration. */
const mayLeaveBefore = memoize((declaration: ts.Node): boolean => {
  const home = functionOf(declaration);
  const { calls, returns, pauses } = indexAround(home);
  const span = { pos: home.pos, end: declaration.end };
  const runsHere = (node: ts.Node): boolean => functionOf(node) === home;
  const callsOut = (call: Invocation): boolean => !isPureCall(call) && requiredModule(call) === undefined;
  return (
    [...within(returns, span), ...within(pauses, span)].some(runsHere) ||
    within(calls, span).some((call) => runsHere(call) && callsOut(call))
  );
});

import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { identifiersNamed } from '../../source/node-index.js';
import { globalNameOf } from '../scope/origins.js';
import { declaredName, isAccess, unwrap } from '../syntax/nodes.js';

/** Where the file makes a Proxy that may answer the read of a built-in method with a function of its own. */
export const proxyIn = memoize((tree: ts.SourceFile): ts.Node | undefined =>
  identifiersNamed(tree, 'Proxy').find((name) => {
    let callee: ts.Node = name;
    while (isAccess(callee.parent)) callee = callee.parent;
    const call = callee.parent;
    if (!ts.isCallOrNewExpression(call) || call.expression !== callee) return false;
    const handler = call.arguments?.[1];
    const makesProxy = /^Proxy(?:\.revocable)?$/.test(globalNameOf(call.expression) ?? '');
    return makesProxy && !!handler && mayHaveGetTrap(handler);
  }),
);

function mayHaveGetTrap(handler: ts.Expression): boolean {
  const literal = unwrap(handler);
  if (!ts.isObjectLiteralExpression(literal)) return true;
  return literal.properties.some(({ name }) => ((name && declaredName(name)) ?? 'get') === 'get');
}

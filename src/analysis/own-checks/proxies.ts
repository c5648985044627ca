import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { identifiersNamed } from '../../source/node-index.js';
import { globalNameOf } from '../scope/origins.js';
import { isAccess } from '../syntax/nodes.js';

/** Where the file makes a Proxy, which may answer the read of a built-in method with a function of its own. */
export const proxyIn = memoize((tree: ts.SourceFile): ts.Node | undefined =>
  identifiersNamed(tree, 'Proxy').find((name) => {
    let callee: ts.Node = name;
    while (isAccess(callee.parent)) callee = callee.parent;
    const call = callee.parent;
    if (!ts.isCallOrNewExpression(call) || call.expression !== callee) return false;
    return /^Proxy(?:\.revocable)?$/.test(globalNameOf(call.expression) ?? '');
  }),
);

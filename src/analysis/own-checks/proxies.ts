import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { identifiersNamed } from '../../source/node-index.js';
import { resultsOf } from '../effects/functions.js';
import { bindingOf, constantValue, isConstant } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import { declaredName, isAccess, unwrap } from '../syntax/nodes.js';
import { isSameExpression } from '../syntax/references.js';

/** Where the file makes a Proxy that may answer the read of a built-in method with a function of its own. */
export const proxyThatAnswers = memoize((tree: ts.SourceFile): ts.Node | undefined =>
  identifiersNamed(tree, 'Proxy').find((name) => {
    let callee: ts.Node = name;
    while (isAccess(callee.parent)) callee = callee.parent;
    const call = callee.parent;
    if (!ts.isCallOrNewExpression(call) || call.expression !== callee) return false;
    const handler = call.arguments?.[1];
    const makesProxy = /^Proxy(?:\.revocable)?$/.test(globalNameOf(call.expression) ?? '');
    return makesProxy && !!handler && !forwardsReads(handler);
  }),
);

function forwardsReads(handler: ts.Expression): boolean {
  const node = unwrap(handler);
  // A handler that other code mentions may be given a trap there.
  const isOnlyUse = ts.isIdentifier(node) && bindingOf(node).references.length === 1;
  const literal = unwrap((isOnlyUse && constantValue(node)) || node);
  return ts.isObjectLiteralExpression(literal) && literal.properties.every(leavesReadsAlone);
}

function leavesReadsAlone(member: ts.ObjectLiteralElementLike): boolean {
  const name = member.name && declaredName(member.name);
  if (name !== 'get') return name !== undefined;
  const trap = ts.isPropertyAssignment(member) ? unwrap(member.initializer) : member;
  if (!ts.isMethodDeclaration(trap) && !ts.isArrowFunction(trap) && !ts.isFunctionExpression(trap))
    return false;
  const [target, key] = trap.parameters.map((parameter) => parameter.name).filter(isKeptName);
  return !!target && !!key && resultsOf(trap).every((result) => readsFrom(result, target, key));
}

function isKeptName(name: ts.BindingName): name is ts.Identifier {
  return ts.isIdentifier(name) && isConstant(bindingOf(name));
}

/** `target[key]` or `Reflect.get(target, key)` */
function readsFrom(result: ts.Expression, target: ts.Identifier, key: ts.Identifier): boolean {
  const node = unwrap(result);
  const isPair = (object?: ts.Expression, name?: ts.Expression): boolean =>
    !!object && !!name && isSameExpression(object, target) && isSameExpression(name, key);
  if (ts.isElementAccessExpression(node)) return isPair(node.expression, node.argumentExpression);
  return (
    ts.isCallExpression(node) && globalNameOf(node.expression) === 'Reflect.get' && isPair(...node.arguments)
  );
}

import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignment, mentionsOf } from '../../source/node-index.js';
import { bindingOf } from '../scope/bindings.js';
import {
  accessedName,
  accessKeyedBy,
  alternativesOf,
  declaredName,
  isAccess,
  withWrappers,
} from '../syntax/nodes.js';
import { METHOD } from './overrides.js';

/** Each mention of a variable or a member that the file gives `hasOwnProperty` to, at least some of the time. */
export const holdersOfMethod = memoize((tree: ts.SourceFile): Set<ts.Node> => {
  const targets = mentionsOf(tree, METHOD).flatMap((mention) => {
    const { parent } = mention;
    if (ts.isBindingElement(parent) && parent.propertyName === mention) return [parent.name];
    const access = accessKeyedBy(mention);
    return access ? targetsOf(access) : [];
  });
  const variables = new Set(targets.filter(ts.isIdentifier).map(bindingOf));
  const members = new Set(targets.flatMap((target) => memberName(target) ?? []));
  return new Set<ts.Node>([
    ...[...variables].flatMap(({ references }) => references),
    ...[...members].flatMap((name) => mentionsOf(tree, name)).flatMap((name) => accessKeyedBy(name) ?? []),
  ]);
});

/** Where a value is stored: a variable's name, an access, or a member of a literal or a class. */
function targetsOf(value: ts.Node): ts.Node[] {
  const node = withWrappers(value);
  const { parent } = node;
  if (isAssignment(parent)) return parent.right === node ? [parent.left, ...targetsOf(parent)] : [];
  if (alternativesOf(parent).includes(node as ts.Expression)) return targetsOf(parent);
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) return [parent];
  return ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)
    ? [parent.name]
    : [];
}

function memberName(target: ts.Node): string | undefined {
  if (isAccess(target)) return accessedName(target);
  return ts.isPropertyAssignment(target) || ts.isPropertyDeclaration(target)
    ? declaredName(target.name)
    : undefined;
}

import { ts } from '../../base/compiler.cjs';
import { assignedValue, type Binding } from '../scope/bindings.js';
import { accessedName, declaredName, isAccess, isExported, unwrap } from '../syntax/nodes.js';
import { isAssignedAtLoad } from './exports.js';

/** A member of a class, a namespace or an object that only groups helpers. */
export interface StaticMember {
  definition: ts.Node;
  value: ts.Node | undefined;
}

export function staticMemberOf(binding: Binding, name: string): StaticMember | undefined {
  const owner = binding.declarations[0]!.parent;
  if (ts.isClassDeclaration(owner)) return classMember(owner, name);
  if (ts.isModuleDeclaration(owner)) return namespaceMember(owner, name);
  return startsWithout(owner, name) ? assignedMember(binding, name) : undefined;
}

function classMember(owner: ts.ClassDeclaration, name: string): StaticMember | undefined {
  const [member, another] = owner.members.filter(
    (item) =>
      ts.getCombinedModifierFlags(item) & ts.ModifierFlags.Static &&
      item.name &&
      declaredName(item.name) === name,
  );
  // A decorator may put something else in its place.
  if (!member || another || [owner, member].some(isDecorated)) return undefined;
  if (ts.isMethodDeclaration(member)) return { definition: member, value: member };
  return ts.isPropertyDeclaration(member) ? { definition: member, value: member.initializer } : undefined;
}

function isDecorated(node: ts.Node): boolean {
  return ts.canHaveDecorators(node) && !!ts.getDecorators(node);
}

function namespaceMember({ body }: ts.ModuleDeclaration, name: string): StaticMember | undefined {
  const exported = body && ts.isModuleBlock(body) ? body.statements.filter(isExported) : [];
  const definition = exported
    .flatMap<ts.FunctionDeclaration | ts.VariableDeclaration>((statement) => {
      if (ts.isVariableStatement(statement)) return statement.declarationList.declarations;
      return ts.isFunctionDeclaration(statement) ? statement : [];
    })
    .find((item) => item.name && declaredName(item.name) === name);
  return definition && { definition, value: definition.name };
}

/** Code that reads a member before it is assigned finds what the object started with. */
function startsWithout(owner: ts.Node, name: string): boolean {
  const value = ts.isVariableDeclaration(owner) && owner.initializer ? unwrap(owner.initializer) : owner;
  if (!ts.isObjectLiteralExpression(value)) return ts.isFunctionLike(value);
  return value.properties.every((member) => ((member.name && declaredName(member.name)) ?? name) !== name);
}

/** `utils.name = …` */
function assignedMember({ references }: Binding, name: string): StaticMember | undefined {
  const target = references
    .map(({ parent }) => parent)
    .filter(isAccess)
    .find((access) => accessedName(access) === name && assignedValue(access) && isAssignedAtLoad(access));
  return target && { definition: target, value: assignedValue(target) };
}

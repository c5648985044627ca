import { append, memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { identifiersNamed, indexAround, indexOf, within } from '../../source/node-index.js';
import { type Binding, bindingOf, isWriteTarget } from '../scope/bindings.js';
import { isNamedElsewhere, mayBeGlobal } from '../scope/visibility.js';
import {
  accessedName,
  accessKeyedBy,
  callOf,
  declaredName,
  functionOf,
  isAccess,
  isBinary,
  isExported,
  literalKey,
  withWrappers,
} from '../syntax/nodes.js';

export type FunctionNode = ts.FunctionLikeDeclaration;

export interface Call {
  node: ts.Node;
  arguments: readonly ts.Expression[];
}

/** Who may call a function. */
export interface Callers {
  /** The calls in this file that name it. A method is matched by its name alone. */
  calls: Call[];
  /** Whether other files can name it. */
  isPublic: boolean;
  /** Whether it is used as a value, so that any code may call it with anything. */
  isHandedOn: boolean;
}

/** The variable that is declared as the function, or as its class. */
export function variableOf(fn: FunctionNode): Binding | undefined {
  const value = ts.isConstructorDeclaration(fn) ? fn.parent : fn;
  const isDeclaration = ts.isFunctionDeclaration(value) || ts.isClassDeclaration(value);
  const { parent } = withWrappers(value);
  const name = isDeclaration ? value.name : ts.isVariableDeclaration(parent) && parent.name;
  return name && ts.isIdentifier(name) ? bindingOf(name) : undefined;
}

/** The name of the property that holds the function. */
export function propertyOf(fn: FunctionNode): string | undefined {
  if (ts.isMethodDeclaration(fn) || ts.isAccessor(fn)) return declaredName(fn.name);
  const { parent } = withWrappers(fn);
  if (ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) return declaredName(parent.name);
  return isBinary(parent, ts.SyntaxKind.EqualsToken) ? accessedName(parent.left) : undefined;
}

export function functionNameOf(fn: FunctionNode): string {
  return propertyOf(fn) ?? variableOf(fn)?.name ?? '';
}

/** The property whose reads or writes run the function: an accessor, a descriptor's, or one of Vue's `computed`. */
function accessorNameOf(fn: FunctionNode): string | undefined {
  if (ts.isAccessor(fn)) return propertyOf(fn);
  const literal = (ts.isMethodDeclaration(fn) ? fn : fn.parent).parent;
  if (!literal || !ts.isObjectLiteralExpression(literal)) return undefined;
  const described = describedName(literal.parent);
  if (described === 'computed') return propertyOf(fn);
  return /^[gs]et$/.test(propertyOf(fn) ?? '') ? described : undefined;
}

type ByName = Map<string | undefined, FunctionNode[]>;

const membersOf = memoize((tree: ts.SourceFile): Record<'methods' | 'getters' | 'setters', ByName> => {
  const [methods, getters, setters] = [new Map(), new Map(), new Map()] as [ByName, ByName, ByName];
  for (const fn of indexOf(tree).functions.filter(({ body }) => body)) {
    const [property, accessed] = [propertyOf(fn), accessorNameOf(fn)];
    const isSetter = ts.isSetAccessor(fn) || (property === 'set' && !ts.isGetAccessor(fn));
    if (accessed !== undefined) append(isSetter ? setters : getters, accessed, fn);
    if (property !== undefined && !ts.isAccessor(fn)) append(methods, property, fn);
  }
  return { methods, getters, setters };
});

/** The file's functions of one kind that any object has under a name. */
export function membersNamed(
  at: ts.Node,
  kind: 'methods' | 'getters' | 'setters',
  name: string | undefined,
): FunctionNode[] {
  return membersOf(at.getSourceFile())[kind].get(name) ?? [];
}

export const resultsOf = memoize((fn: FunctionNode): ts.Expression[] => {
  if (!fn.body || !ts.isBlock(fn.body)) return fn.body ? [fn.body] : [];
  return within(indexAround(fn).returns, fn).flatMap((statement) =>
    statement.expression && functionOf(statement) === fn ? [statement.expression] : [],
  );
});

export const callersOf = memoize((fn: FunctionNode): Callers => {
  const property = propertyOf(fn);
  if (property !== undefined) return callersOfProperty(identifiersNamed(fn.getSourceFile(), property));
  const variable = variableOf(fn);
  const ownName = ts.isFunctionExpression(fn) && fn.name ? bindingOf(fn.name).references : [];
  const isDeclared = ts.isFunctionDeclaration(fn) || ts.isConstructorDeclaration(fn);
  const mentions = variable?.references ?? (isDeclared ? [] : [fn]);
  const callers = callersAmong([...mentions, ...ownName]);
  const isPublic = variable ? isNamedElsewhere(variable) || mayBeGlobal(variable) : isDeclared;
  return { ...callers, isPublic: callers.isPublic || isPublic || isExported(fn) };
});

const callersOfProperty = memoize((namesakes: ts.Identifier[]): Callers => {
  const callers = callersAmong(namesakes.flatMap((name) => accessKeyedBy(name) ?? []));
  const isPickedOut = namesakes.some(({ parent }) => ts.isBindingElement(parent));
  return { ...callers, isPublic: true, isHandedOn: callers.isHandedOn || isPickedOut };
});

function callersAmong(mentions: readonly ts.Node[]): Callers {
  const callers: Callers = { calls: [], isPublic: false, isHandedOn: false };
  for (const mention of mentions) {
    const call = callThrough(mention);
    if (call) callers.calls.push(call);
    else if (isExport(mention)) callers.isPublic = true;
    else if (isUsedAsValue(mention)) callers.isHandedOn = true;
  }
  return callers;
}

/** `f(a)`, `new f(a)` and `f.call(self, a)` */
function callThrough(mention: ts.Node): Call | undefined {
  const callee = withWrappers(mention);
  const { parent } = callee;
  if (ts.isCallOrNewExpression(parent) && parent.expression === callee)
    return { node: parent, arguments: parent.arguments ?? [] };
  const call = isAccess(parent) && accessedName(parent) === 'call' ? callOf(parent) : undefined;
  return call && { node: call, arguments: call.arguments.slice(1) };
}

function isExport(mention: ts.Node): boolean {
  const { parent } = withWrappers(mention);
  if (ts.isObjectLiteralElement(parent)) return isExport(parent.parent);
  if (isBinary(parent, ts.SyntaxKind.EqualsToken))
    return /^(?:module\.)?exports\b/.test(parent.left.getText());
  return ts.isExportSpecifier(parent) || ts.isExportAssignment(parent);
}

function isUsedAsValue(mention: ts.Node): boolean {
  const { parent } = withWrappers(mention);
  if (isAccess(parent)) return /^(?:apply|bind)$/.test(accessedName(parent) ?? '');
  return !isWriteTarget(mention) && !ts.isTypeOfExpression(parent) && !ts.isTypeReferenceNode(parent);
}

/** What this file's calls pass for a parameter; undefined if a spread hides that. */
export function argumentsFor(parameter: ts.ParameterDeclaration): ts.Expression[] | undefined {
  const fn = parameter.parent as FunctionNode;
  // TypeScript's `this` parameter takes no argument.
  const position = fn.parameters.filter(({ name }) => name.getText() !== 'this').indexOf(parameter);
  const positions = argumentsByPosition(callersOf(fn).calls);
  return positions && (positions.get(position) ?? []);
}

const argumentsByPosition = memoize((calls: Call[]): Map<number, ts.Expression[]> | undefined => {
  if (calls.some((call) => call.arguments.some(ts.isSpreadElement))) return undefined;
  const positions = new Map<number, ts.Expression[]>();
  for (const call of calls) call.arguments.forEach((argument, index) => append(positions, index, argument));
  return positions;
});

/** A class's constructor, or a function that is named like one. Some code names every method with a capital. */
export const isConstructor = memoize((node: ts.Node): boolean => {
  if (!ts.isFunctionDeclaration(node) && !ts.isFunctionExpression(node))
    return ts.isConstructorDeclaration(node);
  const name = functionNameOf(node);
  if (!/^[A-Z]/.test(name)) return name === 'constructor';
  const hasPrototype = (mention: ts.Node): boolean => accessedName(mention.parent.parent) === 'prototype';
  return propertyOf(node) === undefined || identifiersNamed(node.getSourceFile(), name).some(hasPrototype);
});

/** The function or class field that gives `this` and `arguments` their meaning at a node. */
export function ownerOfThis(node: ts.Node): ts.Node {
  let owner = functionOf(node);
  while (ts.isArrowFunction(owner)) owner = functionOf(owner);
  return owner;
}

export function isFunction(node: ts.Node): node is FunctionNode {
  return ts.isFunctionLike(node) && 'body' in node;
}

/** The properties that the file gives a getter or a setter, in a class, a literal or a descriptor. */
export const accessorNames = memoize((tree: ts.SourceFile): Set<string | undefined> => {
  const declared = indexOf(tree)
    .functions.filter(ts.isAccessor)
    .map(({ name }) => declaredName(name));
  const described = ['get', 'set']
    .flatMap((word) => identifiersNamed(tree, word))
    .filter(({ parent }) => ts.isObjectLiteralElement(parent) && ts.isObjectLiteralExpression(parent.parent))
    .map(({ parent }) => describedName(parent.parent.parent));
  return new Set([...declared, ...described]);
});

function describedName(owner: ts.Node): string | undefined {
  if (ts.isPropertyAssignment(owner)) return declaredName(owner.name);
  return ts.isCallExpression(owner) && owner.arguments[1] ? literalKey(owner.arguments[1]) : undefined;
}

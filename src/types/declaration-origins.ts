// One step back from a declaration, to whatever gives it its value.
import {
  accessedName,
  callOf,
  declaredName,
  descendants,
  isAccess,
  withWrappers,
} from '../analysis/syntax/nodes.js';
import { memoize } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import type { Checked } from './checked.js';
import { isUnchecked } from './claims.js';
import { MOST_MENTIONS, originsOfProperty } from './expression-origins.js';
import { DOUBTED, flow, type Origin, type Path, UNKNOWN } from './flow.js';
import { accessesAmong, keepsItsName, spellingsOf, variableNamed } from './mentions.js';
import { isAmbient, isSetByConstructor } from './unset.js';

/** The methods of an array that pass each element to their callback first. */
const ITERATORS = new Set(['forEach', 'map', 'flatMap', 'filter', 'some', 'every', 'find', 'findIndex']);

export function originsOfDeclaration(node: ts.Node, path: Path, checked: Checked): Origin[] {
  if (ts.isParameter(node)) return originsOfParameter(node, path, checked);
  if (ts.isBindingElement(node)) return originsOfElement(node, path, checked);
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node))
    return initialValue(node, path, checked);
  if (ts.isPropertySignature(node)) return asWritten(node.type, checked);
  if (ts.isJSDocPropertyTag(node)) return asWritten(node.typeExpression?.type, checked);
  if (ts.isPropertyAssignment(node) || ts.isJsxAttribute(node)) return [flow(node.initializer, path)];
  if (ts.isShorthandPropertyAssignment(node)) return [flow(node.name, path)];
  if (ts.isExportAssignment(node)) return [flow(node.expression, path)];
  if (ts.isGetAccessor(node)) return resultsOf(node, path, checked);
  if (ts.isSetAccessor(node)) return [];
  if (ts.isFunctionLike(node) && path[0] === 'result') return resultsOf(node, path.slice(1), checked);
  return (path.length === 0 || path[0] === 'member') && isOwnValue(node) ? [] : [UNKNOWN];
}

function isOwnValue(node: ts.Node): boolean {
  return (
    ts.isFunctionLike(node) ||
    ts.isClassLike(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isEnumMember(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isSourceFile(node)
  );
}

/** A written type is taken at its word, but a type parameter only passes on what some other code gave it. */
function asWritten(type: ts.TypeNode | undefined, { program }: Checked): Origin[] {
  const checker = program.getTypeChecker();
  if (!type || isUnchecked(checker.getTypeFromTypeNode(type))) return [UNKNOWN];
  const isGeneric = (part: ts.Type): boolean =>
    part.isUnionOrIntersection() ? part.types.some(isGeneric) : !!(part.flags & ts.TypeFlags.TypeVariable);
  const parts = [type, ...descendants(type).filter(ts.isTypeReferenceNode)];
  return parts.some((part) => isGeneric(checker.getTypeFromTypeNode(part))) ? [UNKNOWN] : [];
}

function initialValue(
  node: ts.VariableDeclaration | ts.PropertyDeclaration,
  path: Path,
  checked: Checked,
): Origin[] {
  if (node.initializer) return [flow(node.initializer, path)];
  // On a field of a real class, `declare` promises no more than `!` does.
  if (isAmbient(ts.isPropertyDeclaration(node) ? node.parent : node)) return asWritten(node.type, checked);
  if (ts.isPropertyDeclaration(node))
    return isSetByConstructor(node) ? asWritten(node.type ?? ts.getJSDocType(node), checked) : [UNKNOWN];
  const loop = node.parent.parent;
  if (ts.isForInStatement(loop)) return [];
  if (!ts.isForOfStatement(loop) || loop.awaitModifier) return [UNKNOWN];
  return [flow(loop.expression, ['element', ...path])];
}

function originsOfElement(element: ts.BindingElement, path: Path, checked: Checked): Origin[] {
  if (element.dotDotDotToken) return path.length === 0 ? [] : [UNKNOWN];
  if (ts.isArrayBindingPattern(element.parent)) return [UNKNOWN];
  const name = declaredName(element.propertyName ?? element.name);
  const origins = originsOfProperty(element, element.parent, name, path, checked);
  return element.initializer ? [flow(element.initializer, path), ...origins] : origins;
}

function resultsOf(declaration: ts.SignatureDeclaration, path: Path, checked: Checked): Origin[] {
  const { body, asteriskToken } = declaration as ts.FunctionLikeDeclaration;
  if (!body) return asWritten(declaration.type, checked);
  if (asteriskToken) return [UNKNOWN];
  return (ts.isBlock(body) ? returnsIn(body) : [body]).map((value) => (value ? flow(value, path) : DOUBTED));
}

const returnsIn = memoize((body: ts.Block): (ts.Expression | undefined)[] => {
  const nodes: ts.Node[] = [body];
  for (const node of nodes)
    if (!ts.isFunctionLike(node)) ts.forEachChild(node, (child) => void nodes.push(child));
  return nodes.filter(ts.isReturnStatement).map(({ expression }) => expression);
});

/** Callers in other files are held to the written type; those in sight are followed. */
function originsOfParameter(parameter: ts.ParameterDeclaration, path: Path, checked: Checked): Origin[] {
  const owner = parameter.parent;
  if (parameter.dotDotDotToken) return path.length === 0 ? [] : [UNKNOWN];
  // Such a parameter gets its type from a hand-written guard, which may check less than it claims.
  if (
    parameter.type?.kind === ts.SyntaxKind.UnknownKeyword ||
    parameter.type?.kind === ts.SyntaxKind.AnyKeyword
  )
    return [UNKNOWN];
  const uses = usesOf(owner, checked.tree);
  if (!uses || uses.length > MOST_MENTIONS) return [UNKNOWN];
  const isWritten = parameter.type ?? parameter.initializer ?? ts.getJSDocType(parameter);
  if (!isWritten && uses[0] !== owner) return [UNKNOWN];
  const place = owner.parameters.filter(({ name }) => declaredName(name) !== 'this').indexOf(parameter);
  const passed = uses.flatMap((use) => passedAt(use, place, path, checked));
  if (parameter.initializer) return [flow(parameter.initializer, path), ...passed];
  const isLeftOut = (use: ts.Node): boolean => (callOf(use)?.arguments.length ?? Infinity) <= place;
  return path.length === 0 && uses.some(isLeftOut) ? [DOUBTED] : passed;
}

/** The expressions that stand for a function; undefined if they cannot be found. */
function usesOf(owner: ts.SignatureDeclaration, home: ts.SourceFile): ts.Node[] | undefined {
  const tree = owner.getSourceFile();
  if (ts.isSetAccessor(owner) || isHandedAround(owner)) return undefined;
  if (ts.isConstructorDeclaration(owner)) {
    const { name } = owner.parent;
    const isUse = ({ parent }: ts.Node): boolean => !ts.isClassLike(parent) && !ts.isImportSpecifier(parent);
    return name && spellingsOf(name.text, [tree, home]).filter(isUse);
  }
  const name = ts.getNameOfDeclaration(owner);
  if (!name || (ts.isFunctionExpression(owner) && owner.name)) {
    if (ts.isFunctionDeclaration(owner)) return tree === home ? [] : undefined;
    return [owner, ...(name && ts.isIdentifier(name) ? variableNamed(name).references : [])];
  }
  if (!ts.isMemberName(name) || (tree !== home && !ts.isMethodDeclaration(owner))) return undefined;
  const references = ts.isIdentifier(name) ? variableNamed(name).references : [];
  return [...references, ...accessesAmong(spellingsOf(name.text, [tree, home]))];
}

/** A function in an object literal, or assigned to a property, is called under other names. */
function isHandedAround(owner: ts.SignatureDeclaration): boolean {
  const { parent } = withWrappers(owner);
  return [owner, parent].some(ts.isObjectLiteralElement) || ts.isBinaryExpression(parent);
}

/** What a use of a function passes for the parameter in a place. */
function passedAt(use: ts.Node, place: number, path: Path, { program }: Checked): Origin[] {
  const node = withWrappers(use);
  const call = node.parent;
  if (!ts.isCallOrNewExpression(call)) return keepsItsName(use) ? [] : [UNKNOWN];
  const { expression: callee, arguments: values = [] } = call;
  if (callee === node) {
    if (values.slice(0, place).some(ts.isSpreadElement)) return [UNKNOWN];
    return values[place] ? [flow(values[place], path)] : [];
  }
  const checker = program.getTypeChecker();
  const getsElements =
    place === 0 &&
    isAccess(callee) &&
    ITERATORS.has(accessedName(callee) ?? '') &&
    checker.isArrayLikeType(checker.getTypeAtLocation(callee.expression));
  return [getsElements ? flow(callee.expression, ['element', ...path]) : UNKNOWN];
}

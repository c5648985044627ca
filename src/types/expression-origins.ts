// One step back from an expression, to whatever gives it its value.
import { accessedName, isAccess, isWrapper, unwrap } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { type Checked, membersOf, targetOf } from './checked.js';
import { DOUBTED, flow, type Origin, type Path, UNKNOWN } from './flow.js';
import {
  accessesAmong,
  additionsAt,
  callsObject,
  hasCheckedCopy,
  isChanged,
  isDoubtedByPattern,
  isNullChecked,
  membersAmong,
  setsUnnamedMembers,
  setsUnnamedMembersOfThis,
  spellingsOf,
  valueWrittenTo,
  variableNamed,
} from './mentions.js';
import { isSetAt } from './unset.js';

const { SyntaxKind } = ts;

/** A name with more mentions than this is not followed, which keeps long files linear. */
export const MOST_MENTIONS = 500;

const SAME_ELEMENTS = new Set(['filter', 'slice', 'sort', 'toSorted', 'reverse', 'toReversed']);

export function originsOfExpression(node: ts.Expression, path: Path, checked: Checked): Origin[] {
  if (isWrapper(node) || ts.isJsxExpression(node)) return [flow(node.expression, path)];
  if (ts.isConditionalExpression(node)) return [flow(node.whenTrue, path), flow(node.whenFalse, path)];
  if (ts.isBinaryExpression(node)) return originsOfOperation(node, path);
  if (ts.isAwaitExpression(node)) return [flow(node.expression, ['awaited', ...path])];
  if (ts.isSpreadElement(node)) return [flow(node.expression, ['element', ...path])];
  if (ts.isCallExpression(node)) return originsOfCall(node, path, checked);
  if (ts.isIdentifier(node)) return originsOfVariable(node, path, checked);
  // `this.rows;` in JavaScript declares a field, and gives it no value.
  if (isAccess(node) && ts.isExpressionStatement(node.parent)) return [UNKNOWN];
  if (isAccess(node)) return originsOfProperty(node, node.expression, accessedName(node), path, checked);
  if (path[0] === 'element') return elementsOf(node, path);
  if (path[0] === 'member') return originsOfOwner(node, path);
  return path.length === 0 && makesValue(node) ? [] : [UNKNOWN];
}

/** A literal or an instance has the members that its type promises. */
function originsOfOwner(node: ts.Expression, path: Path): Origin[] {
  if (ts.isObjectLiteralExpression(node))
    return node.properties.flatMap((member) => {
      if (ts.isSpreadAssignment(member)) return flow(member.expression, path);
      return ts.isComputedPropertyName(member.name) ? UNKNOWN : [];
    });
  const isInstance =
    node.kind === SyntaxKind.ThisKeyword ? ts.findAncestor(node, ts.isClassLike) : ts.isNewExpression(node);
  return isInstance ? [] : [UNKNOWN];
}

function originsOfOperation({ left, operatorToken, right }: ts.BinaryExpression, path: Path): Origin[] {
  switch (operatorToken.kind) {
    case SyntaxKind.EqualsToken:
    case SyntaxKind.CommaToken:
      return [flow(right, path)];
    case SyntaxKind.BarBarToken:
    case SyntaxKind.BarBarEqualsToken:
    case SyntaxKind.QuestionQuestionToken:
    case SyntaxKind.QuestionQuestionEqualsToken:
      // The type of `user || {}` is that of `user`, members and all.
      if (path[0] === 'member') return [UNKNOWN];
      // These replace a null on their left, but not one inside it.
      return path.length === 0 ? [flow(right, path)] : [flow(left, path), flow(right, path)];
    case SyntaxKind.AmpersandAmpersandToken:
    case SyntaxKind.AmpersandAmpersandEqualsToken:
      return [flow(left, path), flow(right, path)];
    default:
      return path.length === 0 ? [] : [UNKNOWN];
  }
}

function makesValue(node: ts.Expression): boolean {
  return (
    ts.isObjectLiteralExpression(node) ||
    ts.isArrayLiteralExpression(node) ||
    ts.isNewExpression(node) ||
    ts.isClassExpression(node) ||
    ts.isLiteralExpression(node) ||
    ts.isTemplateExpression(node) ||
    ts.isPrefixUnaryExpression(node) ||
    ts.isTypeOfExpression(node) ||
    [SyntaxKind.ThisKeyword, SyntaxKind.TrueKeyword, SyntaxKind.FalseKeyword].includes(node.kind)
  );
}

function elementsOf(node: ts.Expression, path: Path): Origin[] {
  if (ts.isArrayLiteralExpression(node)) return node.elements.map((element) => flow(element, path.slice(1)));
  if (!ts.isObjectLiteralExpression(node)) return [UNKNOWN];
  return node.properties.map((member) =>
    ts.isSpreadAssignment(member) ? flow(member.expression, path) : flow(member, path.slice(1)),
  );
}

function originsOfCall(call: ts.CallExpression, path: Path, { program }: Checked): Origin[] {
  const callee = unwrap(call.expression);
  if (path[0] === 'element' && isAccess(callee)) {
    if (callsObject(call, 'values')) return [flow(call.arguments[0], path)];
    const checker = program.getTypeChecker();
    if (checker.isArrayLikeType(checker.getTypeAtLocation(callee.expression))) {
      const method = accessedName(callee) ?? '';
      if (SAME_ELEMENTS.has(method)) return [flow(callee.expression, path)];
      if (method === 'map') return [flow(call.arguments[0], ['result', ...path.slice(1)])];
    }
  }
  return [flow(callee, ['result', ...path])];
}

function originsOfVariable(use: ts.Identifier, path: Path, { program }: Checked): Origin[] {
  const checker = program.getTypeChecker();
  const symbol = ts.isShorthandPropertyAssignment(use.parent)
    ? checker.getShorthandAssignmentValueSymbol(use.parent)
    : checker.getSymbolAtLocation(use);
  const declarations = (symbol && targetOf(symbol, checker).declarations?.filter(declaresValue)) ?? [];
  if (!declarations.some((declaration) => isSetAt(use, declaration, program))) return [UNKNOWN];
  const names = declarations.flatMap((declaration) => {
    const name = ts.getNameOfDeclaration(declaration);
    return name && ts.isIdentifier(name) && !name.getSourceFile().isDeclarationFile ? [name] : [];
  });
  // An import and the variable that it stands for each have mentions of their own.
  const variables = [...new Set([use, ...names].map(variableNamed))];
  if (variables.some(({ references }) => references.length > MOST_MENTIONS)) return [UNKNOWN];
  const mentions = variables.flatMap(({ references }) => references);
  return [...declarations.map((declaration) => flow(declaration, path)), ...originsAt(mentions, use, path)];
}

function declaresValue(declaration: ts.Declaration): boolean {
  return !ts.isInterfaceDeclaration(declaration) && !ts.isTypeAliasDeclaration(declaration);
}

/** For `owner.name`, and for `name` in a pattern. An index access may give undefined whatever its type says. */
export function originsOfProperty(
  use: ts.Node,
  owner: ts.Node,
  name: string | undefined,
  path: Path,
  { program, tree }: Checked,
): Origin[] {
  const checker = program.getTypeChecker();
  const ownerType = checker.getApparentType(checker.getTypeAtLocation(owner).getNonNullableType());
  const properties = membersOf(ownerType).map((type) =>
    checker.getPropertiesOfType(checker.getApparentType(type)).find((property) => property.name === name),
  );
  if (!name || properties.some((property) => !property)) return [UNKNOWN];
  if (classesOf(ownerType, checker).some(setsUnnamedMembersOfThis)) return [UNKNOWN];
  const declarations = properties.flatMap((property) => targetOf(property!, checker).declarations ?? []);
  const trees = [tree, use.getSourceFile(), ...declarations.map((node) => node.getSourceFile())];
  const spellings = spellingsOf(name, trees);
  if (declarations.length === 0 || declarations.some(isMutableVariable) || spellings.length > MOST_MENTIONS)
    return [UNKNOWN];
  const holder = ts.isObjectBindingPattern(owner) ? owner.parent : owner;
  const hasOwnDefault = ts.isBindingElement(use) && !!use.initializer;
  if (path.length === 0 && !hasOwnDefault && spellings.some((spelling) => isDoubtedByPattern(spelling, name)))
    return [DOUBTED];
  return [
    ...[...declarations.filter(declaresValue), ...membersAmong(spellings)].map((node) => flow(node, path)),
    ...originsAt(accessesAmong(spellings), use, path),
    ...(path[0] === 'result' ? [] : [flow(holder, ['member'])]),
  ];
}

/** The class of an instance, and those that it extends. */
function classesOf({ symbol }: ts.Type, checker: ts.TypeChecker): ts.ClassLikeDeclaration[] {
  const own = symbol?.declarations?.filter(ts.isClassLike) ?? [];
  const bases = own.length > 0 ? checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() : [];
  return [...own, ...(bases ?? []).flatMap((base) => classesOf(base, checker))];
}

/** A namespace's own code assigns such a member by its bare name. */
function isMutableVariable(declaration: ts.Declaration): boolean {
  return (
    ts.isVariableDeclaration(declaration) && !(ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const)
  );
}

/** What the mentions of a variable or a property add to the value that `use` reads. */
function originsAt(mentions: readonly ts.Node[], use: ts.Node, path: Path): Origin[] {
  if (path.length === 0 && mentions.some((mention) => isNullChecked(mention) || hasCheckedCopy(mention)))
    return [DOUBTED];
  if (path[0] === 'member' && mentions.some(setsUnnamedMembers)) return [UNKNOWN];
  // What is added to an inner collection is not followed.
  if (path[0] === 'element' && path[1] === 'element') return [UNKNOWN];
  const written = mentions.filter(isChanged).map((target) => flow(valueWrittenTo(target), path));
  if (path[0] !== 'element') return written;
  const added = mentions
    .filter((mention) => mention !== use)
    .flatMap((mention) => additionsAt(mention)?.map((value) => flow(value, path.slice(1))) ?? UNKNOWN);
  return [...written, ...added];
}

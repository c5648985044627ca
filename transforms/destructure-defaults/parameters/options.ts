import { type Binding, bindingOf } from '../../../src/analysis/scope/bindings.js';
import { FALSY, NULLISH } from '../../../src/analysis/syntax/conditions.js';
import {
  contains,
  isBinary,
  isDirective,
  isEmptyObject,
  unwrap,
  withoutFallback,
} from '../../../src/analysis/syntax/nodes.js';
import { isSameExpression } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Context } from '../../transform.js';
import { assignmentIn, type Defaulting, defaultingOf } from '../reading/defaultings.js';
import type { Options } from '../reading/form.js';
import { isPlain } from '../rules/order.js';

const { SyntaxKind } = ts;

/** Finds a parameter that the start of the body sets to `{}`, and then only takes apart. */
export function readOptions(owner: ts.FunctionLikeDeclaration, context: Context): Options | undefined {
  if (owner.parameters.length === 0 || !owner.body || !ts.isBlock(owner.body)) return undefined;
  const statements = owner.body.statements.filter((statement) => !isDirective(statement));
  for (const defaulting of statements) {
    const found =
      defaultingOf(defaulting) ??
      (context.allows('null-argument') ? modernDefaultingOf(defaulting) : undefined);
    const options = found && optionsSetBy(owner, statements, defaulting, found, context);
    if (options || !(found || ts.isVariableStatement(defaulting))) return options;
  }
  return undefined;
}

function optionsSetBy(
  owner: ts.FunctionLikeDeclaration,
  statements: readonly ts.Statement[],
  defaulting: ts.Statement,
  found: Defaulting,
  context: Context,
): Options | undefined {
  if (!isEmptyObject(found.value) || (found.excludes === FALSY && !context.allows('null-argument')))
    return undefined;
  const parameter = parameterNamed(found.name, owner);
  const binding = bindingOf(found.name);
  if (!parameter || binding.declarations.length > 1 || !canTakeDefault(parameter, context)) return undefined;

  const start = statements.findIndex((statement) => takesApart(statement, binding));
  if (start < statements.indexOf(defaulting)) return undefined;
  const crossed = statements.slice(0, start).filter((statement) => statement !== defaulting);
  if (!crossed.every((statement) => isSetup(statement, owner))) return undefined;

  const rest = statements.slice(start);
  const end = rest.findIndex((statement) => !takesApart(statement, binding));
  const destructurings = (end === -1 ? rest : rest.slice(0, end)) as ts.VariableStatement[];
  const declarations = destructurings.flatMap(({ declarationList }) => declarationList.declarations);
  const objects = declarations.map((declaration) => objectOf(declaration)!);
  const sources = new Set<ts.Node>(objects.map(withoutFallback));
  if (
    !makeOnePattern(declarations) ||
    !binding.references.every((use) => sources.has(use) || contains(defaulting, use))
  )
    return undefined;
  // `options || {}` lets a null argument pass too.
  const hasFallback = objects.some((object) => !sources.has(unwrap(object)));
  const excludes = hasFallback ? found.excludes | NULLISH : found.excludes;
  return { owner, parameter, defaulting, excludes, destructurings, declarations, crossed };
}

function parameterNamed(
  use: ts.Identifier,
  owner: ts.FunctionLikeDeclaration,
): ts.ParameterDeclaration | undefined {
  return owner.parameters.find(({ name }) => name === bindingOf(use).declarations[0]);
}

/** Linters' presets want the parameters with defaults to come last. */
function canTakeDefault(parameter: ts.ParameterDeclaration, context: Context): boolean {
  const fromHere = parameter.parent.parameters.filter(({ pos }) => pos >= parameter.pos);
  return fromHere.every(isPlainParameter) && (fromHere.length === 1 || !context.hasLinter());
}

/** Another parameter's default, or a declaration, that has no effect and cannot throw. */
function isSetup(statement: ts.Statement, owner: ts.FunctionLikeDeclaration): boolean {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.every(
      ({ name, initializer }) => ts.isIdentifier(name) && (!initializer || isPlain(initializer)),
    );
  const found = defaultingOf(statement);
  return !!found && !!parameterNamed(found.name, owner) && isPlain(found.value);
}

function takesApart(statement: ts.Statement, binding: Binding): boolean {
  if (!ts.isVariableStatement(statement) || statement.declarationList.flags & ts.NodeFlags.Using)
    return false;
  return statement.declarationList.declarations.every((declaration) => {
    const object = objectOf(declaration);
    const name = object && withoutFallback(object);
    return !!name && ts.isIdentifier(name) && bindingOf(name) === binding;
  });
}

/** The `o` of `{ port } = o`, and of `port = o.port`. */
function objectOf({ name, initializer }: ts.VariableDeclaration): ts.Expression | undefined {
  if (!initializer || ts.isObjectBindingPattern(name)) return initializer;
  const isRead = ts.isPropertyAccessExpression(initializer) && !initializer.questionDotToken;
  return isRead && ts.isIdentifier(initializer.name) && initializer.name.text === name.getText()
    ? initializer.expression
    : undefined;
}

/** Plain reads alone are no site, and a rest element would lose the keys that join it. */
function makeOnePattern(declarations: readonly ts.VariableDeclaration[]): boolean {
  const patterns = declarations.map(({ name }) => name).filter(ts.isObjectBindingPattern);
  const hasRest = patterns.some(({ elements }) => elements.at(-1)?.dotDotDotToken);
  return patterns.length > 0 && (!hasRest || declarations.length === 1);
}

function isPlainParameter({
  name,
  initializer,
  dotDotDotToken,
  modifiers,
  parent,
}: ts.ParameterDeclaration): boolean {
  return ts.isIdentifier(name) && !initializer && !dotDotDotToken && !modifiers && !ts.isSetAccessor(parent);
}

/** `options = options ?? {}`, `options ??= {}` and `options ||= {}` */
function modernDefaultingOf(statement: ts.Statement): Defaulting | undefined {
  if (!ts.isExpressionStatement(statement)) return undefined;
  const plain = assignmentIn(statement);
  const node = plain?.right ?? statement.expression;
  const operators = plain
    ? [SyntaxKind.QuestionQuestionToken]
    : [SyntaxKind.QuestionQuestionEqualsToken, SyntaxKind.BarBarEqualsToken];
  if (!isBinary(node, ...operators) || !ts.isIdentifier(node.left)) return undefined;
  return !plain || isSameExpression(plain.left, node.left)
    ? { name: node.left, value: node.right, excludes: NULLISH }
    : undefined;
}

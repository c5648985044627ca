import { isInert, variablesIn } from '../../../src/analysis/effects/effects.js';
import { bindingOf, isWriteTarget } from '../../../src/analysis/scope/bindings.js';
import { isDeclarationName } from '../../../src/analysis/scope/scopes.js';
import { isNamedElsewhere } from '../../../src/analysis/scope/visibility.js';
import {
  callOf,
  contains,
  descendants,
  isDirective,
  namesBoundBy,
  withWrappers,
} from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { identifiersNamed, indexAround, within } from '../../../src/source/node-index.js';
import type { Source } from '../../../src/source/parse.js';
import type { HoldReason } from '../../reasons.js';
import { hasFlowType } from '../printing/comments.js';
import type { Options } from './options.js';

/** What keeps the pattern in the body, whatever the flags. */
export function obstacleTo(source: Source, options: Options): HoldReason | undefined {
  if (needsPlainParameters(options) || needsBody(options) || isAssignedConst(options.declaration))
    return 'parameter-scope';
  return isTyped(source, options) ? 'type-annotation' : undefined;
}

/**
 * A pattern among the parameters rules out repeated names, and unlinks `arguments`. A directive may forbid one, as
 * 'use strict' does, or have a tool move the body away from the names that a default needs, as 'worklet' does.
 */
function needsPlainParameters({ owner, parameter, declaration }: Options): boolean {
  const names = [...owner.parameters, declaration]
    .flatMap(({ name }) => namesBoundBy(name))
    .map(({ text }) => text);
  const usesArguments = within(identifiersNamed(owner.getSourceFile(), 'arguments'), owner).some(
    (use) => ts.findAncestor(use, (node) => ts.isFunctionLike(node) && !ts.isArrowFunction(node)) === owner,
  );
  return (
    usesArguments ||
    isNamedElsewhere(bindingOf(parameter.name as ts.Identifier)) ||
    new Set(names).size < names.length ||
    isDirective((owner.body as ts.Block).statements[0]!)
  );
}

/** Parameters are set before the body starts, and see neither its names nor the parameters after them. */
function needsBody({ owner, parameter, pattern }: Options): boolean {
  // A generator's body waits for the first `next()`, and a parameter cannot `await`.
  if (owner.asteriskToken || within(indexAround(owner).pauses, pattern).length > 0) return true;
  // TypeScript sets fields and parameter properties at the start of a constructor's body.
  const usesThis = descendants(pattern).some(({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
  if (ts.isConstructorDeclaration(owner) && (usesThis || !isInert(pattern))) return true;
  const bound = new Set(namesBoundBy(pattern).map(({ text }) => text));
  const others = owner.parameters.filter((other) => other !== parameter);
  if (others.flatMap(variablesIn).some(({ text }) => bound.has(text))) return true;
  const comesLater = (name: ts.Identifier, use: ts.Identifier): boolean =>
    contains(owner, name) &&
    name.pos >= parameter.end &&
    !(contains(pattern, name) && isBoundAhead(name, use));
  return variablesIn(pattern).some((use) =>
    bindingOf(use).declarations.some((name) => name !== use && comesLater(name, use)),
  );
}

/** The assignment throws, and would not once the name is a parameter. */
function isAssignedConst({ name, parent }: ts.VariableDeclaration): boolean {
  const isAssigned = (bound: ts.Identifier): boolean => bindingOf(bound).references.some(isWriteTarget);
  return !!(parent.flags & ts.NodeFlags.Const) && namesBoundBy(name).some(isAssigned);
}

/** Whether an element of the pattern has declared a name by the time of this use. */
function isBoundAhead(name: ts.Identifier, use: ts.Identifier): boolean {
  return name.parent.end <= use.pos && !isDeclarationName(use);
}

/** A type on the pattern, a cast of its source, or a Flow type that the tree does not show. */
function isTyped(source: Source, { parameter, declaration, pattern }: Options): boolean {
  const isCast = descendants(declaration.initializer!).some(ts.isAssertionExpression);
  return !!declaration.type || isCast || hasFlowType(source, parameter) || hasFlowType(source, pattern);
}

/** `length` counts the parameters before the first default, and only code that holds the function can read it. */
export function keepsItsLength(owner: ts.FunctionLikeDeclaration): boolean {
  if (owner.parameters.some(({ initializer }) => initializer)) return true;
  if (ts.isFunctionDeclaration(owner)) return !!owner.name && isOnlyCalled(owner.name);
  if (!ts.isFunctionExpression(owner) && !ts.isArrowFunction(owner)) return false;
  if (owner.name && !isOnlyCalled(owner.name)) return false;
  const { parent } = withWrappers(owner);
  return ts.isVariableDeclaration(parent)
    ? ts.isIdentifier(parent.name) && isOnlyCalled(parent.name)
    : !!callOf(owner);
}

/** Not `new`: what it makes leads back to the function, through `constructor`. */
function isOnlyCalled(name: ts.Identifier): boolean {
  const binding = bindingOf(name);
  return !isNamedElsewhere(binding) && binding.references.every(callOf);
}

import { isInert } from '../../../src/analysis/effects/effects.js';
import { variableOf } from '../../../src/analysis/effects/functions.js';
import { bindingOf, isVariable, isWriteTarget } from '../../../src/analysis/scope/bindings.js';
import { isNamedElsewhere } from '../../../src/analysis/scope/visibility.js';
import {
  callOf,
  descendants,
  functionOf,
  isDirective,
  namesBoundBy,
} from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { identifiersNamed, within } from '../../../src/source/node-index.js';
import type { Source } from '../../../src/source/parse.js';
import type { HoldReason } from '../../reasons.js';
import { hasFlowType } from '../printing/comments.js';
import { isPlainParameter, type Options } from './options.js';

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
  return (
    within(identifiersNamed(owner.getSourceFile(), 'arguments'), owner).length > 0 ||
    isNamedElsewhere(bindingOf(parameter.name as ts.Identifier)) ||
    new Set(names).size < names.length ||
    isDirective((owner.body as ts.Block).statements[0]!)
  );
}

/**
 * Parameters are set before the body starts, and cannot see its names. So every default must be inert and read only what
 * stands outside the function, and no other parameter may have one. A generator's body waits for the first `next()`.
 */
function needsBody({ owner, pattern }: Options): boolean {
  const isFromInside = (node: ts.Node): boolean =>
    node.kind === ts.SyntaxKind.ThisKeyword ||
    (isVariable(node) &&
      bindingOf(node).declarations.some((name) => name !== node && functionOf(name.parent) === owner));
  const areOthersPlain = owner.parameters.every(isPlainParameter);
  return (
    !!owner.asteriskToken || !areOthersPlain || !isInert(pattern) || descendants(pattern).some(isFromInside)
  );
}

/** The assignment throws, and would not once the name is a parameter. */
function isAssignedConst({ name, parent }: ts.VariableDeclaration): boolean {
  const isAssigned = (bound: ts.Identifier): boolean => bindingOf(bound).references.some(isWriteTarget);
  return !!(parent.flags & ts.NodeFlags.Const) && namesBoundBy(name).some(isAssigned);
}

/** A type on the pattern, a cast of its source, or a Flow type that the tree does not show. */
function isTyped(source: Source, { parameter, declaration, pattern }: Options): boolean {
  const isCast = descendants(declaration.initializer!).some(ts.isAssertionExpression);
  return !!declaration.type || isCast || hasFlowType(source, parameter) || hasFlowType(source, pattern);
}

/** `length` counts the parameters before the first default. It is safe while the function is only called, and not by `new`. */
export function keepsItsLength(owner: ts.FunctionLikeDeclaration): boolean {
  const binding = ts.isConstructorDeclaration(owner) ? undefined : variableOf(owner);
  const hasSecondName = ts.isFunctionExpression(owner) && !!owner.name;
  return !!binding && !hasSecondName && !isNamedElsewhere(binding) && binding.references.every(callOf);
}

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
import { tokenAt } from '../../../src/editing/layout/whitespace.js';
import { identifiersNamed, indexAround, within } from '../../../src/source/node-index.js';
import type { Source } from '../../../src/source/parse.js';
import { overlapping } from '../../../src/source/range.js';
import type { HoldReason } from '../../reasons.js';
import type { Options } from '../reading/form.js';

/** What keeps the pattern in the body, whatever the flags. */
export function obstacleTo(source: Source, options: Options): HoldReason | undefined {
  if (needsPlainParameters(options) || needsBody(options) || options.declarations.some(isAssignedConst))
    return 'parameter-scope';
  if (!canRunFirst(options)) return 'evaluation-order';
  return options.declarations.some((declaration) => isTyped(source, options.parameter, declaration))
    ? 'type-annotation'
    : undefined;
}

/** A pattern among the parameters rules out 'use strict' and repeated names, and unlinks `arguments`. */
function needsPlainParameters({ owner, parameter, declarations }: Options): boolean {
  const names = [...owner.parameters, ...declarations]
    .flatMap(({ name }) => namesBoundBy(name))
    .map(({ text }) => text);
  const usesArguments = within(identifiersNamed(owner.getSourceFile(), 'arguments'), owner).some(
    (use) => ts.findAncestor(use, (node) => ts.isFunctionLike(node) && !ts.isArrowFunction(node)) === owner,
  );
  return (
    usesArguments ||
    isNamedElsewhere(bindingOf(parameter.name as ts.Identifier)) ||
    new Set(names).size < names.length ||
    (owner.body as ts.Block).statements.some(
      (node) => isDirective(node) && node.getText().includes('use strict'),
    )
  );
}

/** Parameters are set before the body starts, and see neither its names nor the parameters after them. */
function needsBody({ owner, parameter, declarations }: Options): boolean {
  const patterns = declarations.map(({ name }) => name);
  // A generator's body waits for the first `next()`, and a parameter cannot `await`.
  const pauses = patterns.flatMap((pattern) => within(indexAround(owner).pauses, pattern));
  if (owner.asteriskToken || pauses.length > 0) return true;
  // TypeScript sets fields and parameter properties at the start of a constructor's body.
  const usesThis = patterns.flatMap(descendants).some(({ kind }) => kind === ts.SyntaxKind.ThisKeyword);
  if (ts.isConstructorDeclaration(owner) && (usesThis || !patterns.every(isInert))) return true;
  const bound = new Set(patterns.flatMap(namesBoundBy).map(({ text }) => text));
  const others = owner.parameters.filter((other) => other !== parameter);
  if (others.flatMap(variablesIn).some(({ text }) => bound.has(text))) return true;
  const isOwn = (name: ts.Identifier): boolean => patterns.some((pattern) => contains(pattern, name));
  const comesLater = (name: ts.Identifier): boolean => contains(owner, name) && name.pos >= parameter.end;
  return patterns
    .flatMap(variablesIn)
    .some((use) =>
      bindingOf(use).declarations.some(
        (name) => name !== use && comesLater(name) && !(isOwn(name) && isBoundAhead(name, use)),
      ),
    );
}

/** The assignment throws, and would not once the name is a parameter. */
function isAssignedConst({ name, parent }: ts.VariableDeclaration): boolean {
  const isAssigned = (bound: ts.Identifier): boolean => bindingOf(bound).references.some(isWriteTarget);
  return !!(parent.flags & ts.NodeFlags.Const) && namesBoundBy(name).some(isAssigned);
}

/** Whether the pattern and the statements above it cannot tell which ran first. */
function canRunFirst({ owner, declarations, crossed }: Options): boolean {
  if (crossed.length === 0) return true;
  const patterns = declarations.map(({ name }) => name);
  const shared = new Set(crossed.flatMap(variablesIn).map(bindingOf));
  const isLocal = (use: ts.Identifier): boolean =>
    bindingOf(use).declarations.some((name) => contains(owner, name));
  return (
    patterns.every(isInert) &&
    !patterns.flatMap(variablesIn).some((use) => isLocal(use) && shared.has(bindingOf(use)))
  );
}

/** Whether an element of the pattern has declared a name by the time of this use. */
function isBoundAhead(name: ts.Identifier, use: ts.Identifier): boolean {
  return name.parent.end <= use.pos && !isDeclarationName(use);
}

/** A type on the pattern, a cast of its source, or a Flow type that the tree does not show. */
function isTyped(
  source: Source,
  parameter: ts.Node,
  { name, type, initializer }: ts.VariableDeclaration,
): boolean {
  const hasFlowType = ({ end }: ts.Node): boolean =>
    overlapping(source.hidden, { start: end, end: tokenAt(source, end) }).length > 0;
  return (
    !!type || descendants(initializer!).some(ts.isAssertionExpression) || [parameter, name].some(hasFlowType)
  );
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
    : isCallee(owner);
}

function isOnlyCalled(name: ts.Identifier): boolean {
  const binding = bindingOf(name);
  return !isNamedElsewhere(binding) && binding.references.every(isCallee);
}

/** Not `new`: what it makes leads back to the function, through `constructor`. */
function isCallee(node: ts.Node): boolean {
  return callOf(node) !== undefined;
}

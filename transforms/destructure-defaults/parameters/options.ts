import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { contains, isDirective, isEmptyObject, unwrap } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Context } from '../../transform.js';
import { defaultingOf } from '../reading/defaultings.js';

/** A parameter that the body's first statement sets to `{}`, and that its second takes apart. Nothing else uses it. */
export interface Options {
  owner: ts.FunctionLikeDeclaration;
  parameter: ts.ParameterDeclaration;
  defaulting: ts.Statement;
  /** The empty arguments that are replaced. */
  excludes: number;
  destructuring: ts.VariableStatement;
  declaration: ts.VariableDeclaration;
  pattern: ts.ObjectBindingPattern;
}

export function readOptions(owner: ts.FunctionLikeDeclaration, context: Context): Options | undefined {
  if (owner.parameters.length === 0 || !owner.body || !ts.isBlock(owner.body)) return undefined;
  const [defaulting, destructuring] = owner.body.statements.filter((statement) => !isDirective(statement));
  if (!defaulting || !destructuring || !ts.isVariableStatement(destructuring)) return undefined;
  const found = defaultingOf(defaulting);
  if (!found || !isEmptyObject(found.value)) return undefined;

  const parameter = owner.parameters.find(({ name }) => name === bindingOf(found.name).declarations[0]);
  const { declarations, references } = bindingOf(found.name);
  if (!parameter || declarations.length > 1 || !canTakeDefault(parameter, context)) return undefined;

  const list = destructuring.declarationList;
  const declaration = list.declarations[0]!;
  const { name: pattern, initializer } = declaration;
  if (list.declarations.length > 1 || !ts.isObjectBindingPattern(pattern) || !initializer) return undefined;
  const [use, another] = references.filter((reference) => !contains(defaulting, reference));
  if (another || use !== unwrap(initializer)) return undefined;
  return { owner, parameter, defaulting, excludes: found.excludes, destructuring, declaration, pattern };
}

/** Linters' presets want the parameters with defaults to come last. */
function canTakeDefault(parameter: ts.ParameterDeclaration, context: Context): boolean {
  const fromHere = parameter.parent.parameters.filter(({ pos }) => pos >= parameter.pos);
  return fromHere.every(isPlainParameter) && (fromHere.length === 1 || !context.hasLinter());
}

export function isPlainParameter(parameter: ts.ParameterDeclaration): boolean {
  const { name, initializer, dotDotDotToken, modifiers, parent } = parameter;
  return ts.isIdentifier(name) && !initializer && !dotDotDotToken && !modifiers && !ts.isSetAccessor(parent);
}

import { bindingOf } from '../../src/analysis/scope/bindings.js';
import { globalNameOf } from '../../src/analysis/scope/origins.js';
import { isExportedBinding } from '../../src/analysis/scope/visibility.js';
import { declarationKind, declaredName, namesBoundBy, rangeOf } from '../../src/analysis/syntax/nodes.js';
import { rootOf } from '../../src/analysis/syntax/references.js';
import { ts } from '../../src/base/compiler.cjs';
import type { Edit } from '../../src/editing/text/edit.js';
import type { Source } from '../../src/source/parse.js';
import { type Context, hold, type Hold, type Outcome, type Rewrite } from '../transform.js';
import { hasFlowType, hasTypeComment, withItsComments } from './printing/comments.js';
import { dropsCast, NULLISH } from './printing/nullish.js';
import { printNullishDeclaration, printPattern } from './printing/print.js';
import type { Form } from './reading/form.js';
import { constEdits, isLeftUnassigned } from './rules/const.js';
import { neighbourhoods, type Planned } from './rules/merge.js';
import { pastObstacle, type Plan, planNullish, planPattern } from './rules/plan.js';
import { assigns, standsAmongPlain, suitsPattern } from './rules/readability.js';

export const PATTERN = 'Use a destructuring default.';

/** What becomes of declared variables' defaults, which are given in source order. */
export function rewriteDeclarations(source: Source, forms: readonly Form[], context: Context): Outcome[] {
  const outcomes: Outcome[] = [];
  const patterns: Planned[] = [];
  const defaulted = new Set(forms.map(({ declaration }) => declaration));
  for (const form of forms.filter((form) => isSite(form, defaulted))) {
    const plan = pastObstacle(form.obstacle, form.declaration, context, planFor(source, form, context));
    if (!plan) continue;
    if (plan.status === 'held') {
      outcomes.push(plan);
      continue;
    }
    const { declaration, statement } = form;
    const becomesConst = !!statement && isLeftUnassigned(declaration, [statement]) && context.hasLinter();
    const planned = { ...plan, form, becomesConst };
    if (plan.status === 'pattern') patterns.push(planned);
    else outcomes.push(...(heldInLet([planned]) ?? [toNullish(source, planned)]));
  }
  const groups = neighbourhoods(source, patterns);
  return [
    ...outcomes,
    ...groups.flatMap((group): Outcome[] => heldInLet(group) ?? [toPattern(source, group)]),
  ];
}

/** Variables that a linter would want as `const`, where their `let` also stands for others. */
function heldInLet(group: readonly Planned[]): Hold[] | undefined {
  const isStuck = group[0]!.becomesConst && keywordEdits(group).length === 0;
  return isStuck ? group.map((planned) => hold(planned.form.declaration, 'prefer-const')) : undefined;
}

function isSite(form: Form, defaulted: ReadonlySet<ts.Node>): boolean {
  const { declaration } = form;
  if (form.replacesNull) return !assigns(form.value);
  return suitsPattern(form, declaredName(declaration.name)) && !standsAmongPlain(declaration, defaulted);
}

function planFor(source: Source, form: Form, context: Context): Plan | Hold {
  const { declaration } = form;
  if (changesFlowType(source, form)) return hold(declaration, 'flow-type');
  if (!form.replacesNull) return planDeclaredPattern(source, form, context);
  if (losesType(source, form)) return hold(declaration, 'type-annotation');
  const nullish = planNullish(form, declaration);
  const fits = nullish.status !== 'held' && context.supports('nullish');
  if (fits || !suitsPattern(form, declaredName(declaration.name))) return nullish;
  const pattern = planDeclaredPattern(source, form, context);
  if (pattern.status === 'held') return nullish;
  const isOffered = nullish.status === 'held' && nullish.reason === 'null-check';
  if (context.allows('null-check', isOffered ? declaration : undefined))
    return { ...pattern, differences: ['null-check'] };
  return isOffered ? { ...nullish, liftedBy: ['null-check'] } : nullish;
}

function planDeclaredPattern(source: Source, form: Form, context: Context): Plan | Hold {
  const { declaration, read, value } = form;
  if (declarationKind(declaration.parent as ts.VariableDeclarationList) === 'using')
    return hold(declaration, 'not-destructurable');
  if (isComponentProp(source, declaration, read)) return hold(declaration, 'component-prop');
  const plan = planPattern(form, declaration, context);
  if (plan.status === 'held') return plan;
  if (isAnnotated(source, form)) return hold(declaration, 'type-annotation');
  // A comment after the value would be left behind, after the source.
  const isFollowed = value && withItsComments(source, value).end > value.end;
  return isFollowed ? hold(declaration, 'comment-in-the-way') : plan;
}

function toPattern(source: Source, group: Planned[]): Rewrite {
  return {
    status: 'rewritten',
    sites: group.map(({ form, differences }) => ({ node: form.declaration, message: PATTERN, differences })),
    edits: [...printPattern(source, group), ...keywordEdits(group)],
    uses: group[0]!.uses,
    retry: () => (group.length > 1 ? group.map((planned) => toPattern(source, [planned])) : []),
  };
}

function toNullish(source: Source, planned: Planned): Rewrite {
  const { form, differences, uses } = planned;
  return {
    status: 'rewritten',
    sites: [{ node: form.declaration, message: NULLISH, differences }],
    edits: [...printNullishDeclaration(source, form), ...keywordEdits([planned])],
    uses,
  };
}

function keywordEdits(group: readonly Planned[]): Edit[] {
  return group[0]!.becomesConst ? constEdits(group.map(({ form }) => form.declaration)) : [];
}

/** `??` leaves a variable's annotation in place, unless the initialiser is new; a cast around the read is lost. */
function losesType(source: Source, form: Form): boolean {
  const { declaration, statement } = form;
  if (!declaration.initializer && (declaration.exclamationToken || hasFlowType(source, declaration.name)))
    return true;
  return [declaration.initializer, statement].some((node) => node && dropsCast(source, node, form));
}

/** Flow types a variable by its annotation or else its first value, and narrows it only by a later assignment. */
function changesFlowType(source: Source, { declaration, statement }: Form): boolean {
  return !!statement && !!declaration.initializer && source.isFlow;
}

/** A type written for one variable or for its read, in TypeScript, Flow or JSDoc, would not describe the pattern. */
function isAnnotated(source: Source, { declaration, statement, value }: Form): boolean {
  const { parent } = declaration;
  if (declaration.type || hasFlowType(source, declaration.name)) return true;
  if (statement && hasTypeComment(source, rangeOf(statement), value)) return true;
  const isFirst = (parent as ts.VariableDeclarationList).declarations[0] === declaration;
  const start = isFirst && ts.isVariableStatement(parent.parent) ? parent.parent.pos : declaration.pos;
  return hasTypeComment(source, { ...rangeOf(declaration), start }, value);
}

export function isComponentProp(
  { kind }: Source,
  declaration: ts.VariableDeclaration,
  read: ts.Expression,
): boolean {
  if (kind !== 'vue' && kind !== 'svelte') return false;
  if (kind === 'svelte' && namesBoundBy(declaration.name).map(bindingOf).some(isExportedBinding)) return true;
  const root = rootOf(read);
  return (
    ts.isCallExpression(root) &&
    /^(?:\$[\w.]+|define[A-Z]\w+|withDefaults)$/.test(globalNameOf(root.expression) ?? '')
  );
}

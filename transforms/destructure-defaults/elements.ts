import { isInsideWith } from '../../src/analysis/scope/scopes.js';
import { rangeOf } from '../../src/analysis/syntax/nodes.js';
import { groupBy } from '../../src/base/collections.js';
import { ts } from '../../src/base/compiler.cjs';
import { isSpared } from '../../src/editing/comments/spared.js';
import type { Edit } from '../../src/editing/text/edit.js';
import type { Source } from '../../src/source/parse.js';
import type { Difference } from '../reasons.js';
import { type Context, hold, type Hold, type Outcome, type Rewrite } from '../transform.js';
import { isComponentProp, PATTERN } from './declarations.js';
import { hasTypeComment } from './printing/comments.js';
import { printElements } from './printing/print.js';
import type { ElementForm } from './reading/form.js';
import { constEdits, couldBeConst, isLeftUnassigned } from './rules/const.js';
import { pastObstacle, type Plan } from './rules/plan.js';
import { fitsInPattern } from './rules/readability.js';

type Planned = ElementForm & { differences?: Difference[] };

/** Moves later defaults into the patterns that declare their variables. */
export function rewriteElements(source: Source, forms: readonly ElementForm[], context: Context): Outcome[] {
  const holds: Hold[] = [];
  const planned: Planned[] = [];
  for (const form of forms) {
    if (
      !fitsInPattern(form.value, declarationOf(form).initializer) ||
      isSpared(source, form.element.getStart())
    )
      continue;
    const obstacle = form.obstacle ?? (form.replacesNull ? 'null-check' : undefined);
    const plan = pastObstacle(obstacle, form.element, context, planFor(source, form));
    if (plan?.status === 'held') holds.push(plan);
    else if (plan) planned.push({ ...form, differences: plan.differences });
  }
  const groups = groupBy(planned, declarationOf).values();
  return [...holds, ...[...groups].flatMap((group) => rewriteGroup(source, group, context))];
}

/** Holds the variables that a linter would want as `const`, where the `let` has to stay. */
function rewriteGroup(source: Source, group: Planned[], context: Context): Outcome[] {
  if (keywordEdits(group, context).length > 0) return [toRewrite(source, group, context)];
  const isStuck = ({ element, statement }: Planned): boolean =>
    couldBeConst(element.name, [statement]) && context.hasLinter();
  const free = group.filter((form) => !isStuck(form));
  const holds = group.filter(isStuck).map(({ element }) => hold(element, 'prefer-const'));
  return free.length > 0 ? [...holds, toRewrite(source, free, context)] : holds;
}

function keywordEdits(group: readonly Planned[], context: Context): Edit[] {
  const declaration = declarationOf(group[0]!);
  const removed = group.map(({ statement }) => statement);
  return isLeftUnassigned(declaration, removed) && context.hasLinter() ? constEdits([declaration]) : [];
}

function planFor(source: Source, form: ElementForm): Plan | Hold {
  const { element, statement, value } = form;
  const declaration = declarationOf(form);
  if (isInsideWith(element)) return hold(element, 'not-destructurable');
  if (isComponentProp(source, declaration, declaration.initializer!)) return hold(element, 'component-prop');
  if (hasTypeComment(source, rangeOf(statement), value)) return hold(element, 'type-annotation');
  return { status: 'pattern', uses: ['es2015'] };
}

function toRewrite(source: Source, group: Planned[], context: Context): Rewrite {
  return {
    status: 'rewritten',
    sites: group.map(({ element, differences }) => ({ node: element, message: PATTERN, differences })),
    edits: [...printElements(source, group), ...keywordEdits(group, context)],
    uses: ['es2015'],
    retry: () => (group.length > 1 ? group.map((form) => toRewrite(source, [form], context)) : []),
  };
}

function declarationOf({ element }: ElementForm): ts.VariableDeclaration {
  return ts.findAncestor(element, ts.isVariableDeclaration)!;
}

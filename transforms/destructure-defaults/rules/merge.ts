import { variablesIn } from '../../../src/analysis/effects/effects.js';
import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { type Access, declarationKind, isExported, neighbourOf } from '../../../src/analysis/syntax/nodes.js';
import { isReference } from '../../../src/analysis/syntax/references.js';
import { runsOf } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { commentsIn, startWithComments } from '../../../src/editing/comments/comments.js';
import { tokenAt } from '../../../src/editing/layout/whitespace.js';
import { render } from '../../../src/editing/text/edit.js';
import type { Source } from '../../../src/source/parse.js';
import { overlapping } from '../../../src/source/range.js';
import { commentsAround, hasTrailingComment } from '../printing/comments.js';
import { sourcePieces } from '../printing/pieces.js';
import type { Form } from '../reading/form.js';
import type { Reading } from '../reading/reading.js';
import { outlasts } from './order.js';
import type { Plan } from './plan.js';

export interface Planned extends Plan {
  form: Form;
  /** Whether a `let` that is no longer assigned should say so. */
  becomesConst: boolean;
}

/** Splits plans, given in source order, into the runs that can share one pattern. */
export function neighbourhoods(source: Source, plans: readonly Planned[]): Planned[][] {
  return runsOf(plans, (run, next) => {
    const previous = run.at(-1)!;
    return (
      areAdjacent(source, previous.form, next.form) &&
      haveOneSource(source, previous.form, next.form) &&
      previous.becomesConst === next.becomesConst &&
      leavesSourceAlone(previous.form) &&
      !rebindsSource(previous.form) &&
      !isKeptApart(source, previous.form, next.form)
    );
  });
}

/** Whether two defaults read one object, behind the same guards. */
export function haveOneSource(source: Source, first: Reading, second: Reading): boolean {
  const spell = (reading: Reading): string => render(source.text, sourcePieces(reading, reading.fallback));
  return spell(first) === spell(second) && isReference((first.read as Access).expression);
}

/** A pattern reads its source once, so an earlier default may not change what that means. */
export function leavesSourceAlone({ read, value }: Reading): boolean {
  return !value || outlasts((read as Access).expression, value.node);
}

/** `var o = o.inner` */
function rebindsSource({ declaration, read }: Form): boolean {
  const declared = bindingOf(declaration.name as ts.Identifier);
  return variablesIn(read).some((name) => bindingOf(name) === declared);
}

function areAdjacent(source: Source, a: Form, b: Form): boolean {
  const first = a.declaration.parent as ts.VariableDeclarationList;
  const second = b.declaration.parent as ts.VariableDeclarationList;
  if (first === second) return tokenAt(source, a.declaration.end) + 1 === b.declaration.pos;
  if (first.declarations.length + second.declarations.length > 2) return false;
  if (declarationKind(first) !== declarationKind(second)) return false;
  if (!ts.isVariableStatement(second.parent) || isExported(first.parent) !== isExported(second.parent))
    return false;
  const next = ts.isVariableStatement(first.parent) ? neighbourOf(first.parent, 1) : undefined;
  return !!next && (next === a.statement ? neighbourOf(next, 1) : next) === second.parent;
}

/** A comment about one declaration would come to speak for the whole pattern. */
function isKeptApart(source: Source, a: Form, b: Form): boolean {
  const between = { start: a.declaration.end, end: b.declaration.getStart() };
  const { parent: list } = a.declaration;
  const lead = list === b.declaration.parent ? a.declaration : list.parent;
  return (
    startWithComments(source, lead) < lead.getStart() ||
    commentsIn(source, between).length + overlapping(source.hidden, between).length > 0 ||
    [a, b].some((form) => hasOwnComment(source, form))
  );
}

function hasOwnComment(source: Source, { declaration, statement, value }: Form): boolean {
  const parts = [{ node: declaration as ts.Node, start: declaration.getStart() }];
  if (statement) parts.push({ node: statement, start: startWithComments(source, statement) });
  return parts.some(
    ({ node, start }) =>
      hasTrailingComment(source, node) || commentsAround(source, { start, end: node.end }, value).length > 0,
  );
}

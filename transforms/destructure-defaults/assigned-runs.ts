import { isInert } from '../../src/analysis/effects/effects.js';
import { accessorNames } from '../../src/analysis/effects/functions.js';
import { isVariable } from '../../src/analysis/scope/bindings.js';
import {
  accessedName,
  assignmentIn,
  contains,
  evaluatedIn,
  isAccess,
  neighbourOf,
  skipParentheses,
  wordsIn,
  type Access,
} from '../../src/analysis/syntax/nodes.js';
import { isReference, isSameExpression, pathOf, rootOf } from '../../src/analysis/syntax/references.js';
import { runsOf } from '../../src/base/collections.js';
import { ts } from '../../src/base/compiler.cjs';
import { startWithComments } from '../../src/editing/comments/comments.js';
import { continuesLine, endsOpen } from '../../src/editing/layout/semicolons.js';
import { LINE_WIDTH } from '../../src/editing/layout/style.js';
import { lineBreakAt, newLineAt, startsLine } from '../../src/editing/layout/whitespace.js';
import { type Edit, insert, replace } from '../../src/editing/text/edit.js';
import type { Source } from '../../src/source/parse.js';
import { type Context, hold, type Hold, type Outcome, type Rewrite } from '../transform.js';
import { PATTERN } from './declarations.js';
import { isOptionalRead } from './optional-chains.js';
import { commentsAround } from './printing/comments.js';
import {
  elementPieces,
  type Elements,
  endColumn,
  inlinePattern,
  sourcePieces,
  tallPattern,
} from './printing/pieces.js';
import { readConditional } from './reading/initializers.js';
import type { Reading } from './reading/reading.js';
import { haveOneSource, leavesSourceAlone } from './rules/merge.js';
import { isFreeName } from './rules/names.js';
import { isPlain, outlasts } from './rules/order.js';
import { pastObstacle, type Plan, planPattern } from './rules/plan.js';
import { suitsPattern } from './rules/readability.js';

/** `this.x = options.x !== undefined ? options.x : 5;` One alone would grow by a line, and is no site. */
interface Assigned extends Reading {
  statement: ts.ExpressionStatement;
  assignment: ts.BinaryExpression;
  target: Access;
  /** The property that is read, whose name the new variable takes. */
  key: ts.Identifier;
}

type Planned = Assigned & { plan: Plan };

/** Turns each run of assigned defaults into one pattern, followed by plain assignments. */
export function rewriteAssignedRuns(
  source: Source,
  statements: readonly ts.ExpressionStatement[],
  context: Context,
): Outcome[] {
  const all = statements.flatMap((statement) => readAssigned(statement) ?? []);
  const runs = runsOf(all, (run, next) => follows(run.at(-1)!, next) && haveOneSource(source, run[0]!, next));
  /** The block in which each new name was last declared. */
  const declared = new Map<string, ts.Node>();
  return runs.filter((run) => run.length > 1).flatMap((run) => rewriteRun(source, run, declared, context));
}

function readAssigned(statement: ts.ExpressionStatement): Assigned | undefined {
  const assignment = assignmentIn(statement);
  const right = assignment && skipParentheses(assignment.right);
  // Linters refuse a declaration that stands directly in a `case`.
  if (!right || !ts.isConditionalExpression(right) || ts.isCaseOrDefaultClause(statement.parent))
    return undefined;
  const target = assignment.left;
  if (!ts.isPropertyAccessExpression(target) || !isReference(target)) return undefined;
  const reading = readConditional(right);
  if (!reading || reading.replacesNull || isOptionalRead(reading) || reading.obstacle === 'falsy-default')
    return undefined;
  const key = ts.isPropertyAccessExpression(reading.read) ? reading.read.name : undefined;
  if (!key || !ts.isIdentifier(key) || !suitsPattern(reading, key.text)) return undefined;
  // An object that gets its own defaults would be taken apart only to be put together again.
  if (isSameExpression(target.expression, (reading.read as Access).expression)) return undefined;
  return { ...reading, statement, assignment, target, key };
}

function follows(previous: Assigned, next: Assigned): boolean {
  return neighbourOf(previous.statement, 1) === next.statement;
}

function rewriteRun(
  source: Source,
  run: Assigned[],
  declared: Map<string, ts.Node>,
  context: Context,
): Outcome[] {
  const outcomes: Outcome[] = [];
  const planned: Planned[] = [];
  const block = run[0]!.statement.parent;
  for (const member of run) {
    const rival = declared.get(member.key.text);
    const isTaken = !!rival && (contains(rival, block) || contains(block, rival));
    const plan = planFor(source, member, isTaken, context);
    if (plan?.status === 'held') outcomes.push(plan);
    else if (plan) {
      planned.push({ ...member, plan });
      declared.set(member.key.text, block);
    }
  }
  const groups = inSafeOrder(planned);
  groups.forEach((group, index) => {
    const [first] = group as [Planned];
    const previous = groups[index - 1]?.at(-1);
    if (group.length > 1) outcomes.push(toRewrite(source, group));
    else if (previous && follows(previous, first)) outcomes.push(hold(first.statement, 'evaluation-order'));
  });
  return outcomes;
}

function planFor(
  source: Source,
  member: Assigned,
  isTaken: boolean,
  context: Context,
): Plan | Hold | undefined {
  const { statement, assignment, key, value } = member;
  const plan = pastObstacle(member.obstacle, statement, context, planPattern(member, statement, context));
  if (plan?.status !== 'pattern') return plan;
  if (isTaken || !isFreeName(key, statement, context)) return hold(statement, 'name-taken');
  const replaced = { start: assignment.operatorToken.end, end: assignment.end };
  return commentsAround(source, replaced, value).length > 0 ? hold(statement, 'comment-in-the-way') : plan;
}

/** What a group has assigned so far: the properties, and the variables that lead to them. */
interface Written {
  names: Set<string>;
  owners: Set<string>;
}

/** Splits a run wherever a read or a default could tell that it now runs before the assignments above it. */
function inSafeOrder(members: readonly Planned[]): Planned[][] {
  const written: Written = { names: new Set(), owners: new Set() };
  return runsOf(members, (group, next) => {
    const previous = group.at(-1)!;
    written.names.add(accessedName(previous.target)!);
    written.owners.add(rootOf(previous.target).getText());
    const mayJoin = follows(previous, next) && canBePassed(previous) && canMoveUp(next, written);
    if (!mayJoin) for (const set of [written.names, written.owners]) set.clear();
    return mayJoin;
  });
}

/** Whether a statement runs no setter, and its default leaves both of its objects as they were. */
function canBePassed(member: Assigned): boolean {
  const { target, value } = member;
  if (accessorNames(target.getSourceFile()).has(accessedName(target))) return false;
  return leavesSourceAlone(member) && (!value || outlasts(target.expression, value.node));
}

/** Any two objects may be one, so it is the names of the written properties that must not be read. */
function canMoveUp({ read, value }: Assigned, { names, owners }: Written): boolean {
  const hasComputedKey = pathOf(read).some((step) => isAccess(step) && accessedName(step) === undefined);
  if (hasComputedKey || !isInert(read) || wordsIn(read).some((word) => names.has(word))) return false;
  if (!value) return true;
  // An inherited getter, or the `toString` that a template calls, may read what was just assigned.
  const readsOwner = evaluatedIn(value.node).some(
    (node) => (isVariable(node) || node.kind === ts.SyntaxKind.ThisKeyword) && owners.has(node.getText()),
  );
  return isPlain(value.node) && !readsOwner && !wordsIn(value.node).some((word) => names.has(word));
}

function toRewrite(source: Source, group: Planned[]): Rewrite {
  return {
    status: 'rewritten',
    sites: group.map(({ statement, plan }) => ({
      node: statement,
      message: PATTERN,
      differences: plan.differences,
    })),
    edits: [printDeclaration(source, group), ...group.map((member) => printAssignment(source, member))],
    uses: group[0]!.plan.uses,
  };
}

/** The pattern goes above the first statement's comments, which keep their subject. */
function printDeclaration(source: Source, group: readonly Planned[]): Edit {
  const [first] = group as [Planned];
  const { statement } = first;
  const at = startWithComments(source, statement);
  const elements: Elements = (indent) =>
    group.map((member) => elementPieces(source, member.key, member, indent));
  const object = [' = ', ...sourcePieces(first, first.plan.fallback)];
  const inline = inlinePattern(source, at, elements);
  const fits = endColumn(source, at, ['const ', ...inline, ...object, ';']) <= LINE_WIDTH;
  const pattern = fits ? inline : tallPattern(source, at, elements);
  if (!startsLine(source, at)) return insert(at, 'const ', ...pattern, ...object, '; ');
  const semicolon = endsOpen(statement) && !continuesLine(source, at) ? '' : ';';
  const blankLine = at < statement.getStart() ? lineBreakAt(source, at) : '';
  return insert(at, 'const ', ...pattern, ...object, semicolon, blankLine, newLineAt(source, at));
}

function printAssignment(source: Source, { assignment, key }: Assigned): Edit {
  const { operatorToken: operator, end } = assignment;
  const space = operator.pos === operator.getStart() ? '' : ' ';
  return replace(operator.end, end, space, key.text, continuesLine(source, end) ? ';' : '');
}

import { bindingOf } from '../../src/analysis/scope/bindings.js';
import { requirementsOf } from '../../src/analysis/syntax/conditions.js';
import {
  accessedName,
  assignmentIn,
  isAccess,
  neighbourOf,
  rangeOf,
  type Access,
} from '../../src/analysis/syntax/nodes.js';
import { isReference, rootOf } from '../../src/analysis/syntax/references.js';
import { ts } from '../../src/base/compiler.cjs';
import { commentsBeforeCode, commentsIn } from '../../src/editing/comments/comments.js';
import { reindented } from '../../src/editing/layout/indent.js';
import { continuesLine, endsOpen, visibleEnd } from '../../src/editing/layout/semicolons.js';
import { endsLine, indentAt, newLineAt } from '../../src/editing/layout/whitespace.js';
import { type Edit, type Piece, render, replace } from '../../src/editing/text/edit.js';
import type { Source } from '../../src/source/parse.js';
import type { HoldReason } from '../reasons.js';
import { type Context, hold, type Outcome } from '../transform.js';
import { dropsCast, NULLISH, printNullish } from './printing/nullish.js';
import { readChoice } from './reading/choice.js';
import { readConditional } from './reading/initializers.js';
import { type Reading, readingOf, valueOf } from './reading/reading.js';
import { nullishObstacle, pastObstacle, planNullish } from './rules/plan.js';
import { assigns } from './rules/readability.js';
import { isBuildConstant, isCommonJsExport } from './rules/spellings.js';

/** `o.n != null ? o.n : 5` anywhere but as a declaration's initialiser, which may become a pattern instead. */
export function rewriteNullCheck(
  source: Source,
  node: ts.ConditionalExpression,
  context: Context,
): Outcome | undefined {
  const reading = ts.isVariableDeclaration(ownerOf(node)) ? undefined : readConditional(node);
  return reading?.replacesNull ? toNullish(source, node, reading, context) : undefined;
}

function ownerOf(node: ts.Node): ts.Node {
  return ts.findAncestor(node.parent, (outer) => !ts.isParenthesizedExpression(outer))!;
}

/** `site` is where the outcome is reported. */
export function toNullish(
  source: Source,
  node: ts.ConditionalExpression,
  reading: Reading,
  context: Context,
  site: ts.Node = node,
): Outcome | undefined {
  // As a statement, a conditional is an `if`, and gives no value that could have a default.
  if (ts.isExpressionStatement(ownerOf(node)) || assigns(reading.value)) return undefined;
  const obstacle = dropsCast(source, node, reading) ? 'type-annotation' : reading.obstacle;
  const plan = pastObstacle(obstacle, site, context, planNullish(reading, site));
  if (!plan || plan.status === 'held') return plan;
  const edit = printNullish(source, reading, rangeOf(node));
  // A token that could continue the line can only follow a conditional that ended its statement.
  if (continuesLine(source, node.end)) edit.pieces.push(';');
  const sites = [{ node: site, message: NULLISH, differences: plan.differences }];
  return { status: 'rewritten', sites, edits: [edit], uses: plan.uses };
}

/** `if (o.n == null) o.n = 5` becomes `o.n ??= 5`. */
export function rewriteNullAssignment(source: Source, statement: ts.IfStatement): Outcome | undefined {
  const assignment = statement.elseStatement ? undefined : assignmentIn(statement.thenStatement);
  // The last test of an `else if` chain reads best beside the others.
  if (!assignment || ts.isIfStatement(statement.parent)) return undefined;
  const reading = readNullAssignment(statement, assignment);
  if (!reading || assigns(reading.value)) return undefined;
  // React documents this `if` as the way to set a ref up, and some of its linters accept no other form.
  if (accessedName(reading.read) === 'current') return undefined;
  if (isSvelteState(source, assignment.left)) return undefined;
  const obstacle = assignmentObstacle(reading, assignment);
  if (obstacle) return hold(statement, obstacle);
  return {
    status: 'rewritten',
    sites: [{ node: statement, message: 'Use ??= for the null check.' }],
    edits: [printNullAssignment(source, statement, assignment)],
    uses: ['logicalAssignment'],
  };
}

/** Svelte signals a change whenever an assignment to a component's variable or store runs, and `??=` always runs. */
function isSvelteState({ kind, tree }: Source, target: ts.Expression): boolean {
  const root = rootOf(target);
  return kind === 'svelte' && ts.isIdentifier(root) && (bindingOf(root).scope ?? tree) === tree;
}

function readNullAssignment(
  statement: ts.IfStatement,
  { left, right }: ts.BinaryExpression,
): Reading | undefined {
  const choice = readChoice(requirementsOf(statement.expression, false), left);
  if (!choice || !isAccess(left) || !choice.tests.every(({ depth }) => depth === 0)) return undefined;
  const reading = readingOf(choice.tests, valueOf(right));
  return reading.replacesNull ? reading : undefined;
}

function assignmentObstacle(reading: Reading, { left }: ts.BinaryExpression): HoldReason | undefined {
  if (!isReference(left)) return 'impure-source';
  // A bundler replaces the read in the test, and has nothing to replace in `??=`.
  if (isBuildConstant(left) || isCommonJsExport(left as Access)) return 'build-constant';
  return nullishObstacle(reading);
}

/** The assignment takes the place of its `if`. Comments before it go above, and those after it stay behind. */
function printNullAssignment(
  source: Source,
  statement: ts.IfStatement,
  assignment: ts.BinaryExpression,
): Edit {
  const start = statement.getStart();
  const end = visibleEnd(source, statement);
  const { operatorToken: operator } = assignment;
  const carry = (from: number, to: number): Piece[] =>
    reindented(
      source,
      { start: from, end: to },
      indentAt(source, assignment.getStart()),
      indentAt(source, start),
    );
  const above = commentsIn(source, { start, end: assignment.getStart() });
  const behind = commentsIn(source, { start: assignment.end, end });
  const code = [
    ...carry(assignment.getStart(), operator.getStart()),
    '??=',
    ...carry(operator.end, assignment.end),
  ];
  const inner = ts.findAncestor(assignment, ts.isExpressionStatement)!;
  const isFollowed = end === statement.end && (!endsLine(source, end) || continuesLine(source, end));
  const hadSemicolon = !endsOpen(inner) && inner.end <= end;
  return replace(
    start,
    end,
    ...commentsBeforeCode(source, above, newLineAt(source, start)),
    needsLeadingSemicolon(statement, render(source.text, code)) ? ';' : '',
    ...code,
    hadSemicolon || (isFollowed && inner !== statement.thenStatement) ? ';' : '',
    ...behind.flatMap((comment, index) => [index === 0 ? ' ' : newLineAt(source, start), comment]),
    behind.length > 0 && !endsLine(source, end) ? newLineAt(source, start) : '',
  );
}

/** Whether code that starts with `(` would call the line before it. */
function needsLeadingSemicolon(statement: ts.Statement, code: string): boolean {
  const previous = neighbourOf(statement, -1);
  return code.startsWith('(') && !!previous && endsOpen(previous);
}

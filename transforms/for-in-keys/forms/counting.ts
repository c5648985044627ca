import { isAssignableElsewhere } from '../../../src/analysis/effects/effects.js';
import { type Binding, bindingOf, isWriteTarget } from '../../../src/analysis/scope/bindings.js';
import { isSetBefore } from '../../../src/analysis/scope/hoisting.js';
import {
  contains,
  declarationKind,
  descendants,
  isBinary,
  isExported,
  neighbourOf,
  rangeOf,
} from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Piece } from '../../../src/editing/text/edit.js';
import { isIncrement, within } from '../../../src/source/node-index.js';
import { type GuardedLoop, guardedStatements, keyUsesIn } from '../guard/guard.js';

const { SyntaxKind } = ts;

/** What takes the place of a loop that only counts the keys, or asks whether there is one. */
export type Counting =
  | { first: ts.Statement; last: ts.Statement; statement: (count: Piece[]) => Piece[] }
  | { /** What runs once if there is any key. */ once: ts.Statement[] };

/** The forms that fit, nicest first. */
export function countingsOf(site: GuardedLoop): Counting[] {
  const { loop } = site;
  const body = guardedStatements(site);
  if (!body?.length || keyUsesIn(site).length > 0 || ts.isLabeledStatement(loop.parent)) return [];
  const counter = body.length === 1 ? counterIn(body[0]!, site) : undefined;
  if (counter) {
    const added: Counting = {
      first: loop,
      last: loop,
      statement: (count) => [rangeOf(counter), ' += ', ...count],
    };
    return [...startingWith(site, counter, '0', (count) => count), added];
  }
  const once = statementsRunOnce(body);
  if (!once) return [];
  // Linters refuse an `if` that is all of an `else` block.
  const block = loop.parent;
  const isLonely =
    ts.isBlock(block) &&
    block.statements.length === 1 &&
    (block.parent as Partial<ts.IfStatement>).elseStatement === block;
  return [
    ...(once.length === 1 ? [...returnedAnswer(loop, once[0]!), ...storedAnswer(site, once[0]!)] : []),
    ...(isLonely ? [] : [{ once }]),
  ];
}

/** The variable of `n++` or `n += 1`, if it only ever holds a number. */
function counterIn(statement: ts.Statement, { object }: GuardedLoop): ts.Identifier | undefined {
  const step = ts.isExpressionStatement(statement) ? statement.expression : statement;
  const name = incrementedBy(step);
  if (!name || !ts.isIdentifier(name) || within(bindingOf(name).references, object).length > 0)
    return undefined;
  return holdsNumber(bindingOf(name), name) ? name : undefined;
}

function incrementedBy(step: ts.Node): ts.Expression | undefined {
  if (isIncrement(step)) return step.operator === SyntaxKind.PlusPlusToken ? step.operand : undefined;
  return ts.isBinaryExpression(step) && /^([\w$]+) ?(?:\+=|= ?\1 ?\+) ?1$/.test(step.getText())
    ? step.left
    : undefined;
}

function holdsNumber(variable: Binding, use: ts.Identifier): boolean {
  const { declarations, writes } = variable;
  const givesNumber = ({ parent }: ts.Identifier): boolean =>
    isIncrement(parent) ||
    !!incrementedBy(parent) ||
    /^[\w$]+(?:\s*:\s*number)?\s*[-+]?=\s*(?:\d+|Object\.keys\(.*\)\.length)$/.test(parent.getText());
  return (
    declarations.length === 1 &&
    writes[0] === declarations[0] &&
    writes.every(givesNumber) &&
    isSetBefore(declarations[0]!.parent, use) &&
    !isAssignableElsewhere(variable)
  );
}

/** A body that ends the loop on its first turn, or that only sets a flag, without the `break`. */
function statementsRunOnce(body: ts.Statement[]): ts.Statement[] | undefined {
  const last = body.at(-1)!;
  if (!endsLoop(last)) return body.length === 1 && flagSetBy(last) ? body : undefined;
  const kept = ts.isBreakStatement(last) ? body.slice(0, -1) : body;
  return kept.length > 0 && !kept.flatMap(descendants).some(ts.isBreakOrContinueStatement) ? kept : undefined;
}

function booleanOf(node: ts.Node | undefined): boolean | undefined {
  if (node?.kind === SyntaxKind.TrueKeyword) return true;
  return node?.kind === SyntaxKind.FalseKeyword ? false : undefined;
}

function flagSetBy(statement: ts.Statement): { name: ts.Identifier; value: boolean } | undefined {
  const assignment = ts.isExpressionStatement(statement) ? statement.expression : statement;
  if (!isBinary(assignment, SyntaxKind.EqualsToken) || !ts.isIdentifier(assignment.left)) return undefined;
  const value = booleanOf(assignment.right);
  return value === undefined ? undefined : { name: assignment.left, value };
}

export function hasKeys(answer: boolean, count: Piece[]): Piece[] {
  return [...count, answer ? ' > 0' : ' === 0'];
}

function resultOf(statement: ts.Statement | undefined): ts.Expression | undefined {
  return statement && ts.isReturnStatement(statement) ? statement.expression : undefined;
}

/** `for (…) return false; return true;` */
function returnedAnswer(loop: ts.ForInStatement, exit: ts.Statement): Counting[] {
  const last = neighbourOf(loop, 1);
  const answer = booleanOf(resultOf(exit));
  if (answer === undefined || booleanOf(resultOf(last)) !== !answer) return [];
  return [{ first: loop, last: last!, statement: (count) => ['return ', ...hasKeys(answer, count)] }];
}

/** `let found = false; for (…) found = true;` */
function storedAnswer(site: GuardedLoop, statement: ts.Statement): Counting[] {
  const flag = flagSetBy(statement);
  return flag
    ? startingWith(site, flag.name, String(!flag.value), (count) => hasKeys(flag.value, count))
    : [];
}

/** Where the variable is declared just before the loop, it starts with the result; or goes, if it is only returned. */
function startingWith(
  { loop, key }: GuardedLoop,
  name: ts.Identifier,
  initial: string,
  result: (count: Piece[]) => Piece[],
): Counting[] {
  const { references: keyUses } = bindingOf(key);
  const declaresOnlyTheKey = (each: ts.VariableDeclaration): boolean =>
    !each.initializer &&
    each === bindingOf(key).declarations[0]?.parent &&
    keyUses.every((use) => contains(loop, use));
  let first = neighbourOf(loop, -1);
  if (first && ts.isVariableStatement(first) && first.declarationList.declarations.every(declaresOnlyTheKey))
    first = neighbourOf(first, -1);
  if (!first || !ts.isVariableStatement(first) || isExported(first)) return [];
  const [declaration, another] = first.declarationList.declarations.filter(
    (each) => !declaresOnlyTheKey(each),
  );
  const { declarations, references } = bindingOf(name);
  if (
    another ||
    declarations.length > 1 ||
    declarations[0]?.parent !== declaration ||
    declaration?.initializer?.getText() !== initial
  )
    return [];
  if (within(references, loop.expression).length > 0) return [];
  const others = references.filter((use) => !contains(loop, use));
  const kind = declarationKind(first.declarationList);
  const keyword =
    kind === 'let' && !others.some(isWriteTarget) && !isAssignableElsewhere(bindingOf(name)) ? 'const' : kind;
  const declared: Counting = {
    first,
    last: loop,
    statement: (count) => [
      `${keyword} `,
      { start: declaration.getStart(), end: declaration.initializer!.getStart() },
      ...result(count),
    ],
  };
  const last = neighbourOf(loop, 1);
  const isOnlyReturned = others.length === 1 && resultOf(last) === others[0];
  return isOnlyReturned
    ? [{ first, last: last!, statement: (count) => ['return ', ...result(count)] }, declared]
    : [declared];
}

function endsLoop(statement: ts.Statement): boolean {
  if (ts.isBreakStatement(statement)) return !statement.label;
  return ts.isReturnStatement(statement) || ts.isThrowStatement(statement);
}

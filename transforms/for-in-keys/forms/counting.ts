import { isAssignableElsewhere } from '../../../src/analysis/effects/effects.js';
import { type Binding, bindingOf, isWriteTarget } from '../../../src/analysis/scope/bindings.js';
import { isSetBefore } from '../../../src/analysis/scope/hoisting.js';
import {
  assignmentIn,
  booleanOf,
  contains,
  declarationKind,
  isExported,
  neighbourOf,
  rangeOf,
  returnedBy,
} from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Piece } from '../../../src/editing/text/edit.js';
import { isIncrement, within } from '../../../src/source/node-index.js';
import { type GuardedLoop, guardedStatements, keyUsesIn } from '../guard/guard.js';

const { SyntaxKind } = ts;

/** One statement in place of a loop that only counts the keys, or asks whether there is one, and of its neighbours. */
export interface Counting {
  first: ts.Statement;
  last: ts.Statement;
  statement: (count: Piece[]) => Piece[];
}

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
  const [first, ...rest] = body as [ts.Statement, ...ts.Statement[]];
  const onlyBreaks = rest.every((statement) => ts.isBreakStatement(statement) && !statement.label);
  return onlyBreaks ? [...returnedAnswer(loop, first), ...storedAnswer(site, first)] : [];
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

function hasKeys(answer: boolean, count: Piece[]): Piece[] {
  return [...count, answer ? ' > 0' : ' === 0'];
}

/** `for (…) return false; return true;` */
function returnedAnswer(loop: ts.ForInStatement, exit: ts.Statement): Counting[] {
  const last = neighbourOf(loop, 1);
  const answer = booleanOf(returnedBy(exit));
  if (answer === undefined || booleanOf(returnedBy(last)) !== !answer) return [];
  return [{ first: loop, last: last!, statement: (count) => ['return ', ...hasKeys(answer, count)] }];
}

/** `let found = false; for (…) found = true;` */
function storedAnswer(site: GuardedLoop, statement: ts.Statement): Counting[] {
  const { left, right } = (ts.isExpressionStatement(statement) && assignmentIn(statement)) || {};
  const answer = booleanOf(right);
  return answer !== undefined && ts.isIdentifier(left!)
    ? startingWith(site, left, String(!answer), (count) => hasKeys(answer, count))
    : [];
}

/** Where the variable is declared just before the loop, it starts with the result; or goes, if it is only returned. */
function startingWith(
  { loop, key }: GuardedLoop,
  name: ts.Identifier,
  initial: string,
  result: (count: Piece[]) => Piece[],
): Counting[] {
  const { declarations: keyNames, references: keyUses } = bindingOf(key);
  // A declaration of a key that only the loop uses goes with the loop.
  const isKey = (each: ts.VariableDeclaration): boolean =>
    each.name === keyNames[0] && !each.initializer && keyUses.every((use) => contains(loop, use));
  let first = neighbourOf(loop, -1);
  if (first && ts.isVariableStatement(first) && first.declarationList.declarations.every(isKey))
    first = neighbourOf(first, -1);
  if (!first || !ts.isVariableStatement(first) || isExported(first)) return [];
  const [declaration, another] = first.declarationList.declarations.filter((each) => !isKey(each));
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
  const isOnlyReturned = others.length === 1 && returnedBy(last) === others[0];
  return isOnlyReturned
    ? [{ first, last: last!, statement: (count) => ['return ', ...result(count)] }, declared]
    : [declared];
}

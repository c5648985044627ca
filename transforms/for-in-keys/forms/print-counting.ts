import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { mayBeGlobal } from '../../../src/analysis/scope/visibility.js';
import { rangeOf, siblingsOf } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { commentsBeforeCode, commentsDroppedBy } from '../../../src/editing/comments/comments.js';
import { type Fallback, withFallback } from '../../../src/editing/layout/operands.js';
import { removeMembers, removeStatements } from '../../../src/editing/layout/removal.js';
import { continuesLine, endsOpen, visibleEnd } from '../../../src/editing/layout/semicolons.js';
import { newLineAt } from '../../../src/editing/layout/whitespace.js';
import { type Edit, type Piece, replace } from '../../../src/editing/text/edit.js';
import { within } from '../../../src/source/node-index.js';
import type { Source } from '../../../src/source/parse.js';
import { covers } from '../../../src/source/range.js';
import { type GuardedLoop, guardedStatements } from '../guard/guard.js';
import { needsLoopToDeclare } from '../hazards/key-reads.js';
import type { Counting } from './counting.js';

/** Undefined where the loop declares a key that other code uses, or the new code has no place. */
export function printCounting(
  source: Source,
  site: GuardedLoop,
  counting: Counting,
  fallback: Fallback | undefined,
): Edit[] | undefined {
  const { loop, key } = site;
  const variable = bindingOf(key);
  const { declarations, references } = variable;
  const isKeyShared = within(references, loop).length < references.length;
  if ((key !== loop.initializer && needsLoopToDeclare(variable)) || !siblingsOf(loop)) return undefined;
  const count = ['Object.keys(', ...withFallback(loop.expression, fallback), ').length'];
  const main = printStatement(source, site, counting, count);
  const comments = commentsBeforeCode(
    source,
    commentsDroppedBy(source, [main]),
    newLineAt(source, main.start),
  );
  const edit = { ...main, pieces: [...comments, ...main.pieces] };
  const isKeySettled = isKeyShared || declarations.every((name) => covers(main, rangeOf(name)));
  return isKeySettled ? [edit] : [...removeKey(source, key), edit];
}

function printStatement(
  source: Source,
  site: GuardedLoop,
  { first, last, statement }: Counting,
  count: Piece[],
): Edit {
  const end = visibleEnd(source, last);
  const model = guardedStatements(site)!.at(-1)!;
  const usesSemicolons = !endsOpen(model) && visibleEnd(source, model) === model.end;
  const rest = source.tree.text.slice(end, end + 200);
  const needsOne = usesSemicolons || continuesLine(source, end) || !/^[ \t]*(?:[\r\n};]|\/\/|$)/.test(rest);
  return replace(first.getStart(), end, ...statement(count), needsOne ? ';' : '');
}

/** A `var key;` that only the loop used goes with it. */
function removeKey(source: Source, key: ts.Identifier): Edit[] {
  const variable = bindingOf(key);
  const [declaration, another] = variable.declarations.map(({ parent }) => parent);
  if (
    !declaration ||
    another ||
    !ts.isVariableDeclaration(declaration) ||
    declaration.initializer ||
    mayBeGlobal(variable)
  )
    return [];
  const statement = declaration.parent.parent;
  if (!ts.isVariableStatement(statement) || !siblingsOf(statement)) return [];
  const { declarations } = statement.declarationList;
  return declarations.length > 1
    ? removeMembers(source, declarations, new Set([declaration]))
    : removeStatements(source, [statement]);
}

import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { mayBeGlobal } from '../../../src/analysis/scope/visibility.js';
import { rangeOf, siblingsOf } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { commentsBeforeCode, commentsDroppedBy, commentsIn } from '../../../src/editing/comments/comments.js';
import { reindented } from '../../../src/editing/layout/indent.js';
import { type Fallback, withFallback } from '../../../src/editing/layout/operands.js';
import { removeMembers, removeStatements } from '../../../src/editing/layout/removal.js';
import { continuesLine, endsOpen, visibleEnd } from '../../../src/editing/layout/semicolons.js';
import { styleOf } from '../../../src/editing/layout/style.js';
import { indentAt, isOneLine, newLineAt, nextLineStart } from '../../../src/editing/layout/whitespace.js';
import { type Edit, type Piece, replace } from '../../../src/editing/text/edit.js';
import { within } from '../../../src/source/node-index.js';
import type { Source } from '../../../src/source/parse.js';
import { covers } from '../../../src/source/range.js';
import { type GuardedLoop, guardedStatements } from '../guard/guard.js';
import { needsLoopToDeclare } from '../hazards/key-reads.js';
import { type Counting, hasKeys } from './counting.js';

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
  const main =
    'once' in counting
      ? printIf(source, site, counting.once, count)
      : printStatement(source, site, counting, count);
  const dropped = commentsDroppedBy(source, [main]);
  // A comment among the statements that stay would lose its subject above the new `if`.
  if ('once' in counting && dropped.some(({ start }) => start > counting.once[0]!.getStart()))
    return undefined;
  const comments = commentsBeforeCode(source, dropped, newLineAt(source, main.start));
  const edit = { ...main, pieces: [...comments, ...main.pieces] };
  const isKeySettled = isKeyShared || declarations.every((name) => covers(main, rangeOf(name)));
  return isKeySettled ? [edit] : [...removeKey(source, key), edit];
}

function printStatement(
  source: Source,
  site: GuardedLoop,
  { first, last, statement }: Exclude<Counting, { once: unknown }>,
  count: Piece[],
): Edit {
  const end = visibleEnd(source, last);
  const model = guardedStatements(site)!.at(-1)!;
  const usesSemicolons = !endsOpen(model) && visibleEnd(source, model) === model.end;
  const rest = source.tree.text.slice(end, end + 200);
  const needsOne = usesSemicolons || continuesLine(source, end) || !/^[ \t]*(?:[\r\n};]|\/\/|$)/.test(rest);
  return replace(first.getStart(), end, ...statement(count), needsOne ? ';' : '');
}

function printIf(source: Source, { loop }: GuardedLoop, statements: ts.Statement[], count: Piece[]): Edit {
  const start = loop.getStart();
  const first = statements[0]!;
  const [above] = commentsIn(source, { start: first.pos, end: first.getStart() });
  const last = visibleEnd(source, statements.at(-1)!);
  const beside = /^[ \t]*\/\/.*/.exec(source.text.slice(last, nextLineStart(source, last)))?.[0] ?? '';
  const body = { start: above?.start ?? first.getStart(), end: last + beside.length };
  const head = ['if (', ...hasKeys(true, count), ') {'];
  const end = Math.max(visibleEnd(source, loop), body.end);
  if (isOneLine(source, rangeOf(loop)) && !beside) return replace(start, end, ...head, ' ', body, ' }');
  const step = styleOf(source).indent;
  const newLine = newLineAt(source, start);
  const lines = reindented(source, body, indentAt(source, body.start), indentAt(source, start) + step);
  return replace(start, end, ...head, newLine + step, ...lines, newLine, '}');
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

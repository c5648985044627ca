import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import { startsLine, tokenAt } from './whitespace.js';

/** Whether the token at or after an offset would continue a line that has no semicolon. */
export function continuesLine(source: Source, offset: number): boolean {
  return /[([`+\-/<]/.test(source.tree.text.charAt(tokenAt(source, offset)));
}

/** Whether a statement relies on automatic semicolon insertion. */
export function endsOpen(statement: ts.Statement): boolean {
  if (ts.isIfStatement(statement)) return endsOpen(statement.elseStatement ?? statement.thenStatement);
  if (ts.isDoStatement(statement) || ts.isBlock(statement) || ts.isTryStatement(statement)) return false;
  if ('statement' in statement) return endsOpen(statement.statement as ts.Statement);
  if (
    ts.isFunctionDeclaration(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isSwitchStatement(statement)
  )
    return false;
  return statement.getSourceFile().text[statement.end - 1] !== ';';
}

export const hasOpenStatement = memoize((statements: readonly ts.Statement[]): boolean =>
  statements.some(endsOpen),
);

/** Where a statement ends for the eye: a `;` that leads the next line belongs with that line. */
export function visibleEnd(source: Source, statement: ts.Statement): number {
  const last = statement.end - 1;
  if (source.tree.text[last] !== ';' || !startsLine(source, last)) return statement.end;
  let node: ts.Node = statement;
  for (let child = lastChild(node); child && node.end === statement.end; child = lastChild(node))
    node = child;
  // A bare `continue` has no child.
  return node.end < statement.end ? node.end : node.getStart() + /^\w*/.exec(node.getText())![0].length;
}

function lastChild(node: ts.Node): ts.Node | undefined {
  let last: ts.Node | undefined;
  ts.forEachChild(node, (child) => void (last = child));
  return last;
}

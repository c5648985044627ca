import { isFunction } from '../analysis/effects/functions.js';
import { ts } from '../base/compiler.cjs';
import { continuesLine } from '../editing/layout/semicolons.js';
import { ChangeLog } from '../editing/text/change-log.js';
import { applyEdits, replace } from '../editing/text/edit.js';
import { Revision } from '../editing/text/revision.js';
import { parseSource, type Source } from '../source/parse.js';
import { type Range, union } from '../source/range.js';

/**
 * The statements and class members that have no bearing on how the changes are laid out. Prettier is slow, and needs
 * much memory, on a large file. The first statement stays for its pragmas.
 */
export function bystandersOf(source: Source, log: ChangeLog): Range[] {
  // Markup and Flow's declarations lie between the statements that the tree shows.
  if (source.hidden.length > 0) return [];
  const isChanged = (node: ts.Node | undefined): boolean =>
    !!node && !log.isUntouched({ start: Math.max(0, node.pos - 1), end: node.end + 1 });
  const among = (list: readonly ts.Node[]): Range[] =>
    list.flatMap((node, index) => {
      const isNeeded =
        index === 0 || list.slice(index - 1, index + 2).some(isChanged) || continuesLine(source, node.end);
      return isNeeded ? among(listIn(node)) : [{ start: node.pos, end: node.end }];
    });
  return union(among(source.tree.statements));
}

export function without(source: Source, ranges: readonly Range[]): Revision {
  const edits = ranges.map(({ start, end }) => replace(start, end));
  const rest = edits.length > 0 ? parseSource(source.path, applyEdits(source.text, edits)) : source;
  return new Revision(source, rest, edits);
}

/** A list whose indentation no change can alter. One beside a function in an expression can alter that of its body. */
function listIn(node: ts.Node): readonly ts.Node[] {
  if (ts.isClassDeclaration(node)) return node.members;
  return isFunction(node) && node.body && ts.isBlock(node.body) ? node.body.statements : [];
}

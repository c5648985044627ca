import { nodesAt } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import { continuesLine } from '../editing/layout/semicolons.js';
import { touching } from '../editing/text/revision.js';
import type { Source } from '../source/parse.js';
import { type Range, union } from '../source/range.js';

/**
 * The statements and class members that have no bearing on how some changes are laid out. Prettier is slow, and
 * needs much memory, on a large file. The first statement stays for its pragmas, and so does all before
 * `keptLength`.
 */
export function bystandersOf(source: Source, changes: readonly Range[], keptLength: number): Range[] {
  // Markup and Flow's declarations lie between the statements that the tree shows.
  if (source.hidden.length > 0) return [];
  const changesAt = (node: ts.Node): readonly Range[] =>
    touching(changes, { start: node.pos, end: node.end });
  const isChanged = (node: ts.Node | undefined): boolean => !!node && changesAt(node).length > 0;
  const among = (list: readonly ts.Node[]): Range[] =>
    list.flatMap((node, index) => {
      if (isChanged(node)) return among(fixedListIn(node, changesAt(node)));
      if (node.pos < keptLength) return [];
      const isNeeded =
        index === 0 ||
        isChanged(list[index - 1]) ||
        isChanged(list[index + 1]) ||
        continuesLine(source, node.end);
      // The statements next to a change stay, without most of what their bodies hold.
      return isNeeded ? among(declaredListIn(node) ?? []) : [{ start: node.pos, end: node.end }];
    });
  return union(among(source.tree.statements));
}

/** A list whose indentation the changes cannot alter. One beside a function in an expression can alter that of its body. */
function fixedListIn(node: ts.Node, changes: readonly Range[]): readonly ts.Node[] {
  const [start, end] = [changes[0]!.start, changes.at(-1)!.end];
  const holdsAll = (block: ts.Block): boolean => block.statements.pos <= start && end < block.end;
  return declaredListIn(node) ?? nodesAt(node, start).filter(ts.isBlock).find(holdsAll)?.statements ?? [];
}

function declaredListIn(node: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isClassDeclaration(node)) return node.members;
  const hasBody =
    ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node);
  return hasBody ? node.body?.statements : undefined;
}

import { rangeOf } from '../../analysis/syntax/nodes.js';
import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { indexOf } from '../../source/node-index.js';
import type { Source } from '../../source/parse.js';
import { isOneLine } from './whitespace.js';

export interface Style {
  indent: string;
  /** What stands inside the braces of a one-line pattern: a space or nothing. */
  bracePadding: string;
  trailingCommas: boolean;
}

/** New code is broken over several lines when it would pass this column. */
export const LINE_WIDTH = 80;

const SAMPLES = 200;

/** The habits of a file, by majority. */
export const styleOf = memoize((source: Source): Style => {
  const braces = indexOf(source.tree)
    .braces.slice(0, SAMPLES)
    .map((node) => ({ ...rangeOf(node), members: membersOf(node) }))
    .filter(({ members }) => members.length > 0);
  const inline = braces.filter((range) => isOneLine(source, range));
  const tall = braces.filter((range) => !isOneLine(source, range));
  const tight = inline.filter(({ start }) => source.text[start + 1] !== ' ');
  return {
    indent: indentUnitOf(source.tree.text),
    bracePadding: tight.length * 2 > inline.length ? '' : ' ',
    trailingCommas: tall.filter(({ members }) => members.hasTrailingComma).length * 2 > tall.length,
  };
});

function membersOf(node: ts.Node): ts.NodeArray<ts.Node> {
  return ts.isObjectLiteralExpression(node) ? node.properties : (node as ts.ObjectBindingPattern).elements;
}

/** The most common step in after a line that opens a block. */
function indentUnitOf(code: string): string {
  const votes = new Map<string, number>();
  let opener: string | undefined;
  for (const line of code.split('\n', SAMPLES * 20)) {
    if (!line.trim()) continue;
    const indent = /^[ \t]*/.exec(line)![0];
    const step = opener !== undefined && indent.startsWith(opener) ? indent.slice(opener.length) : '';
    if (step) votes.set(step, (votes.get(step) ?? 0) + 1);
    opener = line.trimEnd().endsWith('{') ? indent : undefined;
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '  ';
}

import detectIndent from 'detect-indent';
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
    indent: detectIndent(source.tree.text.replace(/^[ \t\r]+$|\r/gm, '')).indent || '  ',
    bracePadding: tight.length * 2 > inline.length ? '' : ' ',
    trailingCommas: tall.filter(({ members }) => members.hasTrailingComma).length * 2 > tall.length,
  };
});

function membersOf(node: ts.Node): ts.NodeArray<ts.Node> {
  return ts.isObjectLiteralExpression(node) ? node.properties : (node as ts.ObjectBindingPattern).elements;
}

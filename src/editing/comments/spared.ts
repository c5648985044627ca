import { rangeOf } from '../../analysis/syntax/nodes.js';
import { memoize } from '../../base/collections.js';
import type { Source } from '../../source/parse.js';
import { holding, type Range, union } from '../../source/range.js';
import { literalAt, nodeAfter } from './comments.js';

const DIRECTIVE = /(?:\/\/|\/\*+)[ \t]*hasown-codemod-ignore(?![\w-])/g;

/** Whether an offset lies in a statement that a `hasown-codemod-ignore` comment spares. */
export function isSpared(source: Source, offset: number): boolean {
  return !!holding(sparedRanges(source), offset);
}

const sparedRanges = memoize((source: Source): Range[] => {
  const { tree } = source;
  if (!tree.text.includes('hasown-codemod-ignore')) return [];
  const nodes = [...tree.text.matchAll(DIRECTIVE)]
    .filter(({ index }) => !literalAt(source, index))
    .flatMap(({ index }) => nodeAfter(source, index) ?? []);
  return union(nodes.map(rangeOf));
});

import type { ts } from 'ts-morph';
import { type Edit, insert, replace } from '../../src/editing/edit.js';
import { tokenAt, whitespaceAt } from '../../src/editing/layout.js';
import { type Fallback, fallbackAround } from '../../src/editing/operands.js';
import type { Source } from '../../src/source/parse.js';

export interface Header {
  method: 'keys' | 'entries' | 'values';
  fallback: Fallback | undefined;
  /** The type to give each key. */
  cast?: string;
}

/** Turns `in object` into `of Object.keys(object)`. */
export function rewriteHeader(
  source: Source,
  loop: ts.ForInStatement,
  { method, fallback, cast }: Header,
): Edit[] {
  const { initializer, expression } = loop;
  const keyword = tokenAt(source, initializer.end);
  const start = expression.getStart();
  const padding = whitespaceAt(source, initializer.pos) === ' ' ? ' ' : '';
  const [before, after] = fallbackAround(expression, fallback);
  const [openCast, closeCast] = !cast
    ? ['', '']
    : source.dialect === 'js'
      ? [`/** @type {${cast}[]} */ (`, ')']
      : ['', ` as ${cast}[]`];
  const gap = start === keyword + 2 ? ' ' : { start: keyword + 2, end: start };
  return [
    replace(keyword, start, 'of', gap, `${openCast}Object.${method}(${padding}${before}`),
    insert(expression.end, `${after}${padding})${closeCast}`),
  ];
}

import type { ts } from '../../../src/base/compiler.cjs';
import { carryComments } from '../../../src/editing/comments/comments.js';
import { type Fallback, fallbackAround } from '../../../src/editing/layout/operands.js';
import { tokenAt, whitespaceAt } from '../../../src/editing/layout/whitespace.js';
import { type Edit, insert, replace } from '../../../src/editing/text/edit.js';
import type { Source } from '../../../src/source/parse.js';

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
  const comments = carryComments(source, { start: keyword, end: start });
  return [
    replace(keyword, start, `of ${openCast}Object.${method}(${padding}${before}`, ...comments),
    insert(expression.end, `${after}${padding})${closeCast}`),
  ];
}

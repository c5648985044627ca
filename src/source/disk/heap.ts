import { getHeapStatistics } from 'node:v8';
import { FileError } from '../../base/errors.js';

/** What the trees before and after a rewrite take, in code that has few sites and no types. */
const USUAL_BYTES_PER_TOKEN = 300;
/** Typed code with a site on every line takes about 600. */
const MOST_BYTES_PER_CHARACTER = 1000;

/** A comment, which makes no node, or else about one token. */
const PIECE = /(\/\/.*|\/\*[^]*?(?:\*\/|$))|"[^"\n]*"?|'[^'\n]*'?|`[^`]*`?|\w+|\S/g;

/** Whether only a try can tell if a text of this length fits. */
export function mayExhaustHeap(length: number): boolean {
  return length * MOST_BYTES_PER_CHARACTER > getHeapStatistics().heap_size_limit;
}

/** V8 ends a process whose heap is full, and takes long to get there. So a text that cannot fit is not tried. */
export function refuseTooMuchCode(text: string, lead = ''): void {
  if (!mayExhaustHeap(text.length)) return;
  let tokens = 0;
  for (const [, comment] of text.matchAll(PIECE)) if (!comment) tokens++;
  const limit = getHeapStatistics().heap_size_limit;
  if (tokens * USUAL_BYTES_PER_TOKEN <= limit) return;
  throw new FileError(
    'size',
    `${lead}too large for the memory of a heap of ${Math.round(limit / 2 ** 20)} MB; ` +
      'pass --ignore to skip it, or raise --max-old-space-size in NODE_OPTIONS',
  );
}

import type { Evidence } from '../../config/evidence.js';
import { isMarkup, kindOf } from '../../source/file-kind.js';
import type { SkipReason } from '../skip-kinds.js';
import { isOneLine, isToolOutput, saysGenerated } from './generated.js';
import { splitHeader } from './header.js';
import { Origins } from './origin.js';

const SOURCE_MAP = /^\s*\/[/*][#@] ?sourceMappingURL=[^\s'"`]+\s*(?:\*\/)?$/;

/** What the two ends of a file's text say about where it came from. */
export class Marks {
  readonly #origins = new Origins();

  /** `evidence` is set for the header that makes a file `vendored`. */
  of(file: string, text: string): { skipped: SkipReason; evidence?: Evidence } | undefined {
    const { lines, code } = splitHeader(text);
    if (saysGenerated(lines)) return { skipped: 'generated' };
    if (isMarkup(kindOf(file))) return undefined;
    if (endsInSourceMap(text)) return { skipped: 'source-map' };
    if (isToolOutput(code, text) || isOneLine(text)) return { skipped: 'generated' };
    const origin = this.#origins.of(file, lines);
    if (typeof origin !== 'object') return origin && { skipped: 'build-output' };
    return {
      skipped: 'vendored',
      evidence: { path: file, line: lines.indexOf(origin.quote) + 1, ...origin },
    };
  }
}

function endsInSourceMap(text: string): boolean {
  const code = text.trimEnd().replace(/\r?\n\/\/# debugId=[\w-]+$/, '');
  return SOURCE_MAP.test(code.slice(code.lastIndexOf('\n') + 1));
}

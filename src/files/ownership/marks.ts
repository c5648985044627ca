import { isMarkup, kindOf } from '../../source/file-kind.js';
import type { SkipReason } from '../skip-kinds.js';
import type { Citation } from './attribution.js';
import { isOneLine, isToolOutput, saysGenerated } from './generated.js';
import { splitHeader } from './header.js';
import { Origins } from './origin.js';

const SOURCE_MAP = /^\s*\/[/*][#@] ?sourceMappingURL=[^\s'"`]+\s*(?:\*\/)?$/;

/** What the two ends of a file's text say about where it came from. */
export class Marks {
  readonly #origins = new Origins();

  of(file: string, text: string): SkipReason | undefined {
    const { lines, code } = splitHeader(text);
    if (saysGenerated(lines)) return 'generated';
    if (isMarkup(kindOf(file))) return undefined;
    if (endsInSourceMap(text)) return 'source-map';
    if (isToolOutput(code, text) || isOneLine(text)) return 'generated';
    const origin = this.#origins.of(file, lines);
    return origin && (origin === 'release' ? 'build-output' : 'vendored');
  }

  /** The words that make a file `vendored`. */
  evidenceIn(file: string, text: string): Citation {
    const { lines } = splitHeader(text);
    const { quote } = this.#origins.of(file, lines) as { quote: string };
    return { path: file, line: lines.indexOf(quote) + 1, quote };
  }
}

function endsInSourceMap(text: string): boolean {
  const code = text.trimEnd().replace(/\r?\n\/\/# debugId=[\w-]+$/, '');
  return SOURCE_MAP.test(code.slice(code.lastIndexOf('\n') + 1));
}

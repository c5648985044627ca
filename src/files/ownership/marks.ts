import { isMarkup, kindOf } from '../../source/file-kind.js';
import type { SkipReason } from '../skip-kinds.js';
import { skipByBanner } from './banner.js';
import { isToolOutput, saysGenerated } from './generated.js';
import { splitHeader } from './header.js';

const HEAD_LENGTH = 6000;
const SOURCE_MAP = /^\s*\/[/*][#@] ?sourceMappingURL=[^\s'"`]+\s*(?:\*\/)?$/;

/** What the two ends of a file's text say about where it came from. */
export function skipByMark(file: string, text: string): SkipReason | undefined {
  const { lines, code } = splitHeader(text.slice(0, HEAD_LENGTH));
  if (saysGenerated(lines)) return 'generated';
  if (isMarkup(kindOf(file))) return undefined;
  if (endsInSourceMap(text)) return 'source-map';
  if (isToolOutput(code, text)) return 'generated';
  return skipByBanner(file, lines);
}

function endsInSourceMap(text: string): boolean {
  const code = text.trimEnd().replace(/\r?\n\/\/# debugId=[\w-]+$/, '');
  return SOURCE_MAP.test(code.slice(code.lastIndexOf('\n') + 1));
}

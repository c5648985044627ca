import { isMarkup, kindOf } from '../source/file-kind.js';
import type { SkipReason } from './skip-kinds.js';

const HEADER_LENGTH = 2000;
const SAMPLE_LENGTH = 20_000;
/** The tag opens a comment, follows another tag or a sentence, or ends "this file is". A mere mention does none. */
const GENERATED =
  /(?:\/\/|\/\*|<!--|^[ \t]*\*)(?:[^\n'"`]*(?:\bis|\bwas|[.,:;!|*>)-]|@\w+))?[ \t]*@generated\b(?! (?:files|tags?|marks?|markers?|is|are)\b)|^[ \t]*@generated\b/m;
const IGNORE_FILE = /(?:^|[\s;>])(?:\/\/|\/?\*+|<!--)[ \t]*hasown-codemod-ignore-file\b/;

export function skipByName(file: string): SkipReason | undefined {
  if (/\.d\.(?:[cm]?ts|\w+\.ts)$/i.test(file)) return 'declaration';
  if (/[.-]min\.[cm]?js$/i.test(file)) return 'minified';
  if (/(?:^|[\\/])\.pnp\.[\w.]+$/.test(file)) return 'generated';
  return undefined;
}

export function skipByContent(file: string, text: string, isNamed = false): SkipReason | undefined {
  const header = text.slice(0, HEADER_LENGTH);
  if (!isNamed && header.includes('@generated') && GENERATED.test(header)) return 'generated';
  if (text.includes('hasown-codemod-ignore-file') && IGNORE_FILE.test(text)) return 'ignore-comment';
  if (!isMarkup(kindOf(file)) && looksMinified(text)) return 'minified';
  return undefined;
}

/** A bundle may start with pages of licences, and written code may have one minified library pasted in. */
function looksMinified(text: string): boolean {
  const isMinifiedAt = (share: number): boolean => {
    const start = Math.floor(text.length * share);
    return isMinifiedCode(text.slice(start, start + SAMPLE_LENGTH));
  };
  return (
    isMinifiedAt(0) || (text.length > SAMPLE_LENGTH && [0.25, 0.5, 0.75].filter(isMinifiedAt).length > 1)
  );
}

/** Long lines alone may be data; minified code also has statements with no space between them. */
function isMinifiedCode(sample: string): boolean {
  if (sample.length < 1000) return false;
  const mostLines = sample.length / 200;
  let lines = 0;
  for (let at = sample.indexOf('\n'); at !== -1; at = sample.indexOf('\n', at + 1)) {
    if (++lines > mostLines) return false;
  }
  const count = (pattern: RegExp): number => sample.match(pattern)?.length ?? 0;
  return count(/[;{}][a-z]|\)\{/gi) > sample.length / 200 && count(/, | = /g) < sample.length / 200;
}

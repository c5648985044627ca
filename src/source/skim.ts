// Tools for the text tests, which judge a file without parsing it. A test may say yes too often, but never no to
// a file with a site. Each reads a bounded stretch per anchor, so time stays linear; past the bound it says yes.

const MAX_TOKENS = 300;
const TOKEN =
  /\s+|\/\/.*|\/\*|[\w$\u0080-\uffff]+|'(?:[^'\\\n]|\\[^]){0,500}'|"(?:[^"\\\n]|\\[^]){0,500}"|`[^`]{0,500}`|[!=]==?|=>|\?[.?]|&&|\|\||[^]/y;
const MAX_COMMENT = 20_000;

/** Stands for the rest of a stretch that is too long, or too odd, to read. */
export const UNSURE = '\0';

/** The tokens from an offset on, without comments, up to and including the first one that `ends` accepts. */
export function skim(
  text: string,
  offset: number,
  ends: (token: string, before: readonly string[]) => boolean,
): string[] {
  const tokens: string[] = [];
  for (let count = 0; count < MAX_TOKENS; count++) {
    if (text[offset] === ' ') offset++;
    TOKEN.lastIndex = offset;
    if (!TOKEN.test(text)) return tokens;
    const token = text.slice(offset, (offset = TOKEN.lastIndex));
    if (token === '/*') {
      const length = text.slice(offset, offset + MAX_COMMENT).indexOf('*/');
      if (length === -1) break;
      offset += length + 2;
    } else if (token.charCodeAt(0) > 32 && !token.startsWith('//')) {
      const isLast = ends(token, tokens);
      tokens.push(token);
      if (isLast) return tokens;
    }
  }
  return [...tokens, UNSURE];
}

/** Whether a test passes at the end of any match of a global pattern. */
export function someMatch(
  text: string,
  anchor: RegExp,
  passes: (end: number, start: number) => boolean,
): boolean {
  for (const match of text.matchAll(anchor))
    if (passes(match.index + match[0].length, match.index)) return true;
  return false;
}

/** A letter written as an escape can hide any name. */
export function hasEscapedLetter(text: string): boolean {
  return /\\(?:u\{0*|u00|x)(?:[46][1-9a-f]|[57][0-9a])/i.test(text);
}

import { attempt } from '../base/errors.js';
import { relativePath } from '../base/paths.js';
import { Lines } from '../source/lines.js';
import { readText } from './config-file.js';

/** The repository's own words. */
export interface Evidence {
  /** In a report, relative to the working directory. */
  path: string;
  /** Missing where nothing is written, as for a default. `quote` then says what is implied. */
  line?: number;
  quote: string;
  /** For a file that may be a copy: how many commits have changed it. */
  commits?: number;
}

interface Entry {
  key: string;
  value?: unknown;
  /** Set where the key has other meanings too, and the value may be written elsewhere. */
  needsValue?: boolean;
}

/** Where a setting stands in its file: under a key, or as all of a file that holds nothing else. */
export type Spelling = Entry | 'whole-file';

const LONGEST_QUOTE = 160;
const TOKEN = /(["'`])(?:\\.|(?!\1).)*\1|\/\/.*|[^]/g;

/** A setting as its file has it. It is looked for as text, which serves every language that configs are in. */
export function quoteSetting(cwd: string, file: string, spelling: Spelling): Evidence | undefined {
  const text = attempt(() => readText(file)) ?? '';
  const found = spelling === 'whole-file' ? uncommented(text) : entryIn(text, spelling);
  if (!found?.quote) return undefined;
  const { line } = new Lines(text).positionAt(found.offset);
  return { path: relativePath(cwd, file), line, quote: shortened(found.quote) };
}

/** Text on one line, and of a length that a summary can show. */
export function shortened(text: string): string {
  const folded = text.trim().replace(/\s+/g, ' ');
  return folded.length > LONGEST_QUOTE ? `${folded.slice(0, LONGEST_QUOTE)}…` : folded;
}

interface Found {
  offset: number;
  quote: string;
}

function uncommented(text: string): Found {
  const lines = [...text.matchAll(/^[ \t]*([^#\s][^#\r\n]*)/gm)];
  return { offset: lines[0]?.index ?? 0, quote: lines.map(([, line]) => line!.trim()).join(', ') };
}

/** Of the entries under a key, the first with the most words of the value. */
function entryIn(text: string, { key, value, needsValue }: Entry): Found | undefined {
  const name = new RegExp(`(?<![\\w./@"'-])(["']?)${key.replace(/\W/g, '\\$&')}\\1(?![\\w./-])`, 'g');
  const words = JSON.stringify(value ?? '').match(/\w+/g) ?? [];
  const likeness = ({ quote }: Found): number =>
    words.filter((word) => quote.toLowerCase().includes(word.toLowerCase())).length;
  return [...text.matchAll(name)]
    .filter(({ index }) => !/^\s*(?:\/[/*]|[#*])/.test(text.slice(text.lastIndexOf('\n', index) + 1, index)))
    .map(({ index }) => ({
      offset: index,
      quote: firstEntryOf(text.slice(index, index + 10 * LONGEST_QUOTE)),
    }))
    .filter((found) => !needsValue || likeness(found) > 0)
    .sort(
      (a, b) => likeness(b) - likeness(a) || Number(b.quote.includes(':')) - Number(a.quote.includes(':')),
    )[0];
}

/** Up to the comma, the closing bracket or the line's end that is in no bracket of its own. */
function firstEntryOf(text: string): string {
  let [entry, depth] = ['', 0];
  for (const [token] of text.matchAll(TOKEN)) {
    if (depth === 0 && ',;)]}\n'.includes(token)) break;
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    if (!token.startsWith('//')) entry += token;
  }
  return entry;
}

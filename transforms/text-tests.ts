import type { Modes } from './transform.js';

// Each test may say yes too often, but never no to a file with a site. Every pattern starts at a keyword and
// scans a bounded or one-off stretch, so time stays linear. A comment in the way counts as a match.

/** White space, parentheses and the tail of a type assertion, between two tokens. */
const GAP = String.raw`[\s()!]*`;
const COMMENT = String.raw`\/[/*]`;

/** A letter spelled as an escape can hide any name. */
const ESCAPED_LETTER = /\\(?:u\{0*|u00|x)(?:[46][1-9a-f]|[57][0-9a])/i;

function spells(pattern: RegExp, text: string): boolean {
  return pattern.test(text) || ESCAPED_LETTER.test(text);
}

const HELPER_MODULE =
  /['"`](?:k?has|hasown|object\.hasown|has-own-prop|lodash[\w./-]*|underscore[\w./-]*)['"`]/;

export function hasHelpers(text: string): boolean {
  return spells(/has\b|hasown|has-own/, text) && HELPER_MODULE.test(text);
}

const KEY_SEARCH = new RegExp(
  String.raw`\)(?:[\s!]|\?)*(?:\.\s*|\[\s*['"\`])(?:includes|indexOf|some|${COMMENT})|\*\/\s*\.\s*(?:includes|indexOf|some)|\n[ \t]*\.(?:includes|indexOf|some)`,
);

export function hasOwn(text: string): boolean {
  if (spells(/hasOwnProperty|hasOwn(?:Prop)?\b(?!\()/, text)) return true;
  return /\b(?:keys|getOwnPropertyNames)\b/.test(text) && KEY_SEARCH.test(text);
}

const FOR_IN = /\bfor\s*(?:\/[/*]|\((?:[^;()/]{0,200}?(?:\bin\b|\/)|[^;()/]{200}))/;
const FOR_IN_KEY = /\bfor\s*\(\s*(?:(?:var|let|const)\s+)?([\w$]+)\s+in\b/y;

export function forInKeys(text: string): boolean {
  if (!FOR_IN.test(text)) return false;
  if (spells(/hasOwn/, text) || hasHelpers(text)) return true;
  if (!/['"`]\.\.?[/'"`]/.test(text)) return false;
  // Only a wrapper from another file is left, and it takes the key as its last argument.
  const lastArguments = new Set(
    Array.from(
      text.matchAll(/,[\s(]*([\w$]+|\/|<)(?=\s*(?:[),!:/]|as\b|satisfies\b)|(?<=[/<]))/g),
      (match) => match[1],
    ),
  );
  return [...text.matchAll(new RegExp(FOR_IN, 'g'))].some(({ index }) => {
    FOR_IN_KEY.lastIndex = index;
    const key = FOR_IN_KEY.exec(text)?.[1];
    return key === undefined || lastArguments.has(key) || lastArguments.has('/') || lastArguments.has('<');
  });
}

const EMPTY = String.raw`(?:undefined['"\`]?|null\b|void\b[\s(]*[\d/]\w*)`;
const EMPTY_VALUE = new RegExp(EMPTY);

export function destructureDefaults(text: string, { unsafe }: Modes): boolean {
  if (unsafe) return /\|\||&&|\?|\bif\b/.test(text);
  return spells(EMPTY_VALUE, text) || /\bin\b|hasOwn/.test(text) || GAP === '';
}

export function audit(text: string): boolean {
  return spells(/\bin\b|hasOwnProperty|undefined|void\b/, text);
}

import { skim, someMatch, UNSURE } from '../../src/source/skim.js';
import type { Modes } from '../transform.js';

/** `=`, unless a `;` or another assignment plainly comes before any `?`. */
const INITIALIZER =
  /=(?<![=!<>+\-*&|]=)(?![=>])(?!\s{0,20}(?:[[{]|function\b|require\()|(?:[^;={?'"`/]|'[\w ./-]*'|"[\w ./-]*"){0,200}(?:;|=(?<![!=]=)(?!=)))/g;
/** `if`, unless its condition plainly starts with a call or a property. */
const IF = /\bif\b(?=\s{0,100}[(/]|\s{101})(?!\s?\(\s?!?[\w$]+(?:[.[]|\((?<!typeof\(|void\()))/g;

export function mayHaveDefault(text: string, { unsafe }: Modes): boolean {
  if (unsafe) return /\|\||&&|\?|\bif\b/.test(text);
  if (
    !text.includes('?') ||
    !someMatch(text, INITIALIZER, (end, start) => mayBeChoice(text, end) && !isAssignment(text, start))
  ) {
    return (
      /undefined|null|void/.test(text) && someMatch(text, IF, (end, start) => mayBeLaterIf(text, start, end))
    );
  }
  return true;
}

/** Whether the `=` at an offset plainly follows a property of `this`, or starts a statement. */
function isAssignment(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - 200), offset);
  return /(?:\bthis(?:\.[\w$]+)+|\n[^\n/]*[;{}]\s*(?!var\b|let\b|const\b)[\w$]+(?:\.[\w$]+|\[\w+\])*) ?$/.test(
    before,
  );
}

/** Whether an initialiser is a conditional whose test is about the reference in one of its branches. */
function mayBeChoice(text: string, offset: number): boolean {
  let depth = 0;
  let marks = 0;
  const tokens = skim(text, offset, (token, before) => {
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    marks += Number(token === '?');
    const opensBody = token === '{' && /^(?:\)|=>)$/.test(before.at(-1) ?? '');
    return (
      depth < 0 || (depth === 0 && /^[;,]$/.test(token)) || (marks === 0 && (token === '=' || opensBody))
    );
  });
  const code = tokens.join(' ');
  if (/\b(?:as|satisfies)\b|^[( ]*<|\( [\w$ .]+ :/.test(code) && marks > 0)
    return /undefined|null|void|\bin\b|hasOwn/.test(code) || code.endsWith(UNSURE);
  const mark = tokens.indexOf('?');
  if (mark === -1) return code.endsWith(UNSURE) && !/[,{]/.test(code);
  const [test, branches] = [tokens.slice(0, mark), tokens.slice(mark)].map((part) =>
    part.filter((token) => !/^[()!]$/.test(token)).join(' '),
  ) as [string, string];
  if (
    /\bin\b|hasOwn/.test(test) ||
    /^\? (?:undefined|void \w+) :|^\? [^?:]+ : (?:undefined|void)\b/.test(branches)
  )
    return true;
  const isNullCheck = /(?:^| )[!=]= /.test(test) || (/\bnull\b/.test(test) && /undefined|void/.test(test));
  if (!/undefined|null|void/.test(test) || !(isNullCheck || /[.[]/.test(test))) return false;
  // The tested name ends one branch, unless that branch is too far away to see.
  const names = test.match(/[\w$]+/g)!;
  const ends = branches.match(/[\w$]+(?=['"`]? (?:\] )*(?:[:;,}]|[\w$]|$)|['"`]?$)/g) ?? [];
  return (
    code.endsWith(UNSURE) ||
    code.includes('/') ||
    ends.some((name) => names.includes(name) && !/^(?:null|undefined)$/.test(name))
  );
}

/** Whether an `if` tests a variable for emptiness and then assigns it, after a declaration of that variable. */
function mayBeLaterIf(text: string, start: number, offset: number): boolean {
  let depth = 0;
  const tokens = skim(text, offset, (token, before) => {
    depth += Number(token === '(') - Number(token === ')');
    return (
      /^[=.[,]$/.test(token) ||
      (depth === 0 && before.length === 0) ||
      (token === ';' && before.at(-1) !== '{')
    );
  });
  const name = tokens.at(-2)!;
  if (tokens.at(-1) !== '=') return tokens.at(-1) === UNSURE;
  if (tokens.indexOf(name) === tokens.length - 2 || !/undefined|null|void/.test(tokens.join(' ')))
    return false;
  return isInitialisedBefore(text.slice(Math.max(0, start - MAX_DISTANCE), start), name);
}

/** How many characters back the transform looks for the declaration of an `if`; it keeps long files linear. */
export const MAX_DISTANCE = 4000;

function isInitialisedBefore(code: string, name: string): boolean {
  if (/\}\s*=[^=>]|\b(?:var|let)\s*\{/.test(code)) return true;
  const word = name.replace(/[^\w]/g, '\\$&');
  return new RegExp(String.raw`(?:\b(?:var|let)|,|\*\/|\/\/.*\n)\s*${word}\s*(?:[:/]|=[^=])`).test(code);
}

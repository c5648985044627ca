import { skim, someMatch, UNSURE } from '../../src/source/skim.js';
import type { Modes } from '../transform.js';

/** How many characters back the transform looks for the declaration of an `if`; it keeps long files linear. */
export const MAX_DISTANCE = 4000;

/** `=`, unless a `;` or another assignment plainly comes before any `?`. */
const INITIALIZER =
  /=(?<![=!<>+\-*&|]=)(?![=>])(?!\s{0,20}(?:[[{]|function\b|require\(|new )|(?:[^;={?'"`/]|'[\w ./-]{0,80}'|"[\w ./-]{0,80}"){0,200}(?:;|=(?<![!=]=)(?!=)))/g;
/** `if`, unless its condition plainly does something other than compare a variable with an empty value. */
const IF =
  /\bif\b(?=\s{0,100}[(/]|\s{101})(?!\s?\(\s?(?!typeof|void)!?[\w$]+\s?(?:[.[(<>&)]|[!=]==? ?(?:[1-9]|true|false)))/g;

const EMPTY = /\b(?:undefined|null|void)\b/;
/** What a test says about its subject. */
const VERDICT = /(?:^| )(?:typeof|[!=]==?|['"`]?undefined['"`]?|null|void \w+)(?= |$)/g;

export function mayHaveDefault(text: string, { unsafe }: Modes): boolean {
  if (unsafe) return /\|\||&&|\?|\bif\b/.test(text);

  return (
    (text.includes('?') &&
      someMatch(text, INITIALIZER, (end, start) => !isAssignment(text, start) && mayBeChoice(text, end))) ||
    (EMPTY.test(text) && someMatch(text, IF, (end, start) => mayBeLaterIf(text, start, end)))
  );
}

/** Whether the `=` at an offset plainly assigns to a property of `this`, or starts a statement. */
function isAssignment(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - 160), offset);
  const line = before.slice(before.lastIndexOf('\n') + 1);
  if (!/^\s*[\w$]+(?:\.[\w$]+|\[\w+\])* ?$/.test(line)) return false;
  return line.trimStart().startsWith('this.') || /\n[^\n/]*[;{]\s*$/.test(before.slice(0, -line.length));
}

/** Whether an initialiser is a conditional whose test is about the reference in one of its branches. */
function mayBeChoice(text: string, offset: number): boolean {
  let [depth, mark, colon, open] = [0, -1, -1, 0];
  const tokens = skim(text, offset, (token, before) => {
    depth += Number('([{'.includes(token)) - Number(')]}'.includes(token));
    // In `name?: T` and `name: ?T` the mark belongs to a type.
    if (token === ':' && mark === before.length - 1) [mark, open] = [-1, 0];
    if (token === '?' && before.at(-1) !== ':' && open++ === 0 && mark === -1) mark = before.length;
    if (token === ':' && mark !== -1 && --open === 0 && colon === -1) colon = before.length;
    const startsOtherCode = token === '=' || (token === '{' && /^(?:\)|=>)$/.test(before.at(-1) ?? ''));
    return depth < 0 || (depth === 0 && ';,'.includes(token)) || (mark === -1 && startsOtherCode);
  });
  if (mark === -1) return tokens.at(-1) === UNSURE && !tokens.includes(',');
  const code = tokens.join(' ');
  const isPresence = tokens.slice(0, mark).some((token) => token === 'in' || token.includes('hasOwn'));
  if (!isPresence && !EMPTY.test(code)) return false;
  // A cast can hide where the parts begin and end.
  if (/ (?:as|satisfies) |^[( ]*<|\( [\w$ .]+ :/.test(code)) return true;
  const test = bare(tokens.slice(0, mark));
  const subject = test
    .split(/&&|\|\|/)
    .at(-1)!
    .replace(VERDICT, '')
    .trim();
  const first = bare(tokens.slice(mark + 1, colon === -1 ? undefined : colon));
  const second = `${bare(tokens.slice(colon + 1))} `;
  // Past an object, a regular expression, markup or a template, the second branch is out of reach.
  const isSecondUnknown = colon === -1 || /[{/<`]/.test(first);
  if (isPresence) return /^[\w$]+ [.[]/.test(first) || isSecondUnknown || /^[\w$]+ [.[]/.test(second);
  const readsFurther = (branch: string): boolean =>
    branch.includes(`${subject} .`) || branch.includes(`${subject} [`);
  if (
    /^(?:undefined|void \w+)$/.test(first)
      ? readsFurther(second)
      : /^(?:undefined|void) /.test(second) && readsFurther(first)
  )
    return true;
  const isNullCheck = / [!=]= /.test(test) || (/\bnull\b/.test(test) && /undefined|void/.test(test));
  if (!EMPTY.test(test) || !(isNullCheck || /[.[]/.test(subject))) return false;
  const canBeSecond = isSecondUnknown
    ? /^!| ===? /.test(code)
    : second.includes(`${subject} `) && !readsFurther(second);
  return first.endsWith(subject) || canBeSecond;
}

/** Tokens as text, without what does not change which value they name. */
function bare(tokens: readonly string[]): string {
  return tokens
    .filter((token) => !'()!'.includes(token))
    .join(' ')
    .replace(/\?\. \[/g, '[')
    .replaceAll('?.', '.')
    .replace(/\[ ['"`]?([^'"`\s]*)['"`]? \]/g, '. $1');
}

/** Whether an `if` tests a variable for emptiness and then assigns it, after a declaration of that variable. */
function mayBeLaterIf(text: string, start: number, offset: number): boolean {
  const tokens = skim(
    text,
    offset,
    (token, before) => '=.[,'.includes(token) || (token === ';' && before.at(-1) !== '{'),
  );
  if (tokens.at(-1) !== '=') return tokens.at(-1) === UNSURE;
  const name = tokens.at(-2)!;
  const test = bare(tokens.slice(0, -2));
  const isOnlyAboutName = test
    .replace(VERDICT, '')
    .split(' ')
    .every((token) => token === name || /^(?:|&&|\|\||[{;])$/.test(token));
  if (!EMPTY.test(test) || !(isOnlyAboutName || / as /.test(test))) return false;
  const code = text.slice(Math.max(0, start - MAX_DISTANCE), start);
  const word = name.replace(/\W/g, '\\$&');
  if (
    /\}\s*=[^=>]|\b(?:var|let)\s*\{/.test(code) &&
    new RegExp(String.raw`[{,:/\n]\s*${word}\s*[,}/]`).test(code)
  )
    return true;
  const declaration = new RegExp(
    String.raw`(?:\b(?:var|let)|,|\*\/|\/\/.*\n)\s*${word}(?=\s*(?:[:/]|=[^=]))`,
    'g',
  );
  return someMatch(code, declaration, (end) => mayEndInRead(code, end));
}

/** Whether a declaration, read from the end of its name, may take its value from a property. */
function mayEndInRead(code: string, offset: number): boolean {
  const line = /^ ?= ?([^;\n/]*);\s*(\w*)/.exec(code.slice(offset));
  if (!line || line[1]!.includes(',')) return true;
  return /(?:\.[\w$]+|\])[\s)]*$/.test(line[1]!) && /^(?:|if|var|let|const|export)$/.test(line[2]!);
}

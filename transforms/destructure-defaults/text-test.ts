import type { Modes } from '../transform.js';

// Every default names its property or its object twice: in a test, and again in the statement that the test starts.

/** What follows a default's test: the `?` of a conditional, or an assignment that is the body of an `if`. */
const CHOICE =
  /(?:[\s)]*\?|\s*\)[\s){]*(?!\s|(?:return|throw|continue|break|if|for|const|let|var)\b|[\w$.]+\()[^;{}=]{1,200}=[^=>])/
    .source;

/** Each matches from just after the name that is tested. */
const TESTS = [
  // n !== undefined
  /[!=]=[\s('"`]{0,99}(?:undefined|null|void[\s(]{1,99}\d)['"`]?/.source + CHOICE,
  // 'n' in o
  /['"`][\s)]{0,99}in\b[^;]{1,200}?/.source + CHOICE,
  // o ? undefined : o.n, and o ? o.n : undefined
  /\?(?![.?:])(?:[^;{:]{1,200}:)?[\s(]{0,99}(?:undefined|void)\b/.source,
].map((source) => new RegExp(source, 'g'));

/** Too rare to be worth a closer look: `undefined !== n`, and own checks. */
const OTHER_TESTS = /[!=]=(?<=\b(?:undefined|null|void[\s(]{1,99}\d)[\s)'"`]{0,99}..)|hasOwn/;
/** An options parameter gets `{}` by any test, `||` too, and the next statement destructures it. */
const OPTIONS = /\{\s*\}[^;{}\n]{0,99}[\s;}]{0,99}(?:const|let|var)\s*\{/;
/** With these allowed, `||`, `&&` and `?.` make sites too. */
const WIDENING = ['falsy-default', 'falsy-source', 'nullable-source'];
const COMMENTS = [/\/\*[^]*?(?:\*\/|$)|\/\/.*/g, /\/\/.*/g];

export function mayHaveDefault(text: string, { allowed }: Modes): boolean {
  if (allowed.some((code) => WIDENING.includes(code))) return /\|\||&&|\?|\bif\b/.test(text);
  // A comment may part two tokens. What looks like one may be in a string, so each reading gets a try.
  return hasTest(text) || COMMENTS.some((comment) => hasTest(text.replace(comment, ' ')));
}

function hasTest(text: string): boolean {
  const isRepeated = ({ index }: RegExpExecArray): boolean =>
    namesAgain(text.slice(Math.max(0, index - 40), index), text.slice(index, index + 1000));
  return (
    OTHER_TESTS.test(text) ||
    OPTIONS.test(text) ||
    TESTS.some((test) => [...text.matchAll(test)].some(isRepeated))
  );
}

/** Whether the last name of `before` comes again in the statement that `after` starts. In doubt, yes. */
function namesAgain(before: string, after: string): boolean {
  const name = /[^\w$]([\w$]+)[\s)\]'"`!=]*$/.exec(before)?.[1];
  const statement = /^[^]*?;\s*\n(?![\s}]*else\b)/.exec(after)?.[0];
  // A cast hides the name, and a function or a template hides where the statement ends.
  const isUnclear =
    !name || !statement || /\b(?:as|satisfies)\b/.test(before) || /function|=>|`|\?[^]*\{/.test(statement);
  return isUnclear || statement.split(/[^\w$]/).includes(name);
}

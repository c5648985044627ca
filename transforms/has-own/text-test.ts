import { skim, someMatch, UNSURE } from '../../src/source/skim.js';

/** Once `Object.hasOwn` is in, the test must turn false, or every migrated file would be analysed again. */
const OWN_CHECK = /hasOwn(?:Prop|(?!\())/;

export function mayHaveOwnCheck(text: string): boolean {
  if (OWN_CHECK.test(text)) return true;
  return (
    /includes|indexOf|some/.test(text) &&
    someMatch(text, /(?:keys|getOwnPropertyNames)\b['"`]?/g, (end) => isSearched(text, end))
  );
}

/** Whether a search method follows the call that starts at an offset. */
function isSearched(text: string, offset: number): boolean {
  let depth = 0;
  let isCalled = false;
  const tokens = skim(text, offset, (token) => {
    if (token === '(') isCalled = ++depth > 0;
    else if (depth > 0) depth -= Number(token === ')');
    else return !/^[)\]!.[]$|^\?\.$/.test(token);
    return false;
  });
  // A cast may stand between the two.
  const last = tokens.at(-1) ?? '';
  return last === UNSURE || (isCalled && /^['"`]?(?:includes|indexOf|some|as|satisfies)\b|^:/.test(last));
}

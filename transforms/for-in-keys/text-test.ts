import { mayUseHelper } from '../has-helpers/text-test.js';

/** `for`, then a header in which `in` comes before any `;` or `)`. A comment could hide either. */
const FOR_IN = /\bfor\s*(?:\/[/*]|\([^;()]*(?:\bin\b|\/[/*]))/;
/** A loop, and soon after it a call that is given the loop's key beside another argument. */
const KEY_IN_CALL =
  /\bfor\s*\([^;()]*?([\w$]+)\s+in\b[^]{0,1000}?(?:,\s*\1\s*[,)]|\(\s*\1\s*,|\b\1(?: as\b|!)|>\1\b)/;

/** A guard names an own check or a helper, or else calls a wrapper from another file. */
export function mayHaveGuardedLoop(text: string): boolean {
  if (!FOR_IN.test(text)) return false;
  return (
    text.includes('hasOwn') ||
    (/\b(?:import|require)\b/.test(text) && KEY_IN_CALL.test(text)) ||
    mayUseHelper(text)
  );
}

import { skim, someMatch, UNSURE } from '../../src/source/skim.js';
import { mayUseHelper } from '../has-helpers/text-test.js';

/** `for (`, unless a counting loop or a `for...of` plainly follows. */
const LOOP = /\bfor(?=\s{0,100}[(/]|\s{101})(?!\s?\(\s?(?:(?:var|let|const) )?[\w$]+(?: ?[=;,]| of ))/g;

export function mayHaveGuardedLoop(text: string): boolean {
  const keys = new Set<string>();
  const loops: number[] = [];
  const isUnsure = someMatch(text, LOOP, (end) => {
    const header = skim(text, end, (token, before) =>
      before.length === 0 ? token !== '(' : /^(?:in|;)$/.test(token),
    );
    if (header.at(-1) === 'in') {
      keys.add(header[/^(?:var|let|const)$/.test(header[1]!) && header.length > 3 ? 2 : 1]!);
      loops.push(end);
    }
    return header.at(-1) === UNSURE;
  });
  if (!isUnsure && keys.size === 0) return false;
  const namesCheck = text.includes('hasOwn') || mayUseHelper(text);
  if (!namesCheck && !/['"`]\.\.?[/'"`]/.test(text)) return false;
  return (
    isUnsure ||
    someMatch(text, /\bif\b/g, (end) => passesKey(conditionAt(text, end), keys)) ||
    loops.some((offset) => hasShortCircuit(text, offset, keys))
  );
}

function conditionAt(text: string, offset: number): string[] {
  let depth = 0;
  return skim(text, offset, (token) => (depth += Number(token === '(') - Number(token === ')')) <= 0);
}

/** Whether a loop, read from the end of `for`, starts with a statement such as `own(o, key) && use(key)`. */
function hasShortCircuit(text: string, offset: number, keys: ReadonlySet<string>): boolean {
  const tokens = skim(
    text,
    offset,
    (token, before) => token === 'if' || (token === ';' && !'{;'.includes(before.at(-1)!)),
  );
  const end = tokens.findLastIndex((token) => token === '&&' || token === '||' || token === UNSURE);
  return passesKey(tokens.slice(0, end + 1), keys);
}

/** Whether code calls something with a loop's key as the last argument, as every guard does. */
function passesKey(tokens: readonly string[], keys: ReadonlySet<string>): boolean {
  return tokens.some((token, index) => {
    if (!keys.has(token)) return token === UNSURE;
    return /(?:,|\) \(|hasOwnProperty\S* ?(?:[\])!] |\?\. )*\()(?: [([]| <.*>)*$/.test(
      tokens.slice(0, index).join(' '),
    );
  });
}

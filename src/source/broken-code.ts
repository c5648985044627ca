const COMMENT = /^[ \t]*(?:\/[/*]|\*).*|[\s;]\/\/.*/gm;
/** A test of a name or a path for a missing value, up to its operator. */
const tested = (operator: string): string =>
  String.raw`(?<![\w$.])([\w$.]+) ?${operator}=? ?['"]?(?:undefined|null|void 0)['"]?\)?[\s{]*`;

/** How each transform's sites are usually written. */
const SIGNS: Record<string, RegExp[] | undefined> = {
  'has-own': [/\.\s*hasOwnProperty\b|\bhasOwn\w*\.call\(/],
  'for-in-keys': [/\bin [\w$.]+ ?\)[\s{]*if ?\(.*hasOwn/],
  'destructure-defaults': [
    new RegExp(String.raw`${tested('!=')}\?\s*\1\s*:`),
    new RegExp(String.raw`${tested('==')}\?[^;:]{1,200}:\s*\1 ?(?:[,;)]|$)`, 'm'),
    /\bif ?\(([\w$]+\.[\w$.]+) ?== ?null\)[\s{]*\1 ?=[^=]/,
  ],
};

/** Whether code that cannot be parsed plainly holds a site. The text tests say yes too often to fail a run on. */
export function showsSite(code: string, transforms: readonly string[] = Object.keys(SIGNS)): boolean {
  const bare = code.replace(COMMENT, '');
  return transforms.some((name) => SIGNS[name]?.some((sign) => sign.test(bare)));
}

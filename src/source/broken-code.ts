const COMMENT = /^[ \t]*(?:\/[/*]|\*).*|\s\/\/.*/gm;
const OWN_CHECK = /\bhasOwnProperty\b/;
/** `n !== undefined ? n : 5`, either way round. */
const DEFAULT =
  /(?<![\w$.])([\w$.]+) ?[!=]==? ?['"]?(?:undefined|null)['"]?\)?\s*\?(?:\s*\1\s*:|[^;:]{1,200}:\s*\1\s*[,;)])/;

/** Whether code that cannot be parsed plainly holds a site. The text tests say yes too often to fail a run on. */
export function showsSite(code: string): boolean {
  const bare = code.replace(COMMENT, '');
  return OWN_CHECK.test(bare) || DEFAULT.test(bare);
}

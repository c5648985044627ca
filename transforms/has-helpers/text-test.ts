const SINGLE_FUNCTION =
  /['"`](?:k?has|hasown|object\.hasown|has-own-prop|(?:lodash|underscore)[\w./-]{0,20}[./]has(?:\.js)?)['"`]/;
/** A library's name in quotes, where a module's name can stand. */
const LIBRARY = /['"`](?<=(?:from|[(/\n])\s{0,100}.)(?:lodash|underscore)[\w./-]{0,20}['"`]/;
/** `has` as a property, a key or an imported name, as opposed to a word in a sentence. */
const MEMBER = /\bhas\b(?! (?!as\b)[a-z]+ )|\.has\b/;

export function mayUseHelper(text: string): boolean {
  if (!text.includes('has')) return false;
  return (
    SINGLE_FUNCTION.test(text) || (/lodash|underscore/.test(text) && LIBRARY.test(text) && MEMBER.test(text))
  );
}

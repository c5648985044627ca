/** The name, in quotes, of a package that is one function. */
const SINGLE_FUNCTION = /['"`](?:k?has|hasown|object\.hasown|has-own-prop)['"`]/;
/** The name, in quotes, of lodash, underscore or a part of them. */
const LIBRARY = /['"`](?:lodash|underscore)[\w./-]*['"`]/;

/** `has` as a member, an imported name or a module's name, as opposed to a word with another word after it. */
const HAS = /\bhas\b(?! (?!as |from )[a-z])|\.has\b/;

/** A helper's name, called with two arguments or renamed, as it may come through a module of the project. */
const PASSED_ON =
  /\b(?<!\bObject\.)has(?:Own|OwnProp)?(?:\((?:[^(),]|\([^()]{0,200}\)){0,200},| as |: \w+[^{}]{0,500}\} = require)/;

export function mayUseHelper(text: string): boolean {
  if (SINGLE_FUNCTION.test(text) || (HAS.test(text) && LIBRARY.test(text))) return true;
  return PASSED_ON.test(text) && /\b(?:import|require)\b/.test(text);
}

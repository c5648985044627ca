import { isVariableName } from '../../../src/analysis/scope/bindings.js';
import { scopeDeclaring } from '../../../src/analysis/scope/scopes.js';
import { hiddenWords } from '../../../src/analysis/scope/visibility.js';
import { functionOf, isReservedWord, lastNameOf } from '../../../src/analysis/syntax/nodes.js';
import { identifiersNamed, within } from '../../../src/source/node-index.js';
import { sourceOf } from '../../../src/source/parse.js';
import type { GuardedLoop } from '../guard/guard.js';

const PLAIN_NAMES = ['value', 'item', 'entry'];

/** Plurals that can be told from their spelling. The first match counts. */
const SINGULARS: [RegExp, string][] = [
  [/([cC]hild)ren$/, '$1'],
  [/(?<![cC]ook|[mM]ov)ies$/, 'y'],
  [/(ss|sh|[tnr]ch|x|[aA]lias|tus|[cC]anvas)es$/, '$1'],
  [/s$/, ''],
];

/** Words that those rules would spoil. */
const IRREGULAR =
  /(?:[siu]s|alias|canvas|series|species|news|axes|oes|(?:ind|vert|matr)ices|(?:lea|hal|el|li)ves)$/i;

/** Names that code may well use without declaring them. */
const GLOBALS = /^(?:module|require|console|event|name|window|document|location|history|process|global)$/;

/** `price` for a loop over `prices`, or else a plain name; never one that hides or is hidden by another variable. */
export function freeNameForValue(
  site: GuardedLoop,
  isTaken: (name: string) => boolean,
  isHoisted: boolean,
): string | undefined {
  const { loop, object } = site;
  const collection = lastNameOf(object).replace(/^[_#$]+/, '');
  const rule =
    /^[a-z]\w{3,}$/.test(collection) && !IRREGULAR.test(collection)
      ? SINGULARS.find(([plural]) => plural.test(collection))
      : undefined;
  const scope = isHoisted ? functionOf(loop) : loop;
  const isFree = (name: string): boolean =>
    !isTaken(name) &&
    !isReservedWord(name) &&
    !GLOBALS.test(name) &&
    !hiddenWords(sourceOf(loop)).has(name) &&
    !scopeDeclaring(name, loop.expression) &&
    !within(identifiersNamed(loop.getSourceFile(), name), scope).some(isVariableName);
  return [...(rule ? [collection.replace(...rule)] : []), ...PLAIN_NAMES].find(isFree);
}

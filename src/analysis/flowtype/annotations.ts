// Flow's annotations, read as text. The tree does not show them.
import { append, memoize } from '../../base/collections.js';
import type { ts } from '../../base/compiler.cjs';
import { type Source, sourceOf } from '../../source/parse.js';
import { lastNameOf } from '../syntax/nodes.js';

/** A longer type is cut off, which keeps nested ones linear. */
const LONGEST_TYPE = 1000;

export interface Annotation {
  /** As written, with a `?` in front for an optional name. */
  text: string;
  /** The members of its union, without what their brackets hold. */
  members: string[];
}

/** Every annotation in the file of a variable's or a property's name. Scopes are not told apart. */
export function annotationsOf(value: ts.Expression): Annotation[] {
  return annotationsByName(sourceOf(value)).get(lastNameOf(value)) ?? [];
}

const annotationsByName = memoize(({ text, tree }: Source): Map<string, Annotation[]> => {
  const byName = new Map<string, Annotation[]>();
  for (const { 0: head, 1: name, 2: optional, index } of text.matchAll(/(?<![\w$])([\w$]+)(\??):/g)) {
    const start = index + head.length;
    // The tree's text has a colon only where it is JavaScript's own.
    if (tree.text[start - 1] !== ':')
      append(byName, name!, readType(optional + text.slice(start, start + LONGEST_TYPE).trimStart()));
  }
  return byName;
});

/** The type that some text starts with. */
function readType(text: string): Annotation {
  let depth = 0;
  let outline = '';
  let end = text.length;
  for (const { 0: token, index } of text.matchAll(/=>|[^]/g)) {
    if ('([{<'.includes(token)) depth++;
    else if (')]}>'.includes(token)) depth--;
    else if (depth === 0 && !',;='.includes(token)) outline += token;
    if (depth < 0 || (depth === 0 && ',;='.includes(token))) {
      end = index;
      break;
    }
  }
  return { text: text.slice(0, end), members: outline.split('|').map((member) => member.trim()) };
}

import {
  accessedName,
  descendants,
  evaluatedIn,
  isAccess,
  keyNodeOf,
  unwrap,
  withoutFallback,
} from '../../../src/analysis/syntax/nodes.js';
import { isSameExpression } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import { isAssignment } from '../../../src/source/node-index.js';
import { sourceOf } from '../../../src/source/parse.js';
import type { Reading, Value } from '../reading/reading.js';

// Code that would read worse after a rewrite is no site, and gets no finding.

/** `let { rest: bucket = all.rest = [] } = all` hides its second assignment. */
export function assigns(value: Value | undefined): boolean {
  return !!value && evaluatedIn(value.node).some(isAssignment);
}

/** A longer default, with its white space folded, hides the names in a pattern. */
const LONGEST_DEFAULT = 50;

/** Not for `{ [i + 1]: next = null }` or `{ 0: first = 1 }`, nor for a new name alone: `{ id: previous }`. */
export function suitsPattern({ read, value }: Reading, name: string | undefined): boolean {
  if (!isAccess(read) || name === undefined) return false;
  const key = keyNodeOf(read);
  const isNamed = ts.isPropertyAccessExpression(read) || (ts.isStringLiteral(key) && !/^\d+$/.test(key.text));
  return isNamed && (value ? fitsInPattern(value, read.expression) : accessedName(read) === name);
}

/** Whether a default is short, makes no choice of its own, and leaves its source out, unlike `{ id = input } = input`. */
export function fitsInPattern(value: Value, source: ts.Expression | undefined): boolean {
  const text = sourceOf(value.node).text.slice(value.start, value.end).replace(/\s+/g, ' ');
  const object = source && withoutFallback(source);
  const isSource = (node: ts.Node): boolean =>
    node.kind === object?.kind &&
    node.getStart() >= value.start &&
    isSameExpression(node as ts.Expression, object);
  return (
    text.length <= LONGEST_DEFAULT &&
    !assigns(value) &&
    !ts.isConditionalExpression(unwrap(value.node)) &&
    !descendants(value.node).some(isSource)
  );
}

/** Whether a list has ordinary declarations on both sides of this one, between which a pattern would look lost. */
export function standsAmongPlain(
  declaration: ts.VariableDeclaration,
  defaulted: ReadonlySet<ts.Node>,
): boolean {
  const { declarations } = declaration.parent as ts.VariableDeclarationList;
  const isPlain = (other: ts.VariableDeclaration): boolean =>
    ts.isIdentifier(other.name) && !defaulted.has(other);
  const { pos } = declaration;
  return (declarations.find(isPlain)?.pos ?? pos) < pos && pos < (declarations.findLast(isPlain)?.pos ?? pos);
}

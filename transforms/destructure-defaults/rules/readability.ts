import { accessedName, evaluatedIn, isAccess, keyNodeOf } from '../../../src/analysis/syntax/nodes.js';
import { ts } from '../../../src/base/compiler.cjs';
import { isAssignment } from '../../../src/source/node-index.js';
import type { Reading, Value } from '../reading/reading.js';

// Code that would read worse after a rewrite is no site, and gets no finding.

/** `let { rest: bucket = all.rest = [] } = all` hides its second assignment. */
export function assigns(value: Value | undefined): boolean {
  return !!value && evaluatedIn(value.node).some(isAssignment);
}

/** Not for `{ [i + 1]: next = null }` or `{ 0: first = 1 }`, nor for a new name alone: `{ id: previous }`. */
export function suitsPattern({ read, value }: Reading, name: string | undefined): boolean {
  if (!isAccess(read) || name === undefined) return false;
  const key = keyNodeOf(read);
  const isNamed = ts.isPropertyAccessExpression(read) || (ts.isStringLiteral(key) && !/^\d+$/.test(key.text));
  return isNamed && (!!value || accessedName(read) === name);
}

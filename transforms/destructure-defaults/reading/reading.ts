import { FALSY, isUndefined, NULLISH, UNDEFINED } from '../../../src/analysis/syntax/conditions.js';
import { isAccess, rangeOf } from '../../../src/analysis/syntax/nodes.js';
import { isReference } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Range } from '../../../src/source/range.js';
import type { Difference, HoldReason } from '../../reasons.js';
import type { Choice, Test } from './choice.js';
import { type Guards, guardsOf } from './guards.js';

/** A default value. Its range may be only a part of `node`: in `o.n || a || b`, it is `a || b`. */
export interface Value extends Range {
  node: ts.Expression;
  /** Where the comments before it start. */
  pos: number;
}

export function valueOf(node: ts.Expression): Value {
  return { ...rangeOf(node), node, pos: node.pos };
}

/** "This value, or else that default", in whichever way it was spelled. */
export interface Reading extends Guards {
  /** The expression that is tested and read. */
  read: ts.Expression;
  /** Whether every test is of the value itself, and spells it as `read` does. */
  hasOneSpelling: boolean;
  /** Whether null is replaced too. */
  replacesNull: boolean;
  value?: Value;
  /** Whether the new code would spare an object that used to throw. Another obstacle may be the one that is named. */
  hasPartialGuard: boolean;
  /** Why the new code would not be the same. */
  obstacle?: HoldReason | Difference;
}

/** Decides whether a choice is a default, and what stands in the way of rewriting it. */
export function decide(choice: Choice, otherwise: Value | undefined): Reading | undefined {
  const excludes = excludedBy(choice.tests.filter(({ depth }) => depth === 0));
  const value = excludes === NULLISH || (otherwise && !isUndefined(otherwise.node)) ? otherwise : undefined;
  // `o ? o.n : undefined` is a default too: an undefined `o.n` gives the same as a missing `o`.
  const isImplicit = excludes === 0 && !value;
  if (!isImplicit && !(excludes & UNDEFINED)) return undefined;
  const implicit = { subject: choice.result, depth: 0, excludes: UNDEFINED };
  const reading = readingOf(isImplicit ? [...choice.tests, implicit] : choice.tests, value);
  if (!isAccess(reading.read) && !reading.replacesNull) return undefined;
  const spelledAlike = reading.hasOneSpelling && choice.result.getText() === reading.read.getText();
  const decided = { ...reading, hasOneSpelling: spelledAlike };
  if (!isRepeatable(reading.read))
    return excludes === FALSY ? undefined : { ...decided, obstacle: 'impure-source' };
  if (reading.obstacle === 'nested-guard') return excludes === FALSY ? undefined : decided;
  if (choice.isPresence) return { ...decided, obstacle: 'presence-check' };
  return hasCast(choice.result) && excludes !== FALSY ? { ...decided, obstacle: 'type-annotation' } : decided;
}

/** The reading of tests that end in one for an undefined value. */
export function readingOf(tests: readonly Test[], value: Value | undefined): Reading {
  const ofValue = tests.filter(({ depth }) => depth === 0);
  const read = ofValue[0]!.subject;
  const excludes = excludedBy(ofValue);
  const guards = guardsOf(read, tests);
  const hasPartialGuard =
    excludes !== NULLISH
      ? guards.truthTests.length === 0 && (guards.isChainPartial || guards.isFallbackPartial)
      : guards.isChainPartial;
  return {
    ...guards,
    read,
    hasOneSpelling: tests.every(({ subject }) => subject.getText() === read.getText()),
    replacesNull: excludes === NULLISH,
    value,
    hasPartialGuard,
    obstacle: obstacleIn(guards, excludes, hasPartialGuard),
  };
}

function obstacleIn(guards: Guards, excludes: number, hasPartialGuard: boolean): Reading['obstacle'] {
  if (guards.truthTests.length === 0 && !guards.fitChain) return 'nested-guard';
  if (excludes === FALSY) return 'falsy-default';
  return hasPartialGuard ? 'partial-guard' : undefined;
}

export function excludedBy(tests: readonly Test[]): number {
  return tests.reduce((all, { excludes }) => all | excludes, 0);
}

/** Whether two reads are known to give one value. */
function isRepeatable(read: ts.Expression): boolean {
  const isOnSuper =
    ts.isPropertyAccessExpression(read) && read.expression.kind === ts.SyntaxKind.SuperKeyword;
  return isOnSuper || isReference(read);
}

/** `!` says nothing that the test does not; `as` does. */
function hasCast({ parent }: ts.Node): boolean {
  if (ts.isParenthesizedExpression(parent) || ts.isNonNullExpression(parent)) return hasCast(parent);
  return ts.isAssertionExpression(parent) || ts.isSatisfiesExpression(parent);
}

import { FALSY, NULL, UNDEFINED } from '../../../src/analysis/syntax/conditions.js';
import { type Access, accessedName, isAccess, isWrapper } from '../../../src/analysis/syntax/nodes.js';
import { pathOf } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Fallback } from '../../../src/editing/layout/operands.js';
import type { Test } from './choice.js';

/** How new code can stand in for the tests of the objects on the way to a value. */
export interface Guards {
  /** The guards as they were spelled, where each tests for truth and they reach the source: `a && a?.b`. */
  truthTests: ts.Expression[];
  /** The steps of the read that need a new `?.`. */
  optionalSteps: Access[];
  /** Which sources a pattern must replace by `{}`. */
  fallback?: Fallback;
  /** Whether `?.` can say what the guards further out than the source say. */
  fitChain: boolean;
  /** Whether the optional chain spares an object that used to throw. */
  isChainPartial: boolean;
  /** Whether the fallback spares a source that used to throw. */
  isFallbackPartial: boolean;
}

/** One object on the way to the value, and what the old code does when it is empty. */
interface Level {
  /** The read of a property from the object. */
  step: Access;
  /** Whether the read already has a `?.` for it. */
  isOptional: boolean;
  isTestedForTruth: boolean;
  /** Whether null or undefined here gives the default, and whether both do. */
  sparesSome: boolean;
  sparesBoth: boolean;
}

/** `tests` must end in one that rules out an undefined value. */
export function guardsOf(read: ts.Expression, tests: readonly Test[]): Guards {
  const levels = levelsOf(read, tests);
  const [source] = levels;
  const guards = tests.filter(({ depth }) => depth > 0);
  const areTruthTests = guards.at(-1)?.depth === 1 && guards.every(({ excludes }) => excludes === FALSY);
  const optionalSteps = levels
    .filter((level) => level.sparesSome && !level.isOptional)
    .map(({ step }) => step);
  const mayBeEmpty = ts.isOptionalChain(read) || levels.some((level) => level.sparesSome);
  const nullishFallback = mayBeEmpty ? '??' : undefined;
  return {
    truthTests: areTruthTests ? guards.map(({ subject }) => subject) : [],
    optionalSteps,
    fallback: source?.isTestedForTruth ? '||' : nullishFallback,
    fitChain:
      levels.slice(1).every((level, index) => endsAtNextStep(level, levels[index]!)) &&
      !isCutShort(read, optionalSteps),
    isChainPartial: levels.some((level) => (level.sparesSome || level.isOptional) && !level.sparesBoth),
    isFallbackPartial: mayBeEmpty && !source!.sparesBoth,
  };
}

function levelsOf(read: ts.Expression, tests: readonly Test[]): Level[] {
  const steps = pathOf(read).filter(isAccess);
  return steps.map((step, index) => {
    const depth = index + 1;
    const spared = [UNDEFINED, NULL].filter((empty) => givesDefault(tests, depth, empty));
    return {
      step,
      isOptional: stopsEarly(read, depth),
      isTestedForTruth: tests.some((test) => test.depth === depth && test.excludes === FALSY),
      sparesSome: spared.length > 0,
      sparesBoth: spared.length === 2,
    };
  });
}

/** Runs the tests with an empty object at one depth: either one of them fails, or one throws first. */
function givesDefault(tests: readonly Test[], depth: number, empty: number): boolean {
  for (const test of tests.filter((test) => test.depth <= depth)) {
    const readsThrough = test.depth < depth;
    if (readsThrough && !stopsEarly(test.subject, depth - test.depth)) return false;
    if (test.excludes & (readsThrough ? UNDEFINED : empty)) return true;
  }
  return false;
}

/** Whether a path gives undefined when the object so many steps back is empty. Parentheses end a chain. */
function stopsEarly(path: ts.Expression, stepsBack: number): boolean {
  const steps = pathOf(path).slice(0, stepsBack) as Access[];
  return !!steps.at(-1)!.questionDotToken && steps.every(ts.isOptionalChain);
}

/** `a && a.b` stops at `0` and `''`, and `a?.b` reads on. That is the same only if they have no `b`, and the next step is guarded. */
function endsAtNextStep(outer: Level, inner: Level): boolean {
  return !outer.isTestedForTruth || (inner.sparesSome && !primitivesMayHave(outer.step));
}

/** Whether parentheses or a cast stand between a new `?.` and the value, as they would in `(a?.b).c`. */
function isCutShort(read: ts.Expression, optionalSteps: readonly Access[]): boolean {
  const steps = pathOf(read).filter(isAccess);
  const wrapped = steps.findIndex((step) => isWrapper(step.expression));
  return wrapped !== -1 && optionalSteps.some((step) => steps.indexOf(step) > wrapped);
}

const PRIMITIVES = ['', 0, false, 0n].map((value) => Object(value) as object);

/** Whether `''`, `0` or `false` may have the key. Only then does a test for truth differ from one for null. */
export function primitivesMayHave(access: Access): boolean {
  const name = accessedName(access);
  return name === undefined || PRIMITIVES.some((primitive) => name in primitive);
}

import { legacyCheckOf, overrideOfCheck } from '../../../src/analysis/own-checks/own-checks.js';
import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { globalNameOf } from '../../../src/analysis/scope/origins.js';
import {
  type Exclusion,
  exclusionOf,
  FALSY,
  NULLISH,
  type Requirement,
  UNDEFINED,
} from '../../../src/analysis/syntax/conditions.js';
import {
  accessedName,
  isAccess,
  isBinary,
  literalKey,
  pairOf,
  unwrap,
  withoutFallback,
} from '../../../src/analysis/syntax/nodes.js';
import { isSameExpression, pathOf } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';

/** One test on the way to a value. Its subject is kept as it was spelled, with any `?.`. */
export interface Test extends Exclusion {
  /** In `a.b.c`, 0 for the value, 1 for `a.b` and 2 for `a`. */
  depth: number;
}

/** Code that gives `result` when all its tests pass. It records what was written, and decides nothing. */
export interface Choice {
  result: ts.Expression;
  /** In the order in which they run: from the outermost object to the value. */
  tests: Test[];
  /** Whether the last test asks if the key is there, and not what it holds. */
  isPresence: boolean;
}

/** Undefined unless every requirement is about `chosen`, or about an object on the way to it. */
export function readChoice(requirements: readonly Requirement[], chosen: ts.Expression): Choice | undefined {
  const result = unwrap(chosen);
  if (!isAccess(result) && !ts.isIdentifier(result)) return undefined;
  const presence = presenceTests(requirements.at(-1)!, result);
  const exclusions = presence
    ? [...requirements.slice(0, -1).map(exclusionOf), ...presence]
    : requirements.map(exclusionOf);
  const steps = pathOf(result);
  const tests: Test[] = [];
  for (const exclusion of exclusions) {
    if (!exclusion || asksWhetherGlobalExists(exclusion)) return undefined;
    const depth = steps.findIndex((step) => isSameExpression(step, exclusion.subject));
    if (depth === -1 || depth > (tests.at(-1)?.depth ?? Infinity)) return undefined;
    tests.push({ ...exclusion, depth });
  }
  return { result, tests, isPresence: !!presence };
}

/** `typeof name` is the one way to ask about a global that may be missing, so nothing newer replaces it. */
function asksWhetherGlobalExists({ subject, usesTypeof }: Exclusion): boolean {
  return !!usesTypeof && ts.isIdentifier(subject) && !isDeclaredHere(subject);
}

/** Whether this file creates the variable. `declare` only says that something else may. */
export function isDeclaredHere(name: ts.Identifier): boolean {
  const isAmbient = (node: ts.Node): boolean =>
    ts.canHaveModifiers(node) && !!node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.DeclareKeyword);
  return bindingOf(name).declarations.some((declaration) => !ts.findAncestor(declaration, isAmbient));
}

/** `'n' in o` and own checks, as the nearest tests for emptiness: one of the object, and one of the value. */
function presenceTests({ test, holds }: Requirement, result: ts.Expression): Exclusion[] | undefined {
  const [operand, key] = holds ? (presenceOperands(test) ?? []) : [];
  const name = key && literalKey(key);
  if (!operand || name === undefined || !isAccess(result) || name !== accessedName(result)) return undefined;
  const object = withoutFallback(operand);
  if (!isSameExpression(object, result.expression)) return undefined;
  return [
    { subject: object, excludes: sparedBy(test, unwrap(operand)) },
    { subject: result, excludes: UNDEFINED },
  ];
}

/** The empty objects for which a presence check says no instead of throwing. */
function sparedBy(check: ts.Expression, operand: ts.Expression): number {
  if (isBinary(operand, ts.SyntaxKind.BarBarToken)) return FALSY;
  return isBinary(operand, ts.SyntaxKind.QuestionQuestionToken) || ts.isOptionalChain(check) ? NULLISH : 0;
}

function presenceOperands(test: ts.Expression): [object: ts.Expression, key: ts.Expression] | undefined {
  if (isBinary(test, ts.SyntaxKind.InKeyword)) return [test.right, test.left];
  if (!ts.isCallExpression(test)) return undefined;
  const check = legacyCheckOf(test);
  if (typeof check === 'object') return overrideOfCheck(check) ? undefined : [check.object, check.key];
  return globalNameOf(test.expression) === 'Object.hasOwn' ? pairOf(test.arguments) : undefined;
}

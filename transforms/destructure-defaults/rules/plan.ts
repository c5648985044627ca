import {
  defaultMayNotFit,
  mayLackProperty,
  nullCheckMayRefine,
} from '../../../src/analysis/flowtype/objections.js';
import { globalNameOf } from '../../../src/analysis/scope/origins.js';
import { isInsideWith } from '../../../src/analysis/scope/scopes.js';
import { type Access, accessedName } from '../../../src/analysis/syntax/nodes.js';
import { pathOf } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Fallback } from '../../../src/editing/layout/operands.js';
import type { Feature } from '../../../src/targets/features.js';
import { type Difference, type HoldReason, isDifference, isHoldReason } from '../../reasons.js';
import { type Context, hold, type Hold, holdFor } from '../../transform.js';
import { primitivesMayHave } from '../reading/guards.js';
import type { Reading } from '../reading/reading.js';
import { isBuildConstant, isQuotedName, isReadFromNamespace } from './spellings.js';

/** What a default becomes: an element of a pattern, or `??`. */
export interface Plan {
  status: 'pattern' | 'nullish';
  /** For a pattern: the operator that gives its source an empty object. */
  fallback?: Fallback;
  uses: Feature[];
  differences?: Difference[];
}

/**
 * Holds the site for its obstacle. If the user has allowed that difference, it gives the plan with the difference added.
 * Undefined for the `||` and `&&` forms, which are too common to list when they stay.
 */
export function pastObstacle(
  obstacle: Reading['obstacle'],
  node: ts.Node,
  context: Context,
  plan: Plan | Hold,
): Plan | Hold | undefined {
  if (!obstacle) return plan;
  if (!isDifference(obstacle) || !context.allows(obstacle, node))
    return isHoldReason(obstacle) ? holdFor(node, [{ reason: obstacle }], context) : undefined;
  if (plan.status === 'held') return isHoldReason(obstacle) ? plan : undefined;
  return { ...plan, differences: [obstacle, ...(plan.differences ?? [])] };
}

export function planNullish(reading: Reading, node: ts.Node): Plan | Hold {
  const obstacle = nullishObstacle(reading);
  return obstacle ? hold(node, obstacle) : { status: 'nullish', uses: ['nullish'] };
}

export function nullishObstacle(reading: Reading): HoldReason | undefined {
  const { read, value, fallback, fitChain, optionalSteps, hasOneSpelling } = reading;
  if (isInsideWith(read)) return 'not-destructurable';
  if (isBuildConstant(read) && !hasOneSpelling) return 'build-constant';
  if (mayLackProperty(read) || (value && nullCheckMayRefine(read, value.node))) return 'flow-type';
  // TypeScript allows no private name in an optional chain.
  if (optionalSteps.length > 0 && pathOf(read).some(isPrivate)) return 'not-destructurable';
  // `document.all` is the one value that equals null and is not nullish.
  if (!fitChain || globalNameOf(read) === 'document.all') return 'null-check';
  return fallback === '||' && primitivesMayHave(read as Access) ? 'null-check' : undefined;
}

export function planPattern(reading: Reading, node: ts.Node, context: Context): Plan | Hold {
  const obstacle = patternObstacle(reading);
  if (obstacle) return hold(node, obstacle);
  const partial = reading.hasPartialGuard && holdFor(node, [{ reason: 'partial-guard' }], context);
  if (partial) return partial;
  const read = reading.read as Access;
  // On older targets `||` does as well, where it cannot hide a property of `''` or `0`.
  const canUseOr = reading.fallback === '??' && !context.supports('nullish') && !primitivesMayHave(read);
  const fallback = canUseOr ? '||' : reading.fallback;
  const uses: Feature[] =
    fallback === '??' || addsChainToSource(reading) ? ['es2015', 'nullish'] : ['es2015'];
  return { status: 'pattern', fallback, uses };
}

function patternObstacle(reading: Reading): HoldReason | undefined {
  const { read, value, fallback } = reading;
  const { expression } = read as Access;
  if (isInsideWith(read) || isPrivate(read) || expression.kind === ts.SyntaxKind.SuperKeyword)
    return 'not-destructurable';
  if (addsChainToSource(reading) && pathOf(read).some(isPrivate)) return 'not-destructurable';
  if ([isBuildConstant, isQuotedName, isReadFromNamespace].some((test) => test(read as Access)))
    return 'build-constant';
  if (mayLackProperty(read) || (value && defaultMayNotFit(read, value.node))) return 'flow-type';
  return fallback && emptyObjectMayHave(read) ? 'inherited-key' : undefined;
}

function addsChainToSource({ read, truthTests, optionalSteps }: Reading): boolean {
  return truthTests.length === 0 && optionalSteps.some((step) => step !== read);
}

function emptyObjectMayHave(read: ts.Expression): boolean {
  return accessedName(read)! in {};
}

function isPrivate(step: ts.Expression): boolean {
  return ts.isPropertyAccessExpression(step) && ts.isPrivateIdentifier(step.name);
}

import { isShownNonNull } from '../../src/analysis/nullness/nullness.js';
import type { OwnCheck } from '../../src/analysis/own-checks/own-checks.js';
import { isUsedAsCondition } from '../../src/analysis/syntax/conditions.js';
import { type Access, literalKey, unwrap, withWrappers } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import type { Fallback } from '../../src/editing/layout/operands.js';
import type { Context, Obstacle } from '../transform.js';
import { rebuildAround, type LegacyCheck } from './call.js';
import { trackingOf } from './reactivity.js';

/** `object.hasOwnProperty(key)` */
export function methodReplacement(
  call: ts.CallExpression,
  { object, key }: OwnCheck,
  override: Obstacle | undefined,
  context: Context,
): LegacyCheck {
  const { fallback, obstacle } = readChain(call, object, key);
  // A site that the target holds anyway is not worth loading types for.
  const cause =
    context.supports('hasOwn') && !override?.isFinal ? context.types?.overrideOf(call) : undefined;
  return {
    node: call,
    obstacles: [
      cause ? { reason: 'override', cause, isFinal: true } : override,
      obstacle,
      trackingOf(object, key, context),
    ],
    edits: () => rebuildAround(call, { object, key, call, fallback }),
  };
}

/** What an optional chain in the call asks of the new code. */
function readChain(
  call: ts.CallExpression,
  object: ts.Expression,
  key: ts.Expression,
): { fallback?: Fallback; obstacle?: Obstacle } {
  const access = unwrap(call.expression) as Access;
  if (!ts.isOptionalChain(call) && !ts.isOptionalChain(access)) return {};
  if (!call.questionDotToken && isShownNonNull(object)) return {};
  const onlyObjectIsOptional =
    !!access.questionDotToken && !call.questionDotToken && access === call.expression;
  // The chain skips the key and whatever follows the call; the new code would evaluate both.
  const skipsNothing =
    (ts.isIdentifier(unwrap(key)) || literalKey(key) !== undefined) && !continuesChain(call);
  if (!onlyObjectIsOptional || !skipsNothing)
    return { obstacle: { reason: 'optional-chain', isFinal: true } };
  return { fallback: '??', obstacle: isUsedAsCondition(call) ? undefined : { reason: 'optional-chain' } };
}

function continuesChain(call: ts.CallExpression): boolean {
  const { parent } = withWrappers(call);
  return ts.isOptionalChain(parent) && parent.expression === call;
}

import { isShownNonNull } from '../../src/analysis/nullness/nullness.js';
import { type Flavour, replacesHelper } from '../../src/analysis/own-checks/helpers.js';
import { literalKey, pairOf, unwrap } from '../../src/analysis/syntax/nodes.js';
import { isShownString, stringValueOf } from '../../src/analysis/syntax/strings.js';
import { ts } from '../../src/base/compiler.cjs';
import { swapCallee, toHasOwn } from '../has-own/call.js';
import { trackingOf } from '../has-own/reactivity.js';
import type { HoldReason } from '../reasons.js';
import { type Context, hold, type Obstacle, type Outcome } from '../transform.js';

/** A call of a helper. */
export interface Use {
  call: ts.CallExpression;
  flavour: Flavour;
}

export function needsFallback({ call, flavour }: Use): boolean {
  return flavour !== 'exact' && !!call.arguments[0] && !isShownNonNull(call.arguments[0]);
}

export function migrateCall(use: Use, context: Context, obstacle?: Obstacle): Outcome {
  const { call, flavour } = use;
  if (flavour === 'khas') return hold(call, 'helper-collections');
  if (replacesHelper(call.getSourceFile())) return hold(call, 'override');
  const pair = pairOf(call.arguments);
  if (!pair) return hold(call, 'arity');
  const [object, key] = pair;
  const reason = flavour === 'exact' ? undefined : keyObstacle(key, flavour);
  // `||` also replaces the empty string, whose one key is `length`.
  const usesOr = !context.supports('nullish') && (literalKey(key) ?? 'length') !== 'length';
  const fallback = needsFallback(use) ? (usesOr ? '||' : '??') : undefined;
  const outcome = toHasOwn(
    {
      node: call,
      // lodash and underscore read the value that they find, so Vue sees its key being deleted.
      obstacles: [
        flavour === 'exact' ? undefined : trackingOf(object, key, context),
        reason && { reason },
        obstacle,
      ],
      edits: () => swapCallee(call, fallback),
      removes: [call.expression],
    },
    context,
  );
  return outcome.status === 'rewritten' && fallback === '??'
    ? { ...outcome, uses: ['hasOwn', 'nullish'] }
    : outcome;
}

function keyObstacle(key: ts.Expression, flavour: Flavour): HoldReason | undefined {
  const node = unwrap(key);
  if (ts.isArrayLiteralExpression(node)) return 'helper-path';
  if (flavour === 'underscore') {
    return ts.isNumericLiteral(node) || isShownString(node) ? undefined : 'helper-dynamic-key';
  }
  const value = ts.isNumericLiteral(node) ? node.text : stringValueOf(node);
  if (value === undefined) return 'helper-dynamic-key';
  if (/[.[]/.test(value)) return 'helper-path';
  return /^\d+$/.test(value) ? 'helper-array-index' : undefined;
}

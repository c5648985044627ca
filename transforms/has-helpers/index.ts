import { definitionOf } from '../../src/analysis/imports/definitions.js';
import { isShownNonNull } from '../../src/analysis/nullness/nullness.js';
import {
  type Flavour,
  flavourOf,
  helperFlavourOf,
  helperSpecifiers,
  replacesHelper,
} from '../../src/analysis/own-checks/helpers.js';
import { loadsInPlace } from '../../src/analysis/own-checks/method-aliases.js';
import { callsBuiltFrom } from '../../src/analysis/own-checks/uses.js';
import { originOf } from '../../src/analysis/scope/origins.js';
import { literalKey, pairOf, unwrap } from '../../src/analysis/syntax/nodes.js';
import { isShownString, stringValueOf } from '../../src/analysis/syntax/strings.js';
import { ts } from '../../src/base/compiler.cjs';
import { identifiersNamed } from '../../src/source/node-index.js';
import { type Source, sourceOf } from '../../src/source/parse.js';
import { swapCallee, toHasOwn } from '../has-own/call.js';
import { trackingOf } from '../has-own/reactivity.js';
import type { HoldReason } from '../reasons.js';
import { type Context, hold, holdUnless, type Outcome } from '../transform.js';

/** The names under which a helper is looked for among the exports of the project's own modules. */
const HELPER_NAMES = ['has', 'hasOwn', 'hasOwnProp'];

export default function hasHelpers({ tree }: Source, context: Context): Outcome[] {
  const named = HELPER_NAMES.flatMap((name) => identifiersNamed(tree, name));
  return callsBuiltFrom([...helperSpecifiers(tree), ...named]).flatMap((call) => {
    const module = originOf(call.expression)?.module;
    if (module === undefined) return [];
    // `paths`, `baseUrl` or a workspace can give a library's name to a module of the project.
    if (context.loadModule(module, sourceOf(call))) return migratePassedOn(call, context) ?? [];
    const flavour = helperFlavourOf(call.expression);
    return flavour ? migrateCall(call, flavour, context) : [];
  });
}

/** A helper that a module of the project exports again, as in `export { has } from 'lodash'`. */
function migratePassedOn(call: ts.CallExpression, context: Context): Outcome | undefined {
  const found = pairOf(call.arguments) && definitionOf(call.expression, context.loadModule);
  const flavour = found?.origin && flavourOf(found.origin);
  if (!found || !flavour) return undefined;
  if (replacesHelper(found.node.getSourceFile())) return hold(call, 'override');
  if (loadsInPlace(call.expression) || !found.isCertain()) return hold(call, 'unresolved-alias');
  return migrateCall(call, flavour, context);
}

function migrateCall(call: ts.CallExpression, flavour: Flavour, context: Context): Outcome {
  if (flavour === 'khas') return hold(call, 'helper-collections');
  if (replacesHelper(call.getSourceFile())) return hold(call, 'override');
  const pair = pairOf(call.arguments);
  if (!pair) return hold(call, 'arity');
  const [object, key] = pair;
  const needsFallback = (): boolean => flavour !== 'exact' && !isShownNonNull(object);
  const reason = flavour === 'exact' ? undefined : keyObstacle(key, flavour);
  // `||` also replaces the empty string, whose one key is `length`.
  const usesOr = !context.supports('nullish') && (literalKey(key) ?? 'length') !== 'length';
  const outcome = toHasOwn(
    {
      node: call,
      // lodash and underscore read the value that they find, so Vue sees its key being deleted.
      obstacles: [flavour === 'exact' ? undefined : trackingOf(object, key, context), reason && { reason }],
      edits: () => swapCallee(call, needsFallback() ? (usesOr ? '||' : '??') : undefined),
      removes: [call.expression],
    },
    context,
  );
  if (outcome.status !== 'rewritten' || usesOr || !needsFallback()) return outcome;
  return holdUnless(context, 'nullish', call) ?? { ...outcome, uses: ['hasOwn', 'nullish'] };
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

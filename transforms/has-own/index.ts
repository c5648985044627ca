import type { ts } from 'ts-morph';
import { identifiersNamed, mentionsOf } from '../../src/analysis/node-index.js';
import { METHOD } from '../../src/analysis/overrides.js';
import { legacyCheckOf } from '../../src/analysis/own-checks.js';
import { callsBuiltFrom } from '../../src/analysis/uses.js';
import type { Source } from '../../src/source/parse.js';
import { type Context, hold, type Outcome } from '../transform.js';
import { swapApply, swapCallee, toHasOwn } from './call.js';
import { keySearches } from './key-search.js';
import { methodReplacement } from './method.js';

/** Names that other files' aliases go by; calls through them are reported, never rewritten. */
const ALIAS_NAMES = ['hasOwn', '_hasOwn', '__hasOwn', 'hasOwnProp', '_hasOwnProperty'];

export default function hasOwn({ tree }: Source, context: Context): Outcome[] {
  const aliases = ALIAS_NAMES.flatMap((name) => identifiersNamed(tree, name));
  return [
    ...callsBuiltFrom([...mentionsOf(tree, METHOD), ...aliases]).flatMap(
      (call) => migrateCall(call, context) ?? [],
    ),
    ...keySearches(tree, context).map((replacement) => toHasOwn(replacement, context)),
  ];
}

function migrateCall(call: ts.CallExpression, context: Context): Outcome | undefined {
  const check = legacyCheckOf(call);
  if (typeof check !== 'object') return check && hold(call, check);
  if (check.form === 'method') return toHasOwn(methodReplacement(call, check, context), context);
  const edits = check.form === 'apply' ? () => swapApply(call, check.key) : () => swapCallee(call);
  return toHasOwn({ node: call, edits, removes: [call.expression] }, context);
}

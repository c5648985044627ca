import { definitionOf } from '../../src/analysis/imports/definitions.js';
import {
  flavourOf,
  helperFlavourOf,
  isHelperModule,
  replacesHelper,
} from '../../src/analysis/own-checks/helpers.js';
import { loadsInPlace } from '../../src/analysis/own-checks/method-aliases.js';
import { originOf } from '../../src/analysis/scope/origins.js';
import { lastNameOf, pairOf } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import { indexOf } from '../../src/source/node-index.js';
import { type Source, sourceOf } from '../../src/source/parse.js';
import { type Context, hold, type Hold, type Outcome } from '../transform.js';
import type { Use } from './call.js';
import { migrateByName } from './last-use.js';

/** The names under which a helper is looked for among the exports of the project's own modules. */
const HELPER_NAMES = ['has', 'hasOwn', 'hasOwnProp'];

export default function hasHelpers({ tree }: Source, context: Context): Outcome[] {
  const calls = indexOf(tree).calls.filter(ts.isCallExpression);
  const found = calls.flatMap((call) => useAt(call, context) ?? []);
  const uses = found.filter((use) => 'call' in use);
  return [...found.filter((use) => 'status' in use), ...migrateByName(uses, context)];
}

function useAt(call: ts.CallExpression, context: Context): Use | Hold | undefined {
  const { module, path = [] } = originOf(call.expression) ?? {};
  const isNamed = [...path, lastNameOf(call.expression)].some((name) => HELPER_NAMES.includes(name));
  if (module === undefined || !(isNamed || isHelperModule(module))) return undefined;
  // `paths`, `baseUrl` or a workspace can give a library's name to a module of the project.
  if (!context.loadModule(module, sourceOf(call))) {
    const flavour = helperFlavourOf(call.expression);
    return flavour && { call, flavour };
  }
  // A module of the project may export a helper again, as in `export { has } from 'lodash'`.
  const found = pairOf(call.arguments) && definitionOf(call.expression, context.loadModule);
  const flavour = found?.origin && flavourOf(found.origin);
  if (!found || !flavour) return undefined;
  if (replacesHelper(found.node.getSourceFile())) return hold(call, 'override');
  return loadsInPlace(call.expression) || !found.isCertain()
    ? hold(call, 'unresolved-alias')
    : { call, flavour };
}

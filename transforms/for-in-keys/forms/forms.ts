import { isNullableInFlow } from '../../../src/analysis/flowtype/objections.js';
import { isShownNonNull } from '../../../src/analysis/nullness/nullness.js';
import { unwrap, withWrappers } from '../../../src/analysis/syntax/nodes.js';
import { append } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Fallback } from '../../../src/editing/layout/operands.js';
import type { Edit } from '../../../src/editing/text/edit.js';
import type { Source } from '../../../src/source/parse.js';
import { editionOf } from '../../../src/targets/precedent/editions.js';
import { type Feature, FEATURES } from '../../../src/targets/features.js';
import type { Difference } from '../../reasons.js';
import { type Context, hold, type Hold, isUnchecked, type Rewrite } from '../../transform.js';
import { commentsOnGuard } from '../guard/guard-comments.js';
import { type GuardedLoop, keyUsesIn } from '../guard/guard.js';
import { removeGuard } from '../guard/unguard.js';
import { countingsOf } from './counting.js';
import { valueLoopOf } from './entries.js';
import { type Header, rewriteHeader } from './header.js';
import { printCounting } from './print-counting.js';

/** The names that loops of this pass give their values, by scope, which later loops must not hide or repeat. */
export type ValueNames = Map<ts.Node, string[]>;

/** New code for a loop, before it is known whether its object gets a fallback. */
interface Form {
  message: string;
  features: Feature[];
  differences?: Difference[];
  editsWith: (fallback: Fallback | undefined) => Edit[] | undefined;
}

/** The nicest form, which falls back on the next whenever the engine refuses one. */
export function rewriteOf(
  source: Source,
  site: GuardedLoop,
  context: Context,
  { differences, valueNames }: { differences: Difference[]; valueNames: ValueNames },
): Rewrite | Hold {
  const forms = formsOf(source, site, context, { isHazardous: differences.length > 0, valueNames });
  if (forms.length === 0) return hold(site.loop, 'elaborate-cast');
  const needed = fallbackFor(source, site, context);
  // Where the bare form does not compile, the engine refuses it and comes to the fallback.
  const mayBeBare =
    needed &&
    context.allows('missing-object') &&
    !isNullableInFlow(site.object) &&
    !isUnchecked(source, context);
  const spentComments = commentsOnGuard(source, site);
  const rewriteWith = (form: Form, fallback: Fallback | undefined): Rewrite | [] => {
    const edits = form.editsWith(fallback);
    const all = [
      ...differences,
      ...(form.differences ?? []),
      ...(needed && !fallback ? ['missing-object' as const] : []),
    ];
    if (!edits) return [];
    return {
      status: 'rewritten',
      sites: [
        { node: site.loop, message: form.message, differences: all, hasFallback: !!fallback && !mayBeBare },
      ],
      edits,
      uses: fallback === '??' ? [...form.features, 'nullish'] : form.features,
      removes: [site.check.expression],
      spentComments,
    };
  };
  return forms
    .flatMap((form) =>
      (mayBeBare ? [undefined, needed] : [needed]).flatMap((fallback) => rewriteWith(form, fallback)),
    )
    .reduceRight((next, first) => ({ ...first, retry: () => [next] }));
}

function formsOf(
  source: Source,
  site: GuardedLoop,
  context: Context,
  { isHazardous, valueNames }: { isHazardous: boolean; valueNames: ValueNames },
): Form[] {
  const { loop } = site;
  const guardEdits = removeGuard(source, site);
  const loopOver = (method: Header['method'], bodyEdits: Edit[], cast?: string): Form => ({
    message: `Loop over Object.${method}.`,
    features: method === 'keys' ? ['es2015', 'keys'] : ['es2015', 'entries'],
    editsWith: (fallback) => [...rewriteHeader(source, loop, { method, cast, fallback }), ...bodyEdits],
  });
  const countings = countingsOf(site).map((counting): Form => ({
    message: 'Count the keys with Object.keys.',
    // Code that must stay ES5 may run on engines that lack even Object.keys.
    features: ['es2015', 'keys'],
    editsWith: (fallback) => printCounting(source, site, counting, fallback),
  }));
  const narrow = context.types?.narrowKeyType(loop);
  const isTaken = (name: string): boolean =>
    !!ts.findAncestor(loop, (outer) => !!valueNames.get(outer)?.includes(name));
  const possible =
    context.entries && !narrow && context.supports('entries')
      ? valueLoopOf(source, site, guardEdits, isTaken)
      : undefined;
  const isStale = isHazardous || possible?.mayBeStale;
  const values = !isStale || context.allows('stale-values') ? possible : undefined;
  if (values) append(valueNames, values.scope, values.name);
  return [
    ...countings,
    ...(values
      ? [{ ...loopOver(values.method, values.edits), differences: isStale ? ['stale-values' as const] : [] }]
      : []),
    ...castsFor(site, narrow).map((cast) => loopOver('keys', guardEdits, cast)),
  ];
}

/** `for...in` over null does nothing, while `Object.keys(null)` throws. */
function fallbackFor(source: Source, { loop, object }: GuardedLoop, context: Context): Fallback | undefined {
  if (unwrap(loop.expression) !== object || isShownNonNull(object)) return undefined;
  const isKnownToParse = !context.isTargetAssumed() || editionOf(source) >= FEATURES.nullish.year;
  return isKnownToParse && context.supports('nullish') ? '??' : '||';
}

/** `K`, `keyof T` and `Extract<keyof T, string>`. Nobody would type more, and linters refuse some of it. */
const PLAIN_TYPE = /^(?:Extract<|\()?(?:keyof )?(?:typeof )?[\w$.]+(?:, string>|\))?$/;

/** The casts to try, in order. Undefined stands for none. */
function castsFor(site: GuardedLoop, keyType: string | undefined): (string | undefined)[] {
  if (!keyType) return [undefined];
  if (!PLAIN_TYPE.test(keyType)) return usesKeyType(site) ? [] : [undefined];
  return usesKeyType(site) ? [keyType, undefined] : [undefined, keyType];
}

/** A key's type can widen without an error in this file, and still weaken an index or what the function gives back. */
function usesKeyType(site: GuardedLoop): boolean {
  return keyUsesIn(site).some((use) => {
    const { parent } = withWrappers(use);
    return (
      ts.isElementAccessExpression(parent) || ts.isReturnStatement(parent) || ts.isYieldExpression(parent)
    );
  });
}

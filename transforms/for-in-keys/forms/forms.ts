import { isShownNonNull } from '../../../src/analysis/nullness/nullness.js';
import { isBinary, unwrap, withWrappers } from '../../../src/analysis/syntax/nodes.js';
import { append, memoize } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import type { Fallback } from '../../../src/editing/layout/operands.js';
import type { Edit } from '../../../src/editing/text/edit.js';
import { indexOf } from '../../../src/source/node-index.js';
import type { Source } from '../../../src/source/parse.js';
import type { Feature } from '../../../src/targets/features.js';
import type { Difference } from '../../reasons.js';
import type { Context, Rewrite } from '../../transform.js';
import { type GuardedLoop, keyUsesIn } from '../guard/guard.js';
import { removeGuard } from '../guard/unguard.js';
import { countingsOf } from './counting.js';
import { valueLoopOf } from './entries.js';
import { type Header, rewriteHeader } from './header.js';
import { printCounting } from './print-counting.js';

/** The names that loops of this pass give their values, by scope, which later loops must not hide or repeat. */
export type ValueNames = Map<ts.Node, string[]>;

/** The nicest form, which falls back on the next whenever the engine refuses one. */
export function rewriteOf(
  source: Source,
  site: GuardedLoop,
  context: Context,
  { difference, valueNames }: { difference?: Difference; valueNames: ValueNames },
): Rewrite {
  const { loop, naming } = site;
  const fallback = fallbackFor(source, site, context);
  const form = (message: string, edits: Edit[], features: Feature[]): Rewrite => ({
    status: 'rewritten',
    sites: [{ node: loop, message, difference }],
    edits,
    uses: fallback === '??' ? [...features, 'nullish'] : features,
    removes: naming,
  });
  const guardEdits = removeGuard(source, site);
  const loopOver = (method: Header['method'], bodyEdits: Edit[], cast?: string): Rewrite =>
    form(
      `Loop over Object.${method}.`,
      [...rewriteHeader(source, loop, { method, cast, fallback }), ...bodyEdits],
      method === 'keys' ? ['es2015', 'keys'] : ['es2015', 'entries'],
    );

  const countings = countingsOf(site)
    .map((counting) => printCounting(source, site, counting, fallback))
    .flatMap((edits) => (edits ? [form('Count the keys with Object.keys.', edits, ['keys'])] : []));
  const { narrow, others = [] } = context.types?.keyTypes(loop) ?? {};
  const isTaken = (name: string): boolean =>
    !!ts.findAncestor(loop, (outer) => !!valueNames.get(outer)?.includes(name));
  const values =
    context.entries && !narrow && !difference && context.supports('entries')
      ? valueLoopOf(source, site, guardEdits, isTaken)
      : undefined;
  if (values) append(valueNames, values.scope, values.name);
  const casts = !narrow ? [undefined] : usesKeyType(site) ? [narrow, undefined] : [undefined, narrow];
  return [
    ...countings,
    ...(values ? [loopOver(values.method, values.edits)] : []),
    ...[...casts, ...others].map((cast) => loopOver('keys', guardEdits, cast)),
  ].reduceRight((next, first) => ({ ...first, retry: () => [next] }));
}

/** `for...in` over null does nothing, while `Object.keys(null)` throws. */
function fallbackFor(source: Source, { loop, object }: GuardedLoop, context: Context): Fallback | undefined {
  if (unwrap(loop.expression) !== object || isShownNonNull(object)) return undefined;
  const isKnownToParse = !context.isTargetAssumed() || usesNullishSyntax(source.tree);
  return isKnownToParse && context.supports('nullish') ? '??' : '||';
}

const usesNullishSyntax = memoize((tree: ts.SourceFile): boolean => {
  const { binaries, optionalMarks } = indexOf(tree);
  return (
    optionalMarks.length > 0 || binaries.some((node) => isBinary(node, ts.SyntaxKind.QuestionQuestionToken))
  );
});

/** A key's type can widen without an error in this file, and still weaken an index or what the function gives back. */
function usesKeyType(site: GuardedLoop): boolean {
  return keyUsesIn(site).some((use) => {
    const { parent } = withWrappers(use);
    return (
      ts.isElementAccessExpression(parent) || ts.isReturnStatement(parent) || ts.isYieldExpression(parent)
    );
  });
}

import {
  isUndefined,
  NULL,
  NULLISH,
  requirementsOf,
  UNDEFINED,
} from '../../src/analysis/syntax/conditions.js';
import { isBinary, withWrappers } from '../../src/analysis/syntax/nodes.js';
import { ts } from '../../src/base/compiler.cjs';
import { indexOf } from '../../src/source/node-index.js';
import type { Source } from '../../src/source/parse.js';
import { type Context, type Hold, holdFor, type Outcome } from '../transform.js';
import { toNullish } from './null-checks.js';
import { readChoice } from './reading/choice.js';
import type { ElementForm, Form } from './reading/form.js';
import { decide, excludedBy, type Reading, valueOf } from './reading/reading.js';

/**
 * Adds the tests for undefined alone, or for null alone, that no exact form fits. `??` would replace both values.
 * `exact` is what became of the other forms, and `later` the defaults among those that have a statement of their own.
 */
export function withOneSidedChecks(
  source: Source,
  exact: readonly Outcome[],
  later: readonly (Form | ElementForm)[],
  context: Context,
): Outcome[] {
  const outcomes = new Set(exact);
  const byNode = new Map(
    exact.flatMap((outcome) =>
      ('sites' in outcome ? outcome.sites : [outcome]).map(({ node }) => [node, outcome] as const),
    ),
  );
  const absorbed = new Set<ts.Node | undefined>(
    later
      .filter((form) => byNode.has('element' in form ? form.element : form.declaration))
      .map(({ statement }) => statement),
  );
  for (const node of indexOf(source.tree).conditionals) {
    const owner = ownerOf(node);
    const rival = byNode.get(node) ?? byNode.get(owner);
    // An exact form that is held for good keeps its reason, and gains this way out.
    const stuck = rival?.status === 'held' && rival.liftedBy.length === 0 ? rival : undefined;
    const outcome =
      rival !== stuck || absorbed.has(owner) ? undefined : outcomeOf(source, node, stuck, context);
    if (outcome && stuck) outcomes.delete(stuck);
    if (outcome) outcomes.add(outcome);
  }
  return [...outcomes];
}

/** The declaration or the assigning statement that a value is all of. */
function ownerOf(value: ts.Expression): ts.Node {
  const { parent } = withWrappers(value);
  return isBinary(parent, ts.SyntaxKind.EqualsToken) ? withWrappers(parent).parent : parent;
}

function outcomeOf(
  source: Source,
  node: ts.ConditionalExpression,
  stuck: Hold | undefined,
  context: Context,
): Outcome | undefined {
  const reading = read(node, true) ?? read(node, false);
  const site = stuck?.node ?? node;
  const outcome = reading && toNullish(source, node, reading, context, site);
  // Where `??` does not fit either, there is nothing to offer.
  if (!outcome || (outcome.status === 'held' && outcome.liftedBy.length === 0)) return undefined;
  const held = holdFor(site, [{ reason: 'one-sided-check' }], context);
  if (held) return { ...held, ...stuck, liftedBy: held.liftedBy };
  if (outcome.status === 'rewritten')
    for (const each of outcome.sites) each.differences = ['one-sided-check', ...(each.differences ?? [])];
  return outcome;
}

/** Reads the test as if it were for both values. `keeps` is how it comes out when the value is kept. */
function read(
  { condition, whenTrue, whenFalse }: ts.ConditionalExpression,
  keeps: boolean,
): Reading | undefined {
  const [chosen, otherwise] = keeps ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
  const choice = readChoice(requirementsOf(condition, keeps), chosen);
  if (!choice || choice.isPresence) return undefined;
  const ofValue = choice.tests.filter(({ depth }) => depth === 0);
  const excludes = excludedBy(ofValue);
  if (excludes !== NULL && (excludes !== UNDEFINED || isUndefined(otherwise))) return undefined;
  const tests = [...choice.tests, { ...ofValue[0]!, excludes: NULLISH }];
  return decide({ ...choice, tests }, valueOf(otherwise));
}

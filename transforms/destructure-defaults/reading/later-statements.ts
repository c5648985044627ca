import { bindingOf } from '../../../src/analysis/scope/bindings.js';
import { FALSY, NULLISH } from '../../../src/analysis/syntax/conditions.js';
import {
  declarationKind,
  isAccess,
  siblingsOf,
  skipParentheses,
} from '../../../src/analysis/syntax/nodes.js';
import { countLeading } from '../../../src/base/collections.js';
import { ts } from '../../../src/base/compiler.cjs';
import { canRunEarlier, isPlain, type Move } from '../rules/order.js';
import { type Defaulting, defaultingOf, type Override, overrideOf } from './defaultings.js';
import type { ElementForm, Form } from './form.js';
import { decide, readingOf, valueOf } from './reading.js';

/** How many characters back a statement's declaration is looked for; it keeps long files linear. */
const MAX_DISTANCE = 4000;

type Slot = ts.VariableDeclaration | ts.BindingElement;

/** Where a statement's variable was declared, and what stands between the two. */
type Lead = Pick<Move, 'crossed' | 'crossedVariables'> & { slot: Slot };

/** Reads a statement that settles the default of a variable declared just before it. */
export function readLaterStatement(statement: ts.Statement): Form | ElementForm | undefined {
  const update = updateOf(statement);
  const lead = update && leadOf(statement, update.name);
  if (!lead) return undefined;
  const form =
    'choice' in update
      ? overriddenForm(lead.slot, statement, update)
      : defaultedForm(lead.slot, statement, update);
  if (!form || canRunEarlier({ ...lead, variable: update.name, moved: codeOf(update) })) return form;
  return form.obstacle === 'falsy-default' ? undefined : { ...form, obstacle: 'evaluation-order' };
}

function updateOf(statement: ts.Statement): Defaulting | Override | undefined {
  return defaultingOf(statement) ?? overrideOf(statement);
}

/** What a statement evaluates, besides its own variable. */
function codeOf(update: Defaulting | Override): ts.Expression[] {
  const read = 'choice' in update ? [update.choice.result] : [];
  return update.value ? [...read, update.value] : read;
}

/** `let n = 5` before an override, or `let n` before one with an `else`. */
function overriddenForm(slot: Slot, statement: ts.Statement, { choice, value }: Override): Form | undefined {
  if (!ts.isVariableDeclaration(slot) || !!slot.initializer === !!value) return undefined;
  const reading = decide(choice, valueOf((value ?? slot.initializer)!));
  if (!reading?.value) return undefined;
  const form = { ...reading, declaration: slot, statement };
  if (!slot.initializer || isPlain(slot.initializer)) return form;
  // A finding names one difference, so a form that would have two stays as it is.
  if (reading.obstacle === 'falsy-default') return undefined;
  return { ...form, obstacle: reading.obstacle ? 'evaluation-order' : 'eager-default' };
}

/** `let n = o.n` or `let { n } = o` before a default. */
function defaultedForm(
  slot: Slot,
  statement: ts.Statement,
  { value, excludes }: Defaulting,
): Form | ElementForm | undefined {
  if (ts.isVariableDeclaration(slot)) {
    const read = slot.initializer && skipParentheses(slot.initializer);
    if (!read || !isAccess(read)) return undefined;
    return {
      ...readingOf([{ subject: read, depth: 0, excludes }], valueOf(value)),
      declaration: slot,
      statement,
    };
  }
  if (slot.initializer || slot.dotDotDotToken || !ts.isObjectBindingPattern(slot.parent)) return undefined;
  const obstacle = excludes === FALSY ? 'falsy-default' : undefined;
  return { element: slot, statement, value: valueOf(value), replacesNull: excludes === NULLISH, obstacle };
}

/** Looks back across other such statements, and then across declarations. */
function leadOf(statement: ts.Statement, variable: ts.Identifier): Lead | undefined {
  const { list, index } = siblingsOf(statement) ?? {};
  if (!list || index === undefined) return undefined;
  const horizon = statement.getStart() - MAX_DISTANCE;
  const earlier = list.slice(
    countLeading(list, (node) => node.getStart() < horizon),
    index,
  );
  const end = earlier.findLastIndex((node) => !updateOf(node)) + 1;
  const start = earlier.slice(0, end).findLastIndex((node) => !ts.isVariableStatement(node)) + 1;
  const slots = (earlier.slice(start, end) as ts.VariableStatement[])
    .flatMap((node) => node.declarationList.declarations)
    .flatMap(slotsOf);
  const binding = bindingOf(variable);
  const position = slots.findLastIndex(({ name }) => ts.isIdentifier(name) && bindingOf(name) === binding);
  const slot = slots[position];
  if (!slot || !isAssignable(slot)) return undefined;
  const laterSlots = slots.slice(position + 1);
  const statements = earlier.slice(end).map((node) => updateOf(node)!);
  // Only the first statement that sets a variable can be its default.
  if (statements.some(({ name }) => bindingOf(name) === binding)) return undefined;
  return {
    slot,
    crossed: [...laterSlots, ...statements.flatMap((update) => [update.name, ...codeOf(update)])],
    crossedVariables: [...laterSlots, ...statements].map(({ name }) => name).filter(ts.isIdentifier),
  };
}

function isAssignable(slot: Slot): boolean {
  return ['let', 'var'].includes(declarationKind(ts.findAncestor(slot, ts.isVariableDeclarationList)!));
}

/** In the order of evaluation: a pattern's source comes before its elements. */
function slotsOf(slot: Slot): Slot[] {
  return ts.isIdentifier(slot.name)
    ? [slot]
    : [slot, ...[...slot.name.elements].filter(ts.isBindingElement).flatMap(slotsOf)];
}

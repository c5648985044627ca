import {
  bindingOf,
  isConstant,
  isVariableName,
  isWriteTarget,
} from '../../../src/analysis/scope/bindings.js';
import {
  contains,
  declarationKind,
  functionOf,
  rangeOf,
  withWrappers,
} from '../../../src/analysis/syntax/nodes.js';
import { isSameExpression } from '../../../src/analysis/syntax/references.js';
import { ts } from '../../../src/base/compiler.cjs';
import { isSpared } from '../../../src/editing/comments/spared.js';
import { removeStatements } from '../../../src/editing/layout/removal.js';
import { type Edit, type Piece, replace } from '../../../src/editing/text/edit.js';
import { identifiersNamed, within } from '../../../src/source/node-index.js';
import type { Source } from '../../../src/source/parse.js';
import { covers, overlapping } from '../../../src/source/range.js';
import { type GuardedLoop, guardedStatements, keyUsesIn } from '../guard/guard.js';
import { needsLoopToDeclare } from '../hazards/key-reads.js';
import { isReadEachTurn, valuesMayChange } from '../hazards/value-changes.js';
import { freeNameForValue } from './value-name.js';

export interface ValueLoop {
  method: 'entries' | 'values';
  name: string;
  /** Where the value's variable can be seen. */
  scope: ts.Node;
  /** Whether it could show that all values are read before the first turn. */
  mayBeStale: boolean;
  /** The guard's edits, with those that move the value into the header. */
  edits: Edit[];
}

/** `const value = object[key];`, whose variable the header can take over. */
interface Naming {
  statement: ts.VariableStatement;
  name: ts.Identifier;
}

/** For a loop that reads `object[key]`. */
export function valueLoopOf(
  source: Source,
  site: GuardedLoop,
  guardEdits: Edit[],
  isTaken: (name: string) => boolean,
): ValueLoop | undefined {
  const { loop, key } = site;
  const uses = keyUsesIn(site);
  const isReassigned = within(bindingOf(key).writes, loop.statement).length > 0;
  const reads = uses.flatMap((use) => lookupBy(use, site) ?? []);
  if (reads.length === 0 || isReassigned || !reads.every((read) => isPlainRead(source, read, loop)))
    return undefined;
  const header = loop.initializer;
  const keyKind = ts.isVariableDeclarationList(header) ? declarationKind(header) : undefined;
  const isDeclaredForOthers = keyKind === 'var' && needsLoopToDeclare(bindingOf(key));
  const method = uses.length > reads.length || isDeclaredForOthers ? 'entries' : 'values';
  if (method === 'entries' && !keyKind) return undefined;

  const naming = namingAmong(source, reads, site);
  // Any other `const row = o[k]` would be left as a mere second name.
  if (
    reads
      .slice(naming ? 1 : 0)
      .some(({ parent }) => ts.isVariableDeclaration(parent) && ts.isIdentifier(parent.name))
  )
    return undefined;
  const kind = kindFor(method === 'entries' ? keyKind : undefined, naming);
  const name = naming?.name.text ?? freeNameForValue(site, isTaken, kind === 'var');
  if (!kind || !name) return undefined;
  const value: Piece = naming ? rangeOf(naming.name) : name;
  const replaced = reads.filter((read) => !naming || !contains(naming.statement, read));
  const bodyEdits = naming ? withoutStatement(source, naming.statement, site, guardEdits) : guardEdits;
  return {
    method,
    name,
    mayBeStale: !isReadEachTurn(site, reads[0]!) || valuesMayChange(site, reads.at(-1)!),
    scope: kind === 'var' ? functionOf(loop) : loop,
    edits: [
      replace(
        header.getStart(),
        header.end,
        `${kind} `,
        ...(method === 'values' ? [value] : ['[', rangeOf(key), ', ', value, ']']),
      ),
      ...bodyEdits.filter(
        (edit) => !replaced.some((read) => covers(rangeOf(read), edit) && edit.start < edit.end),
      ),
      ...replaced.map((read) => replace(read.getStart(), read.end, name)),
    ],
  };
}

/** One keyword must serve both variables: `var` has another scope than the rest, and linters want no idle `let`. */
function kindFor(keyKind: string | undefined, naming: Naming | undefined): string | undefined {
  if (!naming) return keyKind === 'var' ? 'var' : 'const';
  const valueKind = declarationKind(naming.statement.declarationList);
  if (!keyKind || keyKind === valueKind) return valueKind;
  return keyKind !== 'var' && valueKind !== 'var' && isConstant(bindingOf(naming.name)) ? 'const' : undefined;
}

function lookupBy(use: ts.Identifier, { object }: GuardedLoop): ts.ElementAccessExpression | undefined {
  const { parent } = use;
  const isKey = ts.isElementAccessExpression(parent) && parent.argumentExpression === use;
  return isKey && isSameExpression(parent.expression, object) ? parent : undefined;
}

/** A call would lose its `this`, and a closure may read later. */
function isPlainRead(source: Source, read: ts.ElementAccessExpression, loop: ts.ForInStatement): boolean {
  const node = withWrappers(read);
  const { parent } = node;
  const isCallee =
    (ts.isCallExpression(parent) && parent.expression === node) || ts.isTaggedTemplateExpression(parent);
  const isChanged = isWriteTarget(read) || ts.isDeleteExpression(parent);
  return !isCallee && !isChanged && functionOf(read) === functionOf(loop) && !isSpared(source, read.end - 1);
}

function namingAmong(
  source: Source,
  reads: ts.ElementAccessExpression[],
  site: GuardedLoop,
): Naming | undefined {
  const { loop } = site;
  const declaration = reads[0]!.parent;
  if (!ts.isVariableDeclaration(declaration) || !ts.isIdentifier(declaration.name) || declaration.type)
    return undefined;
  const { name } = declaration;
  const statement = guardedStatements(site)
    ?.filter(ts.isVariableStatement)
    .find((each) => contains(each, declaration));
  if (!statement || statement.declarationList.declarations.length > 1 || !ts.isBlock(statement.parent))
    return undefined;
  if (guardedStatements(site)!.length === 1) return undefined;
  const kind = declarationKind(statement.declarationList);
  const variable = bindingOf(name);
  const mentions = within(identifiersNamed(source.tree, name.text), loop).filter(isVariableName);
  const isOnlyOfItsName =
    name.text !== 'Object' && mentions[0] === name && mentions.every((each) => bindingOf(each) === variable);
  // A `var` keeps its value after a turn that ends before the declaration.
  const isSetEachTurn = kind !== 'var' || statement === guardedStatements(site)![0];
  const staysTheValue = reads.length === 1 || isConstant(variable);
  const isPlain = kind !== 'using' && overlapping(source.hidden, rangeOf(statement)).length === 0;
  return isOnlyOfItsName && isSetEachTurn && staysTheValue && isPlain ? { statement, name } : undefined;
}

/** Adds the removal of a statement to edits that may have dedented its lines or removed the guard before it. */
function withoutStatement(
  source: Source,
  statement: ts.Statement,
  { guard, wraps }: GuardedLoop,
  guardEdits: Edit[],
): Edit[] {
  if (!wraps) return removeStatements(source, [guard, statement]);
  const [removal] = removeStatements(source, [statement]) as [Edit];
  const kept = guardEdits.filter((edit) => !covers(removal, edit));
  const previous = kept.findLast(({ start }) => start <= removal.start);
  const next = kept.find(({ start }) => start > removal.start);
  const start = Math.max(removal.start, previous?.end ?? 0);
  const end = Math.min(removal.end, next?.start ?? Infinity);
  return [...kept, { ...removal, start, end }];
}

import { type Binding, bindingOf, isWriteTarget } from '../../analysis/scope/bindings.js';
import { isDeclarationName } from '../../analysis/scope/scopes.js';
import { hiddenWords, isExportedBinding, mayBeGlobal } from '../../analysis/scope/visibility.js';
import { contains, isBinary, withWrappers } from '../../analysis/syntax/nodes.js';
import { append, countLeading, memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { identifiersNamed, indexOf, isAssignment, isIncrement } from '../../source/node-index.js';
import type { Source } from '../../source/parse.js';
import { holding } from '../../source/range.js';
import { droppedBy, textOf } from '../comments/comments.js';
import type { Revision } from '../text/revision.js';

/** A variable that is still declared and no longer used. */
export interface Orphan {
  name: string;
  /** The old offsets of the uses that went. */
  uses: number[];
}

export function orphansOf(revision: Revision): Orphan[] {
  const { before, after } = revision;
  const droppedUses = new Map<Binding, number[]>();
  for (const range of droppedBy(revision.edits)) {
    for (const { 0: word, index } of textOf(before, range).matchAll(/[\p{ID_Continue}$]+/gu)) {
      const use = identifierAt(before, word, range.start + index);
      if (use) append(droppedUses, bindingOf(use), range.start + index);
    }
  }
  return [...droppedUses].flatMap(([binding, uses]) => {
    if (isShared(binding)) return [];
    const { name, declarations } = binding;
    const declared = declarations[0] && successorOf(revision, declarations[0]);
    return declared && isUsed(before, binding) && !isUsed(after, bindingOf(declared)) ? [{ name, uses }] : [];
  });
}

/** The same declaration afterwards: its copy, or else the name as the edit that replaced it wrote it. */
function successorOf(revision: Revision, declaration: ts.Identifier): ts.Identifier | undefined {
  const start = declaration.getStart();
  const offset = revision.newOffset(start);
  if (offset !== undefined) return identifierAt(revision.after, declaration.text, offset);
  return declarationsByOrigin(revision).get(`${holding(revision.edits, start)!.start} ${declaration.text}`);
}

const declarationsByOrigin = memoize((revision: Revision): Map<string, ts.Identifier> => {
  const names = [...indexOf(revision.after.tree).identifiers.values()].flat().filter(isDeclarationName);
  return new Map(names.map((name) => [`${revision.oldOffset(name.getStart())} ${name.text}`, name]));
});

function identifierAt({ tree }: Source, name: string, offset: number): ts.Identifier | undefined {
  const namesakes = identifiersNamed(tree, name);
  const identifier = namesakes[countLeading(namesakes, ({ end }) => end <= offset)];
  return identifier?.getStart() === offset ? identifier : undefined;
}

/** A script's top-level alias or function is there for other scripts too. Its loop keys are not. */
function isShared(binding: Binding): boolean {
  const declaration = binding.declarations[0]?.parent;
  const hasValue = !!declaration && (!ts.isVariableDeclaration(declaration) || !!declaration.initializer);
  return hasValue && mayBeGlobal(binding);
}

/** As linters see it: assigning a variable is no use of it, and neither is a function's call to itself. */
function isUsed(source: Source, binding: Binding): boolean {
  const declaration = binding.declarations[0]?.parent;
  const isRecursion = (use: ts.Node): boolean =>
    !!declaration && ts.isFunctionDeclaration(declaration) && contains(declaration, use);
  return (
    binding.references.some((use) => isRead(use) && !isRecursion(use)) ||
    isExportedBinding(binding) ||
    hiddenWords(source).has(binding.name)
  );
}

function isRead(use: ts.Identifier): boolean {
  if (!isWriteTarget(use)) return true;
  const { parent } = withWrappers(use);
  const updates =
    isIncrement(parent) || (isAssignment(parent) && !isBinary(parent, ts.SyntaxKind.EqualsToken));
  return updates && !ts.isExpressionStatement(parent.parent);
}

import { variablesIn } from '../../analysis/effects/effects.js';
import { type Binding, bindingOf, isConstant } from '../../analysis/scope/bindings.js';
import { originOfDeclaration } from '../../analysis/scope/origins.js';
import { hiddenWords, isNamedElsewhere, mayBeGlobal } from '../../analysis/scope/visibility.js';
import { isDirective, neighbourOf, rangeOf, siblingsOf } from '../../analysis/syntax/nodes.js';
import { ts } from '../../base/compiler.cjs';
import type { Source } from '../../source/parse.js';
import { overlapping } from '../../source/range.js';
import { isSpared } from '../comments/spared.js';

/** The declarations that lose their last use when the given code goes, and those that then lose theirs. */
export function declarationsFreedBy(source: Source, removed: readonly ts.Node[]): Set<ts.Node> {
  const freed = new Set<ts.Node>();
  const usesLeft = new Map<Binding, number>();
  const released = new Set(removed.flatMap(variablesIn));
  for (const use of released) {
    const binding = bindingOf(use);
    if (binding.declarations.includes(use)) continue;
    const left = (usesLeft.get(binding) ?? binding.references.length) - 1;
    usesLeft.set(binding, left);
    if (left > 0 || !isRemovable(source, binding)) continue;
    let declaration = binding.declarations[0]!.parent;
    freed.add(declaration);
    while (
      ts.isBindingElement(declaration) &&
      declaration.parent.elements.every((element) => freed.has(element))
    ) {
      declaration = declaration.parent.parent;
      freed.add(declaration);
    }
    if (!ts.isImportClause(declaration)) for (const name of variablesIn(declaration)) released.add(name);
  }
  return freed;
}

function isRemovable(source: Source, binding: Binding): boolean {
  if (!isConstant(binding) || isNamedElsewhere(binding) || hiddenWords(source).has(binding.name))
    return false;
  const declaration = binding.declarations[0]!.parent;
  if (mayBeGlobal(binding) || isSpared(source, declaration.end - 1)) return false;
  const statement = ts.findAncestor(declaration, ts.isStatement)!;
  if (!siblingsOf(statement) || isBeforeDirective(statement)) return false;
  if (overlapping(source.hidden, rangeOf(statement)).length > 0) return false;
  if (
    ts.isBindingElement(declaration) &&
    declaration.parent.elements.some((item) => ts.isBindingElement(item) && item.dotDotDotToken)
  ) {
    return false;
  }
  // An alias or a wrapper, such as `call.bind(hasOwnProperty)`, or else an import.
  if (ts.isVariableDeclaration(declaration))
    return !!declaration.initializer && ts.isVariableStatement(statement);
  return ts.isFunctionDeclaration(declaration) || !!originOfDeclaration(declaration);
}

/** A string that follows would become a directive such as `'use strict'` once the statement is gone. */
function isBeforeDirective(statement: ts.Statement): boolean {
  const next = neighbourOf(statement, 1);
  return !!next && isDirective(next);
}

import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { extensionOf, isMarkup } from '../../source/file-kind.js';
import { identifiersNamed, within } from '../../source/node-index.js';
import { type Source, sourceOf } from '../../source/parse.js';
import { callOf, isAccess, isExported } from '../syntax/nodes.js';
import { type Binding, bindingOf, isVariableName } from './bindings.js';

/** Whether code that the tree does not show can name the variable: importers, markup, or `eval`. */
export function isNamedElsewhere(binding: Binding): boolean {
  const mention = binding.declarations[0] ?? binding.references[0]!;
  const source = sourceOf(mention);
  const scope = binding.scope ?? source.tree;
  if (isExportedBinding(binding) || within(evalCalls(source.tree), scope).length > 0) return true;
  return scope === source.tree && isMarkup(source.kind) && hiddenWords(source).has(binding.name);
}

export const isExportedBinding = memoize(
  ({ declarations, references }: Binding): boolean =>
    references.some(({ parent }) => ts.isExportSpecifier(parent)) ||
    declarations.some((name) => isExported(ts.findAncestor(name, ownsModifiers) ?? name)),
);

function ownsModifiers(node: ts.Node): boolean {
  return ts.isStatement(node) || ts.isParameter(node);
}

/** A top-level variable of a script, a page or a component may have users in other scripts. */
export function mayBeGlobal({ scope }: Binding, isModulePackage: boolean): boolean {
  if (!scope) return true;
  if (!ts.isSourceFile(scope)) return false;
  const source = sourceOf(scope);
  if (isMarkup(source.kind)) return source.kind === 'html';
  return !isAlwaysModule(source, isModulePackage) && !ts.isExternalModule(scope) && !isCommonJs(scope);
}

/** Whether the file is a module even with no import or export in it. */
export function isAlwaysModule(source: Source, isModulePackage: boolean): boolean {
  return isModulePackage || isMarkup(source.kind) || /^\.[cm]/.test(extensionOf(source.path));
}

/** A file that tests `typeof module` expects to run as a plain script too. */
const isCommonJs = memoize((tree: ts.SourceFile): boolean => {
  const uses = ['require', 'module', 'exports']
    .flatMap((name) => identifiersNamed(tree, name))
    .filter((name) => isVariableName(name) && bindingOf(name).declarations.length === 0);
  const isModuleUse = (name: ts.Identifier): boolean =>
    name.text === 'require' ? callOf(name)?.arguments.length === 1 : isAccess(name.parent);
  return uses.some(isModuleUse) && !uses.some(({ parent }) => ts.isTypeOfExpression(parent));
});

const evalCalls = memoize((tree: ts.SourceFile): ts.Identifier[] =>
  identifiersNamed(tree, 'eval').filter((name) => callOf(name) !== undefined),
);

/** The words in a file's markup or Flow annotations. */
export const hiddenWords = memoize(({ text, hidden }: Source): Set<string> => {
  const words = hidden.flatMap(
    ({ start, end }) => text.slice(start, end).match(/[\p{ID_Continue}$]+/gu) ?? [],
  );
  // Svelte's `$name` reads the store `name`.
  return new Set(words.flatMap((word) => [word, word.replace(/^\$/, '')]));
});

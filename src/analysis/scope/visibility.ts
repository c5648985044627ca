import { memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { extensionOf, isMarkup } from '../../source/file-kind.js';
import { identifiersNamed, indexOf, within } from '../../source/node-index.js';
import { type Source, sourceOf } from '../../source/parse.js';
import { callOf, declarationKind, functionOf, isAccess, isExported, namesBoundBy } from '../syntax/nodes.js';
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

/** A top-level variable of a script or a page may have users in other scripts. */
export function mayBeGlobal({ scope }: Binding): boolean {
  return !scope || (ts.isSourceFile(scope) && isScript(sourceOf(scope)));
}

/** `"type": "module"` does not count, as a page loads `public/app.js` without asking package.json. */
export function isScript(source: Source): boolean {
  if (isMarkup(source.kind)) return source.kind === 'html';
  return !isAlwaysModule(source) && !ts.isExternalModule(source.tree) && !isCommonJs(source.tree);
}

/** Whether the file's kind decides what it is, with or without an import or export in it. */
export function isAlwaysModule(source: Source): boolean {
  return isMarkup(source.kind) || /^\.[cm]/.test(extensionOf(source.path));
}

/** The names that a file declares at its top level, each led by `const` if it cannot be assigned. */
export function topLevelNames({ tree }: Source): string[] {
  const variables = indexOf(tree)
    .declarationLists.filter(
      (list) => (declarationKind(list) === 'var' ? functionOf(list) : list.parent.parent) === tree,
    )
    .flatMap((list) =>
      list.declarations
        .flatMap(({ name }) => namesBoundBy(name))
        .map(({ text }) => (declarationKind(list) === 'const' ? `const ${text}` : text)),
    );
  return [
    ...variables,
    ...tree.statements.filter(ts.isFunctionDeclaration).map(({ name }) => name?.text ?? ''),
  ];
}

/** A file that tests `typeof module`, or uses it only under a condition, expects to run as a plain script too. */
const isCommonJs = memoize((tree: ts.SourceFile): boolean => {
  const uses = ['require', 'module', 'exports']
    .flatMap((name) => identifiersNamed(tree, name))
    .filter((name) => isVariableName(name) && bindingOf(name).declarations.length === 0);
  const isModuleUse = (name: ts.Identifier): boolean =>
    name.text === 'require' ? callOf(name)?.arguments.length === 1 : isAccess(name.parent);
  const alwaysRuns = (name: ts.Node): boolean =>
    ts.findAncestor(name, ts.isStatement)?.parent === tree && functionOf(name) === tree;
  return (
    uses.some((name) => isModuleUse(name) && alwaysRuns(name)) &&
    !uses.some(({ parent }) => ts.isTypeOfExpression(parent))
  );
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

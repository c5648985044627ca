import { memoize, remember } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { identifiersNamed, mentionsOf } from '../../source/node-index.js';
import { sourceOf } from '../../source/parse.js';
import { propertyChangesIn } from '../effects/mutations.js';
import { alwaysEvaluatedIn } from '../nullness/reads.js';
import { type Binding, isWriteTarget } from '../scope/bindings.js';
import { accessedName, accessKeyedBy, contains, isAccess, withWrappers } from '../syntax/nodes.js';
import type { ModuleLoader, ProjectModule } from './modules.js';

// An ES module's export is a variable. A CommonJS export is a property, which any code can assign.

/**
 * Whether a file sets `module.exports` once and never mentions it again, or else only names members of `exports`. Each
 * assignment must run as the file loads.
 */
export const hasPlainExports = memoize((tree: ts.SourceFile): boolean => {
  const uses = identifiersNamed(tree, 'exports').map((name) => accessKeyedBy(name) ?? name);
  // `exports = module.exports = …` is one assignment.
  if (uses.some(isWriteTarget)) return uses.every((use) => alwaysRuns(use) && contains(uses[0]!.parent, use));
  return uses.every(({ parent }) => accessedName(parent) && (!isWriteTarget(parent) || alwaysRuns(parent)));
});

function alwaysRuns(target: ts.Node): boolean {
  const statement = ts.findAncestor(target, ts.isStatement)!;
  return (
    isWriteTarget(target) &&
    ts.isSourceFile(statement.parent) &&
    alwaysEvaluatedIn(statement).includes(target.parent)
  );
}

/** Whether code may give the object in a variable a member without naming it: by a computed key, or in a call. */
export const mayGainMembers = memoize(({ references }: Binding): boolean =>
  references.map(withWrappers).some((use) => {
    const { parent } = use;
    if (isAccess(parent)) return !accessedName(parent) && isWriteTarget(parent);
    return ts.isCallExpression(parent) && parent.arguments[0] === use;
  }),
);

/** Whether a file of its package may give another value to the member that a node defines. */
export function isExportReplaced(name: string, definition: ts.Node, load: ModuleLoader): boolean {
  const home = sourceOf(definition);
  return (
    ownersGiven(name, home.tree).some((owner) => owner.parent !== definition) ||
    namesReplacedBy(load.packageOf(home))(name)
  );
}

/** A file's own `exports` and `this` are no other module. Any other object may be. */
const namesReplacedBy = memoize((modules: readonly ProjectModule[]) =>
  remember((name: string): boolean =>
    modules.some((module) => {
      const tree = module.mentions(mayGive(name)) && module.source()?.tree;
      return (
        !!tree &&
        ownersGiven(name, tree).some((owner) => !/^(?:this|(?:module\.)?exports)$/.test(owner.getText()))
      );
    }),
  ),
);

/** `o` in `o.name = …`, `delete o.name`, `stub(o, 'name')` and `assign(o, { name })`. */
function ownersGiven(name: string, tree: ts.SourceFile): ts.Expression[] {
  const changed = (propertyChangesIn(tree).byName.get(name) ?? [])
    // `Cache.prototype.has` is a namesake.
    .filter(({ object }) => accessedName(object) !== 'prototype');
  const handedOver = mentionsOf(tree, name).flatMap((mention) => {
    const isMember = ts.isObjectLiteralElement(mention.parent) && mention.parent.name === mention;
    const argument = isMember ? mention.parent.parent : mention;
    const call = argument.parent;
    const isLaterArgument =
      ts.isCallExpression(call) && call.arguments.indexOf(argument as ts.Expression) > 0;
    return isLaterArgument && (isMember || !ts.isIdentifier(mention)) ? [call.arguments[0]!] : [];
  });
  return [...changed.map(({ object }) => object), ...handedOver];
}

/** Any mention of the name but prose and a method's call, as a word as short as `has` is in most files. */
const mayGive = remember((name: string): RegExp => {
  const word = name.replace(/\W/g, '\\$&');
  return new RegExp(`(?<![\\w$])(?!(?<=\\.)${word}\\()${word}(?![\\w$]| [a-z])`);
});

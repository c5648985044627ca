import { memoize, remember } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { identifiersNamed, indexOf, mentionsOf } from '../../source/node-index.js';
import { sourceOf } from '../../source/parse.js';
import { propertyChangesIn } from '../effects/mutations.js';
import { assignedValue, type Binding, isWriteTarget } from '../scope/bindings.js';
import { globalNameOf } from '../scope/origins.js';
import {
  type Access,
  accessedName,
  accessKeyedBy,
  isAccess,
  isBinary,
  literalKey,
  withWrappers,
} from '../syntax/nodes.js';
import type { ModuleLoader, ProjectModule } from './modules.js';

// An ES module's export is a variable. A CommonJS export is a property, which any code can assign.

/** Whether `module.exports` is given a value only once in a file. */
export function hasOneExportsObject(tree: ts.SourceFile): boolean {
  return assignmentsToExports(tree).length === 1;
}

const assignmentsToExports = memoize((tree: ts.SourceFile): ts.Node[] =>
  indexOf(tree).assignments.filter(
    ({ left }) => accessedName(left) === 'exports' && globalNameOf(left) === 'module.exports',
  ),
);

/** Whether `exports.name = …` always runs, and on the object that importers get. */
export function reachesImporters(target: Access): boolean {
  const whole = ts.findAncestor(target.parent.parent, (node) => !isBinary(node, ts.SyntaxKind.EqualsToken))!;
  const isUnconditional = ts.isExpressionStatement(whole) || ts.isVariableDeclaration(whole);
  if (!isUnconditional || !ts.isSourceFile(ts.findAncestor(target, ts.isStatement)!.parent)) return false;
  const isStale = globalNameOf(target.expression) === 'exports';
  return assignmentsToExports(target.getSourceFile()).every(({ pos }) => !isStale && pos < target.pos);
}

/** Whether code may give a file's `exports` a member without naming it. */
export const exportsMayGainMembers = memoize((tree: ts.SourceFile): boolean =>
  identifiersNamed(tree, 'exports').some((name) => mayGainMembers(accessKeyedBy(name) ?? name)),
);

/** The same for the object in a variable. */
export const variableMayGainMembers = memoize(({ references }: Binding): boolean =>
  references.some(mayGainMembers),
);

const ONLY_READS = /^Object\.(?:freeze|seal|keys|values|entries)$/;

function mayGainMembers(mention: ts.Node): boolean {
  const use = withWrappers(mention);
  const { parent } = use;
  if (isAccess(parent))
    return parent.expression === use && accessedName(parent) === undefined && isWriteTarget(parent);
  if (!ts.isCallExpression(parent) || parent.arguments[0] !== use) return false;
  const [, key] = parent.arguments;
  return !(key && literalKey(key) !== undefined) && !ONLY_READS.test(globalNameOf(parent.expression) ?? '');
}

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
    .filter(({ node, object }) => !isPlaceholder(node) && accessedName(object) !== 'prototype');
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

/** Compilers start a module with `exports.a = exports.b = void 0`. */
function isPlaceholder(target: ts.Node): boolean {
  const value = assignedValue(target);
  if (!value || !ts.isBinaryExpression(value)) return !!value && ts.isVoidExpression(value);
  return isPlaceholder(value.left);
}

/** Any mention of the name but prose and a method's call, as a word as short as `has` is in most files. */
const mayGive = remember((name: string): RegExp => {
  const word = name.replace(/\W/g, '\\$&');
  return new RegExp(`(?<![\\w$])(?!(?<=\\.)${word}\\()${word}(?![\\w$]| [a-z])`);
});

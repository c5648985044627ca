import { isBuiltin } from 'node:module';
import { hasOwnEffect, variablesIn } from '../effects/effects.js';
import type { ModuleLoader, ProjectModule } from './modules.js';
import { helperFlavourOf, isHelperModule } from '../own-checks/helpers.js';
import { isUncurriedMethod } from '../own-checks/own-checks.js';
import { bindingOf } from '../scope/bindings.js';
import { globalNameOf, requiredModule } from '../scope/origins.js';
import { hiddenWords } from '../scope/visibility.js';
import { evaluatedIn, functionOf } from '../syntax/nodes.js';
import { ts } from '../../base/compiler.cjs';
import { isMarkup } from '../../source/file-kind.js';
import { indexOf, isAssignment } from '../../source/node-index.js';
import { sourceOf, type Source } from '../../source/parse.js';

/**
 * Whether a file can stop loading a module and nobody can tell. That is so for Node's own modules, JSON, the helper
 * packages, and a file of the project that only defines things and imports nothing else but such modules.
 */
export function isSafeToUnload(specifier: string, importer: Source, load: ModuleLoader): boolean {
  const module = load(specifier, importer);
  if (!module) return isBuiltin(specifier) || isHelperModule(specifier) || specifier.endsWith('.json');
  // The module through which a cycle is entered decides the order in which its members run, so it counts as unsafe.
  if (verdicts.has(module)) return verdicts.get(module)!;
  verdicts.set(module, false);
  const source = module.source();
  const isSafe =
    !!source &&
    !sharesTypes(source.tree) &&
    !evaluatedIn(source.tree).some(acts) &&
    specifiersIn(source.tree).every((next) => isSafeToUnload(next, source, load));
  verdicts.set(module, isSafe);
  return isSafe;
}

const verdicts = new WeakMap<ProjectModule, boolean>();

/** The modules that a file imports, exports from, or requires as it loads. */
function specifiersIn(tree: ts.SourceFile): string[] {
  const loadsAtOnce = ({ parent }: ts.Node): boolean =>
    (ts.isImportDeclaration(parent) && !parent.importClause?.isTypeOnly) ||
    (ts.isExportDeclaration(parent) && !parent.isTypeOnly) ||
    ts.isExternalModuleReference(parent) ||
    (requiredModule(parent) !== undefined && functionOf(parent) === tree);
  return indexOf(tree)
    .literals.filter(ts.isStringLiteralLike)
    .filter(loadsAtOnce)
    .map(({ text }) => text);
}

/** These only count for the compiler while some file imports theirs. */
function sharesTypes({ text }: ts.SourceFile): boolean {
  return /\bdeclare (?:global|module ['"])|<reference /.test(text);
}

const EXPORT = /^(?:module\.)?exports(?:\.[\w$]+)?$/;

/** Whether a node that runs at load time does more than fill in the file's exports. */
function acts(node: ts.Node): boolean {
  // What it reads from these could be different by the time that another file loads it.
  if (ts.isIdentifier(node)) return /^(?:process|console|globalThis|global|window|Date)$/.test(node.text);
  // After `module.exports = require('./base')`, its exports are another module's.
  if (isAssignment(node))
    return !EXPORT.test(node.left.getText()) || requiredModule(node.right) !== undefined;
  if (!ts.isCallExpression(node))
    return hasOwnEffect(node) || ts.isThrowStatement(node) || ts.isDecorator(node);
  if (globalNameOf(node.expression) === 'Object.freeze')
    return !node.arguments.every(ts.isObjectLiteralExpression);
  // An own check does nothing, whether or not it has been rewritten.
  if (isUncurriedMethod(node) || isUncurriedMethod(node.expression) || helperFlavourOf(node.expression))
    return false;
  return hasOwnEffect(node) && requiredModule(node) === undefined;
}

/** Whether an import keeps a name that is used as a value. Compilers drop one that has only types left. */
export function stillLoads(statement: ts.ImportDeclaration, gone: ReadonlySet<ts.Node>): boolean {
  const source = sourceOf(statement);
  const isUsedAsValue = (name: ts.Identifier): boolean =>
    (source.dialect === 'js' && source.hidden.length === 0) ||
    (isMarkup(source.kind) && hiddenWords(source).has(name.text)) ||
    bindingOf(name).references.some(
      (use) => !gone.has(use) && !isInType(use) && !ts.isExportSpecifier(use.parent),
    );
  const names = variablesIn(statement.importClause!);
  return names.some((name) => !gone.has(name.parent) && isUsedAsValue(name));
}

/** The compiler treats `Base` in `class A extends Base` as a type node, although it is used as a value. */
export function isInType(use: ts.Node): boolean {
  const type = ts.findAncestor(use, ts.isTypeNode);
  return !!type && (!ts.isExpressionWithTypeArguments(type) || ts.isPartOfTypeNode(type));
}

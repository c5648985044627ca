import { isBuiltin } from 'node:module';
import { cached, memoize } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isAssignment } from '../../source/node-index.js';
import type { Source } from '../../source/parse.js';
import { isInert } from '../effects/effects.js';
import { isHelperModule } from '../own-checks/helpers.js';
import { isUncurriedMethod } from '../own-checks/own-checks.js';
import { requestsOf } from '../requests.js';
import { bindingOf, constantValue } from '../scope/bindings.js';
import { globalNameOf, requiredModule } from '../scope/origins.js';
import { descendants, functionOf, isAccess, unwrap } from '../syntax/nodes.js';
import { rootOf } from '../syntax/references.js';
import type { ModuleLoader, ProjectModule } from './modules.js';

/** What happens when a module loads. */
interface Loading {
  path?: string;
  imports: ProjectModule[];
  /** The imports that must have finished loading by the time it runs. */
  needs: ProjectModule[];
  /** Whether a statement is there for its effect alone. */
  acts: boolean;
  /** Whether it runs anything that is not known to be harmless, third-party packages included. */
  mayAct: boolean;
  /** Whether it gives types to files that do not import it. */
  sharesTypes: boolean;
}

const summaries = memoize<ModuleLoader, Map<ProjectModule, Loading>>(() => new Map());

function loadingOf(module: ProjectModule, load: ModuleLoader): Loading {
  return cached(summaries(load), module, () => {
    const source = module.source();
    if (!source) return { imports: [], needs: [], acts: true, mayAct: true, sharesTypes: false };
    const requests = requestsOf(source, module.erasesTypeImports());
    const specifiers = requests.map(({ specifier }) => specifier);
    const unquiet = source.tree.statements.filter((statement) => !isQuiet(statement));
    return {
      path: source.path,
      imports: specifiers.flatMap((specifier) => load(specifier, source) ?? []),
      needs: requests.flatMap(
        ({ specifier, isReadAtLoad }) => (isReadAtLoad && load(specifier, source)) || [],
      ),
      acts: !unquiet.every(isDefinition),
      mayAct: unquiet.length > 0 || specifiers.some((item) => !load(item, source) && !isQuietPackage(item)),
      sharesTypes: sharesTypes(source.tree),
    };
  });
}

/** `declare global`, `declare module 'name'` and `/// <reference>` only count while the program holds their file. */
function sharesTypes(tree: ts.SourceFile): boolean {
  const augments = (node: ts.Statement): boolean =>
    ts.isModuleDeclaration(node) &&
    (ts.isStringLiteral(node.name) || !!(node.flags & ts.NodeFlags.GlobalAugmentation));
  const references = [tree.referencedFiles, tree.typeReferenceDirectives, tree.libReferenceDirectives];
  return tree.statements.some(augments) || references.flat().length > 0;
}

function isDefinition(statement: ts.Statement): boolean {
  return ts.isVariableStatement(statement) || ts.isDeclarationStatement(statement);
}

/** Whether a file that no longer needs a module's exports must still load it. */
export function loadingHasEffects(specifier: string, importer: Source, load: ModuleLoader): boolean {
  const module = load(specifier, importer);
  if (!module) return !isQuietPackage(specifier);
  const { acts, path } = loadingOf(module, load);
  // The module through which a cycle is entered decides the order in which its members run.
  if (acts || leadsTo(module, path!, load)) return true;
  const loaded = [module, ...loadedThrough(module, load)];
  if (!module.isDeclaredPure() && loaded.some((item) => loadingOf(item, load).mayAct)) return true;
  return loaded.some((item) => loadingOf(item, load).sharesTypes || dependsOnEntry(item, load));
}

/** Whether a module needs another that loads it in turn, so that it only works if the cycle is entered at the right end. */
function dependsOnEntry(module: ProjectModule, load: ModuleLoader): boolean {
  const { needs, path } = loadingOf(module, load);
  return needs.some((needed) => leadsTo(needed, path!, load));
}

const closures = memoize<ModuleLoader, Map<ProjectModule, Set<string | undefined>>>(() => new Map());

/** Whether loading a module loads a file, at any depth. */
export function leadsTo(module: ProjectModule, file: string, load: ModuleLoader): boolean {
  const paths = (): Set<string | undefined> =>
    new Set([...loadedThrough(module, load)].map((loaded) => loadingOf(loaded, load).path));
  return cached(closures(load), module, paths).has(file);
}

function loadedThrough(module: ProjectModule, load: ModuleLoader): Set<ProjectModule> {
  const reached = new Set(loadingOf(module, load).imports);
  for (const loaded of reached) for (const next of loadingOf(loaded, load).imports) reached.add(next);
  return reached;
}

function isQuietPackage(specifier: string): boolean {
  return isBuiltin(specifier) || isHelperModule(specifier) || specifier.endsWith('.json');
}

/** Whether a statement only defines and exports. What it imports is judged on its own. */
function isQuiet(statement: ts.Statement): boolean {
  if (ts.isVariableStatement(statement))
    return statement.declarationList.declarations.every(
      ({ name, initializer }) => isInert(name) && isQuietValue(initializer),
    );
  if (ts.isExportAssignment(statement) || ts.isExpressionStatement(statement))
    return isQuietValue(statement.expression);
  if (ts.isClassDeclaration(statement)) return isQuietClass(statement);
  return ts.isFunctionDeclaration(statement) || (isInert(statement) && !mayThrow(statement));
}

/** `if (!process.env.KEY) throw …` stops the program that loads it. */
function mayThrow(statement: ts.Statement): boolean {
  return [statement, ...descendants(statement)].some(
    (node) => ts.isThrowStatement(node) && ts.isSourceFile(functionOf(node)),
  );
}

const MAKES_A_VALUE = /^(?:Object\.(?:freeze|seal)|Symbol\.for|(?:Weak)?(?:Map|Set))$/;

function isQuietValue(expression: ts.Expression | undefined): boolean {
  if (!expression) return true;
  const node = unwrap(expression);
  if (ts.isObjectLiteralExpression(node)) return node.properties.every(isQuietMember);
  if (ts.isClassExpression(node)) return isQuietClass(node);
  if (isAssignment(node)) return isOwnProperty(node.left) && isQuietValue(node.right);
  if (ts.isPropertyAccessExpression(node)) return isQuietValue(node.expression);
  if (!ts.isCallOrNewExpression(node)) return isInert(node);
  if (requiredModule(node) !== undefined || isUncurriedMethod(node) || isInert(node)) return true;
  const callee = globalNameOf(node.expression) ?? '';
  const [first, ...rest] = node.arguments ?? [];
  if (!first || !rest.every(isQuietValue)) return false;
  if (callee === 'Object.defineProperty') return isOwnObject(first);
  return MAKES_A_VALUE.test(callee) && isNewValue(first) && isQuietValue(first);
}

function isNewValue(expression: ts.Expression): boolean {
  const node = unwrap(expression);
  if (ts.isCallExpression(node)) return globalNameOf(node.expression) === 'Object.create';
  return (
    ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isLiteralExpression(node)
  );
}

function isQuietClass(node: ts.ClassLikeDeclaration): boolean {
  const hasDecorators = [node, ...node.members].some(
    (part) => ts.canHaveDecorators(part) && ts.getDecorators(part),
  );
  return !hasDecorators && (node.heritageClauses ?? []).every(isInert) && node.members.every(isQuietMember);
}

function isQuietMember(member: ts.ObjectLiteralElementLike | ts.ClassElement): boolean {
  if (ts.isClassStaticBlockDeclaration(member) || (member.name && !isInert(member.name))) return false;
  if (ts.isSpreadAssignment(member)) return isQuietValue(member.expression);
  const isStatic =
    ts.isPropertyDeclaration(member) && ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
  return ts.isPropertyAssignment(member) || isStatic ? isQuietValue(member.initializer) : true;
}

/** `exports.a`, `module.exports`, `Own.prototype.a` and their kin, which no other module can see yet. */
function isOwnProperty(target: ts.Expression): boolean {
  if (!isAccess(target)) return ts.isIdentifier(target) && target.text === 'exports';
  return isInert(target) && (globalNameOf(target) === 'module.exports' || isOwnObject(target.expression));
}

const EXPORTS = /^(?:module\.)?exports$/;

function isOwnObject(expression: ts.Expression): boolean {
  if (EXPORTS.test(expression.getText())) return true;
  const root = rootOf(expression);
  if (!ts.isIdentifier(root) || ![root.text, `${root.text}.prototype`].includes(expression.getText()))
    return false;
  const declaration = bindingOf(root).declarations[0]?.parent;
  const value = constantValue(root);
  if (value)
    return (
      isNewValue(value) ||
      ts.isFunctionLike(value) ||
      EXPORTS.test((isAssignment(value) ? value.left : value).getText())
    );
  return !!declaration && (ts.isFunctionDeclaration(declaration) || ts.isClassDeclaration(declaration));
}

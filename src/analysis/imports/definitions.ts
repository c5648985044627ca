import { ts } from '../../base/compiler.cjs';
import { isAssignment } from '../../source/node-index.js';
import { sourceOf } from '../../source/parse.js';
import { assignedValue, bindingOf, isDeclaredAhead } from '../scope/bindings.js';
import {
  globalNameOf,
  type Origin,
  originOf,
  originOfDeclaration,
  requiredModule,
} from '../scope/origins.js';
import { isInsideWith } from '../scope/scopes.js';
import { accessedName, declaredName, isAccess, isBinary, isWrapper } from '../syntax/nodes.js';
import { hasPlainExports, isExportReplaced, mayGainMembers } from './exports.js';
import type { ModuleLoader, ProjectModule } from './modules.js';

/** The code that a name leads to. */
interface End {
  node: ts.Node;
  /** Set for a global, or for an export of a third-party package. */
  origin?: Origin;
}

export interface Definition extends End {
  /** Whether the name can have no other value. This may read many files, so ask it last. */
  isCertain(): boolean;
}

/** The names that are still to be read from a value, in the order in which they are read. */
type Path = readonly string[];

const MAX_STEPS = 200;

/**
 * Follows an expression through variables, imports and exports, into other files. `originOf` stops at the file's edge.
 * Undefined if the trail is lost.
 */
export function definitionOf(expression: ts.Expression, load: ModuleLoader): Definition | undefined {
  const follower = new Follower(load);
  const end = follower.follow(expression, []);
  return end && { ...end, isCertain: () => !follower.doubts.some((isFounded) => isFounded()) };
}

class Follower {
  /** Each way in which a step may have been wrong. */
  readonly doubts: (() => boolean)[] = [];
  #steps = 0;
  #hasLeftFile = false;

  constructor(private readonly load: ModuleLoader) {}

  follow(node: ts.Node, path: Path): End | undefined {
    if (++this.#steps > MAX_STEPS) return undefined;
    if (isWrapper(node)) return this.follow(node.expression, path);
    if (ts.isIdentifier(node)) return this.#variable(node, path);
    if (isAccess(node)) return this.#member(node.expression, accessedName(node), path);
    if (isBinary(node, ts.SyntaxKind.EqualsToken)) return this.follow(node.right, path);
    if (ts.isObjectLiteralExpression(node)) return this.#literal(node, path);
    const module = requiredModule(node);
    if (module !== undefined) return this.#import({ module, path: [] }, node, path);
    if (ts.isCallExpression(node) && globalNameOf(node.expression) === 'Object.freeze')
      return node.arguments[0] && this.follow(node.arguments[0], path);
    return path.length === 0 ? { node } : undefined;
  }

  #member(owner: ts.Node, name: string | undefined, path: Path): End | undefined {
    return name === undefined ? undefined : this.follow(owner, [name, ...path]);
  }

  #variable(use: ts.Identifier, path: Path): End | undefined {
    const origin = originOf(use);
    if (origin && origin.module === undefined && origin.path[0] !== '{}')
      return { node: use, origin: { path: [...origin.path, ...path] } };
    const binding = bindingOf(use);
    const [name, another] = binding.declarations.filter(({ parent }) => givesValue(parent));
    if (!name) return undefined;
    const isExport = use === name || ts.isExportSpecifier(use.parent);
    const reader = isExport ? use.getSourceFile().endOfFileToken : use;
    this.doubts.push(
      () => !!another || binding.writes.some((write) => write !== name),
      () => isInsideWith(use) || !isDeclaredAhead(name.parent, reader),
      () => path.length > 0 && mayGainMembers(binding),
    );
    return this.#declaration(name.parent, use, path);
  }

  #declaration(node: ts.Node, use: ts.Node, path: Path): End | undefined {
    if (ts.isVariableDeclaration(node)) return node.initializer && this.follow(node.initializer, path);
    if (ts.isFunctionDeclaration(node)) return this.follow(node, path);
    if (ts.isBindingElement(node)) {
      const isPlain = ts.isObjectBindingPattern(node.parent) && !node.initializer && !node.dotDotDotToken;
      const name = isPlain ? declaredName(node.propertyName ?? node.name) : undefined;
      return name === undefined ? undefined : this.#declaration(node.parent.parent, use, [name, ...path]);
    }
    const origin = originOfDeclaration(node);
    return origin && this.#import(origin, use, path);
  }

  #import(origin: Origin, use: ts.Node, rest: Path): End | undefined {
    if (++this.#steps > MAX_STEPS) return undefined;
    const path = [...origin.path, ...rest];
    const module = this.load(origin.module!, sourceOf(use));
    if (!module) return { node: use, origin: { ...origin, path } };
    this.#hasLeftFile = true;
    return this.#export(module, path);
  }

  #export(module: ProjectModule, path: Path): End | undefined {
    const tree = module.source()?.tree;
    if (!tree) return undefined;
    const [name, ...rest] = path;
    const [declaration] = name === undefined ? [] : module.declarationsOf(name).filter(givesValue);
    if (declaration && !ts.isShorthandPropertyAssignment(declaration))
      return this.#exported(declaration, name!, rest);
    // The default import of a CommonJS module is its `module.exports`.
    if (name === 'default' && !declaration) return this.#export(module, rest);
    const [whole] = declaration ? [declaration.parent.parent] : module.declarationsOf('export=');
    if (!whole) return undefined;
    if (ts.isExportAssignment(whole)) return this.follow(whole.expression, path);
    this.doubts.push(() => !hasPlainExports(tree));
    return this.follow(whole, path);
  }

  #exported(node: ts.Node, name: string, path: Path): End | undefined {
    if (ts.isExportAssignment(node)) return this.follow(node.expression, path);
    if (ts.isExportSpecifier(node) || ts.isNamespaceExport(node)) {
      const { moduleSpecifier } = ts.findAncestor(node, ts.isExportDeclaration)!;
      const local = ts.isExportSpecifier(node) ? [node.propertyName ?? node.name] : [];
      if (!moduleSpecifier) return this.follow(local[0]!, path);
      const module = (moduleSpecifier as ts.StringLiteral).text;
      return this.#import({ module, path: local.map(({ text }) => text) }, node, path);
    }
    const target = isAssignment(node) ? node.left : node;
    if (!isAccess(target)) return this.follow((node as ts.NamedDeclaration).name ?? node, path);
    const isOnExports = /^(?:module\.)?exports$/.test(target.expression.getText());
    this.doubts.push(
      () => !isOnExports || !hasPlainExports(node.getSourceFile()),
      () => isExportReplaced(name, target, this.load),
    );
    const value = assignedValue(target);
    return value && this.follow(value, path);
  }

  #literal(node: ts.ObjectLiteralExpression, path: Path): End | undefined {
    const [name, ...rest] = path;
    // An object in the same file is no alias: it would not go with its last use.
    if (name === undefined || !this.#hasLeftFile) return undefined;
    this.doubts.push(() => isExportReplaced(name, node, this.load));
    // A spread or a computed key may be any member.
    const nameOf = (member: ts.ObjectLiteralElementLike): string | undefined =>
      member.name && declaredName(member.name);
    const member = node.properties.findLast((each) => (nameOf(each) ?? name) === name);
    if (!member) return { node, origin: { path: ['{}', ...path] } };
    return nameOf(member) === name ? this.#value(member, rest) : undefined;
  }

  #value(member: ts.ObjectLiteralElementLike, path: Path): End | undefined {
    if (ts.isPropertyAssignment(member)) return this.follow(member.initializer, path);
    if (ts.isShorthandPropertyAssignment(member)) return this.follow(member.name, path);
    return ts.isMethodDeclaration(member) ? this.follow(member, path) : undefined;
  }
}

/** False for a type, or for an overload's signature, that shares its name with a value. */
function givesValue(node: ts.Node): boolean {
  if (ts.isFunctionDeclaration(node)) return node.body !== undefined;
  return !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node);
}

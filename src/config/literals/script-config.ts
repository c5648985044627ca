import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Parser from '@babel/parser';
import type * as t from '@babel/types';
import { attempt } from '../../base/errors.js';
import { isFile } from '../../base/paths.js';
import { readText } from '../config-file.js';
import { locate } from '../repository.js';
import { Evaluator, type Variables } from './evaluator.js';
import { isClosure, NUXT_CONFIG } from './known-calls.js';
import { choicesOf, type Fields, isRecord, oneOf, setField, Unknown, valueAt } from './values.js';

const SUFFIXES = ['', '.js', '.cjs', '.mjs', '.ts', '.json', '/index.js'];

/** The value that a JavaScript or TypeScript config exports. If that is a function, the value that it returns. */
export function readScript(file: string, modules = new Modules()): unknown {
  const exported = defaultOf(modules.load(file));
  const value = oneOf(
    choicesOf(exported).map((choice) => (isClosure(choice) ? choice(new Unknown()) : choice)),
  );
  modules.assertFinite(value);
  return value;
}

/** The file that a config means by a path, which may leave out the extension. */
export function resolvePath(name: string, folder: string): string | undefined {
  return SUFFIXES.map((suffix) => path.resolve(folder, name + suffix)).find(isFile);
}

/** JSON with comments, or JSON5. */
export function parseLiteral(text: string): unknown {
  return new Evaluator().value(loadParser().parseExpression(text, { errorRecovery: true }), newVariables());
}

/** A config and the files that it imports by a relative path. */
export class Modules {
  readonly #evaluator = new Evaluator();
  readonly #exports = new Map<string, unknown>();
  /** The scripts among them, the config first. */
  readonly programs = new Map<string, [t.Program, Variables]>();

  load(file: string): unknown {
    if (!this.#exports.has(file)) {
      // What a circular import sees.
      this.#exports.set(file, new Unknown());
      const text = readText(file);
      this.#exports.set(file, file.endsWith('.json') ? JSON.parse(text) : this.#evaluate(file, text));
    }
    return this.#exports.get(file);
  }

  /**
   * The objects and unknown calls in a script, which it may never export. Code that was not followed, as in a loop or a
   * callback, is read with the variables of the top level.
   */
  partsOf(file: string): unknown[] {
    const [program, scope] = this.programs.get(file)!;
    const valuesOf = (node: t.Node): unknown[] =>
      this.#evaluator.results.get(node) ?? [this.#evaluator.value(node, scope)];
    return nodesIn(program).flatMap((node) => {
      if (node.type === 'ObjectExpression') return valuesOf(node);
      return node.type === 'CallExpression' ? valuesOf(node).filter((value) => value instanceof Unknown) : [];
    });
  }

  /** Throws for a value that contains itself, so that its readers can walk it freely. */
  assertFinite(value: unknown): void {
    this.#evaluator.spend(1);
    if (typeof value === 'object' && value !== null)
      for (const part of Object.values(value)) this.assertFinite(part);
  }

  #evaluate(file: string, text: string): unknown {
    const { program } = loadParser().parse(text, {
      sourceType: 'unambiguous',
      errorRecovery: true,
      plugins: [/\.[cm]?ts$/.test(file) ? 'typescript' : 'flow', 'deprecatedImportAssert'],
    });
    const folder = path.dirname(file);
    const require = (name: unknown): unknown => this.#import(name, folder);
    const exports: Fields = {};
    const module = { exports };
    const scope = Object.assign(newVariables(), {
      module,
      exports,
      require,
      __dirname: folder,
      __filename: file,
      'import.meta': { dirname: folder, filename: file, url: pathToFileURL(file).href },
    });
    this.programs.set(file, [program, scope]);
    const imports = program.body.filter((node) => node.type === 'ImportDeclaration');
    for (const { source, specifiers } of imports) bindImports(specifiers, require(source.value), scope);
    this.#evaluator.follow(program.body.map(declarationIn), scope);
    for (const node of program.body) {
      if (node.type === 'TSExportAssignment') return this.#evaluator.value(node.expression, scope);
      if (node.type === 'ExportDefaultDeclaration')
        exports.default = this.#evaluator.value(node.declaration, scope);
      if (node.type !== 'ExportNamedDeclaration') continue;
      const source = node.source && require(node.source.value);
      for (const [name, local] of exportedNames(node))
        setField(exports, name, node.source ? importOf(source, local) : scope[local]);
    }
    return module.exports;
  }

  #import(name: unknown, folder: string): unknown {
    if (typeof name !== 'string') return new Unknown();
    if (!name.startsWith('.') && !path.isAbsolute(name))
      return sharedLintConfig(name, folder) ?? new Unknown({ module: name.replace(/^node:/, '') });
    if (name.includes('.nuxt/eslint.config')) return new Unknown({ module: NUXT_CONFIG });
    const file = resolvePath(name, folder);
    return (file && attempt(() => this.load(file))) ?? new Unknown({ module: name });
  }
}

/** The blocks of an installed `eslint-config-*` package that lists them. Other packages are code, and stay unknown. */
function sharedLintConfig(name: string, folder: string): unknown {
  const file = name.startsWith('eslint-config-') ? locate(name, path.join(folder, 'index.js')) : undefined;
  if (file === undefined) return undefined;
  const blocks = attempt(() => {
    const modules = new Modules();
    const exports = modules.load(file);
    modules.assertFinite(exports);
    return defaultOf(exports);
  });
  // Its code may add more than literals show, so it also counts as unread.
  return Array.isArray(blocks) ? [new Unknown({ module: name }), ...(blocks as unknown[])] : undefined;
}

function loadParser(): typeof Parser {
  return createRequire(import.meta.url)('@babel/parser') as typeof Parser;
}

function newVariables(): Variables {
  return Object.assign(Object.create(null) as Variables, { undefined });
}

function nodesIn(node: t.Node): t.Node[] {
  const children = Object.values(node)
    .flat()
    .filter((child) => isRecord(child) && 'type' in child) as t.Node[];
  return [node, ...children.flatMap(nodesIn)];
}

function declarationIn(node: t.Statement): t.Node {
  return (node.type === 'ExportNamedDeclaration' && node.declaration) || node;
}

function defaultOf(exports: unknown): unknown {
  return isRecord(exports) && Object.hasOwn(exports, 'default') ? exports.default : exports;
}

function importOf(exports: unknown, name: string): unknown {
  return name === 'default' ? defaultOf(exports) : (valueAt(exports, name) ?? new Unknown());
}

function bindImports(
  specifiers: t.ImportDeclaration['specifiers'],
  exports: unknown,
  scope: Variables,
): void {
  for (const node of specifiers) {
    const name = node.type === 'ImportSpecifier' ? nameOf(node.imported) : 'default';
    setField(
      scope,
      node.local.name,
      node.type === 'ImportNamespaceSpecifier' ? exports : importOf(exports, name),
    );
  }
}

function exportedNames({
  declaration,
  specifiers,
}: t.ExportNamedDeclaration): [name: string, local: string][] {
  const declarators = declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
  const declared = declarators.flatMap((node) =>
    node && 'id' in node && node.id?.type === 'Identifier' ? [node.id.name] : [],
  );
  const listed = specifiers.filter((node) => node.type === 'ExportSpecifier');
  return [
    ...declared.map((name): [string, string] => [name, name]),
    ...listed.map(({ exported, local }): [string, string] => [nameOf(exported), local.name]),
  ];
}

function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

import fs from 'node:fs';
import Module, { createRequire, isBuiltin } from 'node:module';
import path from 'node:path';
import { isFile } from '../base/paths.js';

const EXTENSIONS = ['.js', '.jsx', '.es6', '.es', '.mjs', '.cjs', '.ts', '.tsx', '.mts', '.cts'];
const TYPESCRIPT = /\.(?:tsx|[cm]?ts)$/;

interface Babel {
  transformSync(code: string, options: object): { code: string };
}

interface CompilableModule extends Module {
  _compile(code: string, file: string, format: 'commonjs'): void;
}

const ownRequire = createRequire(import.meta.url);
const modules = new Map<string, Module>();

/**
 * Loads a transform and what it imports as the jscodeshift runner does: as CommonJS, with types stripped. The runner
 * hooks `require` for the whole process; here each compiled module has a `require` of its own, and no other is affected.
 */
export function requireThroughBabel(file: string): unknown {
  const known = modules.get(file);
  if (known) return known.exports;
  const module = new Module(file) as CompilableModule;
  module.filename = file;
  module.paths = createRequire(file).resolve.paths('any-package') ?? [];
  module.require = (specifier: string) => requireFrom(file, specifier);
  // Known before it runs, for modules that import each other.
  modules.set(file, module);
  try {
    module._compile(compile(file), file, 'commonjs');
  } catch (error) {
    modules.delete(file);
    throw error;
  }
  return module.exports;
}

/** Whether a module failed for its syntax or its imports, so that another way of loading it may work. */
export function isFormatError(error: unknown): boolean {
  const { code = '' } = (error ?? {}) as NodeJS.ErrnoException;
  return (
    error instanceof SyntaxError ||
    /^ERR_(?:MODULE_NOT_FOUND$|REQUIRE_|UNKNOWN_FILE_|UNSUPPORTED_)/.test(code)
  );
}

function requireFrom(importer: string, specifier: string): unknown {
  const require = createRequire(importer);
  if (isBuiltin(specifier)) return require(specifier);
  const file = resolve(importer, specifier);
  if (!EXTENSIONS.includes(path.extname(file))) return require(file);
  const isPackage = !isPath(specifier) && file.split(path.sep).includes('node_modules');
  if (!isPackage || TYPESCRIPT.test(file)) return requireThroughBabel(file);
  // Packages can be large, and nearly all run as they are.
  try {
    return require(file);
  } catch (error) {
    if (!isFormatError(error)) throw error;
    return requireThroughBabel(file);
  }
}

function resolve(importer: string, specifier: string): string {
  const require = createRequire(importer);
  try {
    return require.resolve(specifier);
  } catch (error) {
    // A project that runs this tool through npx may have no jscodeshift of its own.
    if (/^jscodeshift(?:\/|$)/.test(specifier)) return ownRequire.resolve(specifier);
    const folders = isPath(specifier) ? [path.dirname(importer)] : (require.resolve.paths(specifier) ?? []);
    const file = folders.flatMap((folder) => spellingsOf(path.resolve(folder, specifier))).find(isFile);
    if (!file) throw error;
    return fs.realpathSync(file);
  }
}

function isPath(specifier: string): boolean {
  return specifier.startsWith('.') || path.isAbsolute(specifier);
}

/** TypeScript has `./a.js` stand for `./a.ts`. */
function spellingsOf(base: string): string[] {
  return [
    ...[base, path.join(base, 'index')].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension)),
    base.replace(/\.([cm]?)js(x?)$/, '.$1ts$2'),
  ];
}

/** Uses the Babel that comes with jscodeshift, and none of the project's configs. */
function compile(file: string): string {
  const require = createRequire(ownRequire.resolve('jscodeshift'));
  const preset = TYPESCRIPT.test(file) ? '@babel/preset-typescript' : '@babel/preset-flow';
  return (require('@babel/core') as Babel).transformSync(fs.readFileSync(file, 'utf8'), {
    filename: file,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    sourceType: 'unambiguous',
    parserOpts: { allowReturnOutsideFunction: true },
    retainLines: true,
    compact: false,
    presets: [require(preset)],
    plugins: [require('@babel/plugin-transform-modules-commonjs')],
  }).code;
}

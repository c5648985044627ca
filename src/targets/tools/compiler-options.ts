import path from 'node:path';
import { ts } from '../../base/compiler.cjs';
import { Dependencies } from '../../config/dependencies.js';
import type { TsConfig } from '../../config/typescript/tsconfig.js';
import { compareVersions, FEATURES, yearOfEdition } from '../features.js';

const { ES2015, ES2022, ESNext } = ts.ScriptTarget;
const ES5: ts.ScriptTarget = ES2015 - 1;

/** A config's options, with the defaults of the TypeScript that its package uses. Version 6 changed several. */
export function effectiveOptions(
  { file, options, hasMissingBase }: TsConfig,
  dependencies: Dependencies,
): ts.CompilerOptions {
  const version = dependencies.compiler(path.dirname(file))?.version;
  const isBefore6 = version !== undefined && compareVersions(version, '6') < 0 && !hasMissingBase;
  if (!isBefore6) return { types: ['*'], ...options };
  const { Node16, NodeNext } = ts.ModuleKind;
  const module = options.module ?? ts.ModuleKind.CommonJS;
  const target = module === NodeNext ? ESNext : module >= Node16 && module < NodeNext ? ES2022 : ES5;
  return { types: ['*'], strict: false, target, ...options };
}

export function yearOf(target: ts.ScriptTarget): number {
  if (target === ESNext) return Infinity;
  if (target < ES5) return 1999;
  return target === ES5 ? 2009 : 2015 + target - ES2015;
}

/** The compiler keeps `lib` as the names of its files. */
export function libNames(lib: readonly string[]): string[] {
  return lib.map((name) => name.replace(/^lib\.|\.d\.ts$/g, ''));
}

export function withHasOwn(options: ts.CompilerOptions): ts.CompilerOptions {
  const lib = options.lib ?? [ts.getDefaultLibFileName(options)];
  return { ...options, lib: [...lib, `lib.${FEATURES.hasOwn.lib}.d.ts`] };
}

/** An edition has all those before it, and their parts, such as `es2017.object`. */
export function isCoveredBy(libs: readonly string[], name: string): boolean {
  const yearIn = (lib: string): number =>
    lib.startsWith('esnext') ? Infinity : yearOfEdition(Number(/^es(\d+)/.exec(lib)?.[1]));
  return libs.some((lib) => lib === name || (!lib.includes('.') && yearIn(lib) >= yearIn(name)));
}

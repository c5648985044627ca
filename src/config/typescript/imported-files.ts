import path from 'node:path';
import { memoize, remember } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { kindOf } from '../../source/file-kind.js';
import type { TsConfig } from './tsconfig.js';

/** What a file seems to import. It is searched as text, as parsing a whole project is slow. */
const SPECIFIER = /\b(?:from|import|require)[\s(]{0,9}['"]([^'"\n]+)/g;

/** The files that a config checks, and the repository's files that those import at any depth. The compiler takes them all. */
export const filesReachedBy = memoize(({ file, options, fileNames }: TsConfig): ReadonlySet<string> => {
  const cache = ts.createModuleResolutionCache(path.dirname(file), (name) => name, options);
  const host = { ...ts.sys, ...rememberingDisk() };
  const reached = new Set([...fileNames].filter((name) => options.checkJs || kindOf(name) !== 'javascript'));
  for (const importer of reached) {
    for (const [, specifier] of (ts.sys.readFile(importer) ?? '').matchAll(SPECIFIER)) {
      const found = ts.resolveModuleName(specifier!, importer, options, host, cache).resolvedModule;
      if (found && !found.isExternalLibraryImport) reached.add(found.resolvedFileName);
    }
  }
  return new Set([...reached].map((name) => path.resolve(name)));
});

/** The disk, for resolving imports. Every folder of a project probes the same few places, so the answers are kept. */
export function rememberingDisk(): Required<Pick<ts.ModuleResolutionHost, 'fileExists' | 'directoryExists'>> {
  return {
    fileExists: remember((name: string) => ts.sys.fileExists(name)),
    directoryExists: remember((name: string) => ts.sys.directoryExists(name)),
  };
}

import path from 'node:path';
import type { ModuleLoader, ProjectModule } from '../analysis/imports/modules.js';
import { lazy, memoize, remember } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import { FileError, isStackOverflow } from '../base/errors.js';
import type { Configs } from '../config/configs.js';
import { decode } from '../source/disk/encoding.js';
import { readBytes } from '../source/disk/read.js';
import { EXTENSIONS } from '../source/file-kind.js';
import { parseSource, type Source } from '../source/parse.js';
import { declarationsOf } from './exported.js';
import { resolveImport } from './resolver.js';

const UNKNOWN: ProjectModule = {
  source: () => undefined,
  mentions: () => false,
  declarationsOf: () => [],
};

/** Opens the repository's own modules, to see what a name that a file imports stands for. */
export class Imports {
  constructor(private readonly configs: Configs) {}

  readonly load: ModuleLoader = Object.assign(
    (specifier: string, importer: Source) => {
      const [file, another] = this.#resolverFor(importer)(specifier);
      if (file === undefined) return undefined;
      return another === undefined ? this.#moduleAt(file) : UNKNOWN;
    },
    {
      packageOf: (member: Source) =>
        this.#modulesUnder(this.configs.packages.rootOf(path.dirname(member.path))),
    },
  );

  readonly #resolverFor = memoize((importer: Source) =>
    remember((specifier: string) => quietly(() => resolveImport(specifier, importer, this.configs)) ?? []),
  );

  readonly #moduleAt = remember((file: string): ProjectModule => {
    const source = lazy(() => quietly(() => parseSource(file, textOf(file), { matters: () => true })));
    return {
      source,
      mentions: remember((word) => {
        const text = quietly(() => textOf(file)) ?? '';
        return typeof word === 'string' ? text.includes(word) : word.test(text);
      }),
      declarationsOf: remember((name) =>
        declarationsOf(name, source()!, (specifier, barrel) => {
          // A large barrel is not worth parsing whole for one name.
          const behind = this.load(specifier, barrel);
          return behind?.mentions(name) || behind?.mentions('export *') ? behind.source() : undefined;
        }),
      ),
    };
  });

  readonly #modulesUnder = remember((root: string): ProjectModule[] =>
    ts.sys
      .readDirectory(root, EXTENSIONS, undefined, ['**/*'])
      .map((name) => this.#moduleAt(path.resolve(name))),
  );
}

function textOf(file: string): string {
  return decode(readBytes(file)).text;
}

/** A module or a config that cannot be read shows nothing; it gets its own error if it is part of the run. */
function quietly<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof FileError || isStackOverflow(error)) return undefined;
    throw error;
  }
}

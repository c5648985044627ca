import path from 'node:path';
import type { ModuleLoader, ProjectModule } from '../analysis/imports/modules.js';
import { twinIn } from '../analysis/syntax/nodes.js';
import { cached, remember } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import { FileError, isStackOverflow } from '../base/errors.js';
import type { Configs } from '../config/configs.js';
import { decode } from '../source/disk/encoding.js';
import { peekBytes } from '../source/disk/read.js';
import { EXTENSIONS } from '../source/file-kind.js';
import { parseSource, type Source } from '../source/parse.js';
import { type ExportTable, exportTableOf, type NodeAddress } from './export-table.js';
import { resolveImport } from './resolver.js';

const KEPT_TREES = 32;

const UNKNOWN: ProjectModule = {
  source: () => undefined,
  mentions: () => false,
  declarationsOf: () => [],
  load: () => undefined,
};

/** Opens the repository's own modules, to see what a name that a file imports stands for. */
export class Imports {
  readonly #resolved = new Map<string, string[]>();
  readonly #sources = new Map<string, Source | undefined>();

  constructor(private readonly configs: Configs) {}

  readonly load: ModuleLoader = Object.assign(
    (specifier: string, importer: Source) => {
      const [file, another] = this.#resolve(specifier, importer);
      if (file === undefined) return undefined;
      return another === undefined ? this.#moduleAt(file) : UNKNOWN;
    },
    {
      packageOf: (member: Source) =>
        this.#modulesUnder(this.configs.packages.rootOf(path.dirname(member.path))),
    },
  );

  #resolve(specifier: string, importer: Source): string[] {
    const key = `${importer.path}\0${specifier}`;
    return cached(
      this.#resolved,
      key,
      () => quietly(() => resolveImport(specifier, importer, this.configs)) ?? [],
    );
  }

  readonly #moduleAt = remember((file: string): ProjectModule => {
    const words = new Map<string, boolean>();
    const addresses = new Map<string, NodeAddress[]>();
    let mayHaveMore = true;
    const lookUp = (name: string): NodeAddress[] => {
      const table = mayHaveMore ? this.#tableFor(file, name) : undefined;
      mayHaveMore = !!table?.isBarrel;
      for (const [exported, found] of table?.addresses ?? []) addresses.set(exported, found);
      return addresses.get(name) ?? [];
    };
    return {
      source: () => this.#open(file),
      mentions: (word) => cached(words, word, () => textOf(file).includes(word)),
      declarationsOf: (name) =>
        cached(addresses, name, () => lookUp(name)).flatMap((address) => this.#nodeAt(address) ?? []),
      load: (specifier) => this.load(specifier, this.#open(file)!),
    };
  });

  #tableFor(file: string, name: string): ExportTable | undefined {
    const source = this.#open(file);
    if (!source) return undefined;
    return exportTableOf(source, (specifier, barrel) => {
      const [target, another] = this.#resolve(specifier, barrel);
      const text = target === undefined || another !== undefined ? '' : textOf(target);
      // A large barrel is not worth parsing whole for one name.
      return text.includes(name) || /\bexport\s*\*/.test(text) ? this.#open(target!) : undefined;
    });
  }

  #nodeAt(address: NodeAddress): ts.Node | undefined {
    const tree = this.#open(address.file)?.tree;
    return tree && twinIn(tree, address);
  }

  readonly #modulesUnder = remember((root: string): ProjectModule[] =>
    ts.sys
      .readDirectory(root, EXTENSIONS, undefined, ['**/*'])
      .map((name) => this.#moduleAt(path.resolve(name))),
  );

  #open(file: string): Source | undefined {
    if (this.#sources.size > KEPT_TREES) this.#sources.clear();
    const parse = (): Source => parseSource(file, decode(peekBytes(file)).text, { matters: () => true });
    return cached(this.#sources, file, () => quietly(parse));
  }
}

function textOf(file: string): string {
  return quietly(() => decode(peekBytes(file)).text) ?? '';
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

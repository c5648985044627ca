import path from 'node:path';
import satisfies from 'semver/functions/satisfies.js';
import minVersion from 'semver/ranges/min-version.js';
import validRange from 'semver/ranges/valid.js';
import { firstOf, remember } from '../base/collections.js';
import { ancestorsOf, isFile } from '../base/paths.js';
import { readValue } from './literals/read-value.js';
import { valueAt } from './literals/values.js';
import type { Manifest, Packages } from './packages.js';

export interface Dependency {
  name: string;
  /** The package.json that asks for it, or else its own. */
  manifest: Manifest;
  /** The installed version, else the lowest that the range allows. Missing for `latest`, `*` or a URL. */
  version: string | undefined;
}

const LISTS = ['devDependencies', 'dependencies', 'optionalDependencies'];

/** Tells which version of a package a folder's code is built with. */
export class Dependencies {
  readonly #read = remember((file: string) => (isFile(file) ? readValue(file) : undefined));

  constructor(private readonly packages: Packages) {}

  /** A dependency of the nearest package.json that has it, which may be a workspace's root. A peer comes last. */
  find(name: string, folder: string): Dependency | undefined {
    const manifests = this.packages.around(folder);
    return this.used(name, manifests) ?? this.peer(name, manifests);
  }

  /** The TypeScript of a folder. One that another package brought in is the `tsc` that runs there too. */
  compiler(folder: string): Dependency | undefined {
    const name = 'typescript';
    // pnpm keeps what no package.json of the project names out of sight.
    const places = [...ancestorsOf(folder)].flatMap((above) => [
      above,
      path.join(above, 'node_modules/.pnpm'),
    ]);
    return (
      this.find(name, folder) ??
      firstOf(places, (above) => {
        const version = this.#installedIn(name, above);
        return version
          ? { name, version, manifest: this.packages.at(path.join(above, 'node_modules', name))! }
          : undefined;
      })
    );
  }

  /** What the first manifest that asks for a package installs. */
  used(name: string, manifests: readonly Manifest[]): Dependency | undefined {
    const { manifest, range } = this.#declared(name, manifests, LISTS) ?? {};
    if (!manifest) return undefined;
    const lowest = floorOf(range);
    const nearest = this.installed(name, manifest.folder);
    // A copy further up that is out of range belongs to another package.
    const fits =
      !lowest || (!!nearest && satisfies(nearest, range!, { loose: true, includePrerelease: true }));
    return { name, manifest, version: this.#installedIn(name, manifest.folder) ?? (fits ? nearest : lowest) };
  }

  /** The oldest version that a library promises to work with. */
  peer(name: string, manifests: readonly Manifest[]): Dependency | undefined {
    const { manifest, range } = this.#declared(name, manifests, ['peerDependencies']) ?? {};
    return manifest && { name, manifest, version: floorOf(range) ?? this.installed(name, manifest.folder) };
  }

  /** The version in the nearest node_modules that has the package, whoever asked for it. */
  installed(name: string, folder: string): string | undefined {
    return [...ancestorsOf(folder)].map((above) => this.#installedIn(name, above)).find(isText);
  }

  #installedIn(name: string, folder: string): string | undefined {
    const version = valueAt(this.#read(path.join(folder, 'node_modules', name, 'package.json')), 'version');
    return isText(version) ? version : undefined;
  }

  #declared(
    name: string,
    manifests: readonly Manifest[],
    lists: readonly string[],
  ): { manifest: Manifest; range?: string } | undefined {
    for (const manifest of manifests) {
      const specifier = lists.map((list) => valueAt(manifest.fields, list, name)).find(isText);
      if (specifier === undefined) continue;
      const catalog = /^catalog:(.*)/.exec(specifier)?.[1];
      const range =
        catalog === undefined
          ? specifier
          : this.#fromCatalog(name, catalog.trim() || 'default', manifest.folder);
      return { manifest, range: range && withoutProtocol(range) };
    }
    return undefined;
  }

  /** pnpm and Yarn keep catalogs in a file of their own, and Bun in the root's package.json. */
  #fromCatalog(name: string, catalog: string, folder: string): string | undefined {
    const holders = this.packages
      .around(folder)
      .flatMap(({ folder: root, fields }) => [
        this.#read(path.join(root, 'pnpm-workspace.yaml')),
        this.#read(path.join(root, '.yarnrc.yml')),
        fields.workspaces,
        fields,
      ]);
    return holders
      .flatMap((holder) => [
        catalog === 'default' ? valueAt(holder, 'catalog', name) : undefined,
        valueAt(holder, 'catalogs', catalog, name),
      ])
      .map((range) => (typeof range === 'number' ? String(range) : range))
      .find(isText);
  }
}

/** The lowest version that a range allows, or undefined if it is no range. */
export function lowestVersion(range: string): string | undefined {
  const valid = validRange(range, { loose: true });
  return valid === null ? undefined : minVersion(valid)?.version;
}

/** Undefined for a range with no lower end. */
function floorOf(range = ''): string | undefined {
  const lowest = lowestVersion(range);
  return lowest === '0.0.0' ? undefined : lowest;
}

/** The range inside `npm:other@^1`, `npm:^1`, `workspace:^1` or Yarn's `patch:name@npm%3A1#file`. */
function withoutProtocol(specifier: string): string {
  return specifier
    .replace(/^patch:@?[^@]+@(?:npm%3A|npm:)?([^#]*).*/, '$1')
    .replace(/^(?:npm|workspace):(?:@?[^@]+@)?/, '');
}

function isText(value: unknown): value is string {
  return typeof value === 'string';
}

import path from 'node:path';
import { remember } from '../base/collections.js';
import { attempt } from '../base/errors.js';
import { globMatcher } from '../base/globs.js';
import { isFile, isInside, relativePath } from '../base/paths.js';
import { ConfigError, parseYaml, readConfig } from './config-file.js';
import type { FoundConfig } from './literals/read-value.js';
import { isRecord, stringsIn } from './literals/values.js';
import { firstFileIn, repositoryOf, searchUpwards } from './repository.js';

export interface Manifest {
  file: string;
  folder: string;
  fields: Record<string, unknown>;
  /** Set if the file is broken; `fields` is then empty. */
  error?: ConfigError;
}

export interface Workspace {
  root: string;
  globs: string[];
  isMember: (relative: string) => boolean;
}

const MONOREPO_FILES = ['lerna.json', 'nx.json', 'rush.json'];

/** The package.json files and workspaces around source files. Each is read once, and none is run. */
export class Packages {
  readonly #monorepoRoots = searchUpwards((folder) => firstFileIn(folder, MONOREPO_FILES) && folder);

  constructor(private readonly cwd: string) {}

  /** Every manifest from a folder upwards, nearest first. */
  readonly around = remember((folder: string): Manifest[] => {
    const parent = path.dirname(folder);
    const file = path.join(folder, 'package.json');
    return [...(isFile(file) ? [this.#read(file)] : []), ...(parent === folder ? [] : this.around(parent))];
  });

  /**
   * The manifests that speak for a folder: the nearest, the package behind it if that is a stub, and the root of its
   * workspace, or of its Lerna, Nx or Rush repository.
   */
  governing(folder: string): Manifest[] {
    const manifests = this.around(folder);
    const own = manifests.findIndex((manifest) => !isStub(manifest));
    const roots = [this.workspaceAround(folder)?.root, this.#monorepoRoots(folder)[0]];
    return manifests.filter((manifest, index) => index <= own || roots.includes(manifest.folder));
  }

  /** The top of all that a folder belongs to: its repository, or else its workspace or package. */
  readonly topOf = remember(
    (folder: string): string => repositoryOf(folder) ?? this.governing(folder).at(-1)?.folder ?? folder,
  );

  /** The folder of the package that holds a folder. A package.json with only `type` and its like makes no package. */
  rootOf(folder: string): string {
    const top = this.topOf(folder);
    const own = this.around(folder).find((manifest) => !isStub(manifest));
    return own && isInside(top, own.folder) ? own.folder : top;
  }

  /** The workspace package that holds a folder. Undefined outside a workspace. */
  memberName(folder: string): string | undefined {
    const workspace = this.workspaceAround(folder);
    if (!workspace) return undefined;
    const { root, isMember } = workspace;
    const member = this.around(folder).find(
      (manifest) => manifest.folder === root || isMember(relativePath(root, manifest.folder)),
    );
    return nameOf(member, root);
  }

  /** Whether a folder is the root of one of a workspace's packages. */
  isMember(folder: string): boolean {
    // A manifest that the build copies into `dist` matches `packages/**` too, but names the same package.
    // A broken workspace file throws here, and the report names it.
    return attempt(() => this.memberName(folder) !== this.memberName(path.dirname(folder))) ?? false;
  }

  /** What to call the package that holds a folder outside a workspace. */
  label(folder: string): string {
    return nameOf(
      this.around(folder).find((manifest) => !isStub(manifest)),
      this.cwd,
    );
  }

  /** The manifest in exactly this folder. */
  at(folder: string): Manifest | undefined {
    const [nearest] = this.around(folder);
    return nearest?.folder === folder ? nearest : undefined;
  }

  #read(file: string): Manifest {
    const folder = path.dirname(file);
    try {
      const fields = readConfig(this.cwd, file, (text): unknown => JSON.parse(text));
      if (!isRecord(fields)) throw new ConfigError(this.cwd, file, 'it does not hold an object');
      return { file, folder, fields };
    } catch (error) {
      return { file, folder, fields: {}, error: error as ConfigError };
    }
  }

  readonly workspaceAround = remember((folder: string): Workspace | undefined => {
    const parent = path.dirname(folder);
    return this.#workspaceAt(folder) ?? (parent === folder ? undefined : this.workspaceAround(parent));
  });

  #workspaceAt(root: string): Workspace | undefined {
    const pnpm = path.join(root, 'pnpm-workspace.yaml');
    const declared = isFile(pnpm) ? readConfig(this.cwd, pnpm, parseYaml) : this.at(root)?.fields.workspaces;
    const list = isRecord(declared) ? declared.packages : declared;
    if (!Array.isArray(list)) return undefined;
    const globs = stringsIn(list).map((glob) => glob.replace(/^(!?)\.\/|\/$/g, '$1'));
    const excluded = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
    const included = globs.filter((glob) => glob && !glob.startsWith('!'));
    const [isIncluded, isExcluded] = [globMatcher(included), globMatcher(excluded)];
    return { root, globs: included, isMember: (relative) => isIncluded(relative) && !isExcluded(relative) };
  }
}

function nameOf(manifest: Manifest | undefined, base: string): string {
  const name = manifest?.fields.name;
  return typeof name === 'string' && name ? name : (manifest && relativePath(base, manifest.folder)) || '.';
}

function isStub({ fields }: Manifest): boolean {
  const keys = Object.keys(fields);
  return keys.length > 0 && keys.every((key) => /^(?:type|main|module|types|typings|sideEffects)$/.test(key));
}

/** The commands under `scripts`, by name. */
export function scriptsOf({ fields: { scripts } }: Manifest): Map<string, string> {
  const entries = isRecord(scripts) ? Object.entries(scripts) : [];
  return new Map(entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string'));
}

/** Whether a text has a package's name, or a path in it, in quotes. */
export function namesPackage(text: string, name: string): boolean {
  return ["'", '"', '`'].some(
    (quote) => text.includes(quote + name + quote) || text.includes(`${quote}${name}/`),
  );
}

/** A config that stands under a key of a package.json. */
export function configUnder(key: string, manifest: Manifest | undefined): FoundConfig | undefined {
  return manifest?.fields[key] ? { file: manifest.file, value: manifest.fields[key] } : undefined;
}

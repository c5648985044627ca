import path from 'node:path';
import { cached } from '../../base/collections.js';
import { ts } from '../../base/compiler.cjs';
import { isFile } from '../../base/paths.js';
import { stringsIn, valueAt } from '../literals/values.js';
import type { Manifest, Packages, Workspace } from '../packages.js';

/** Finds a base such as `@repo/tsconfig/base.json` in the workspace, before an install has linked it. */
export class WorkspaceBases {
  readonly #members = new Map<Workspace, Manifest[]>();

  constructor(private readonly packages: Packages) {}

  find(specifier: string, folder: string): string | undefined {
    const [, name, rest = ''] = /^((?:@[^/]+\/)?[^/]+)(\/.*)?$/.exec(specifier) ?? [];
    const workspace = this.packages.workspaceAround(folder);
    const member = workspace && this.#membersOf(workspace).find(({ fields }) => fields.name === name);
    if (!member) return undefined;
    const exported = stringsIn(valueAt(member.fields, 'exports', `.${rest}`));
    return [...exported, rest, `${rest}.json`, `${rest}/tsconfig.json`]
      .map((file) => path.join(member.folder, file))
      .find(isFile);
  }

  #membersOf(workspace: Workspace): Manifest[] {
    return cached(this.#members, workspace, () => {
      const patterns = workspace.globs.map((glob) => `${glob}/package.json`);
      return ts.sys
        .readDirectory(workspace.root, ['.json'], undefined, patterns)
        .flatMap((file) => this.packages.at(path.dirname(path.resolve(file))) ?? []);
    });
  }
}

import fs from 'node:fs';
import path from 'node:path';
import { isHelperModule } from '../analysis/own-checks/helpers.js';
import { cached } from '../base/collections.js';
import { ancestorsOf, statOf } from '../base/paths.js';
import type { Configs } from '../config/configs.js';
import { memberNamed } from '../config/workspace-members.js';

const IN_PACKAGE = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)(.*)$/;

/** Finds the repository's own packages, whether or not they are installed. */
export class LocalPackages {
  readonly #folders = new Map<string, string | undefined>();

  constructor(private readonly configs: Configs) {}

  /** Where a path through node_modules leads in the repository. Undefined inside a third-party package. */
  withoutLink(file: string, importingFolder: string): string | undefined {
    const [, name, rest] = IN_PACKAGE.exec(file) ?? [];
    if (name === undefined) return file;
    const folder = cached(this.#folders, `${importingFolder}\0${name}`, () =>
      this.#find(name, importingFolder),
    );
    return folder && path.join(folder, rest!);
  }

  #find(name: string, from: string): string | undefined {
    const folder = this.#locate(name, from);
    // A package that is published under a helper library's name is that library, wherever its source is kept.
    const isLibrary =
      folder && isHelperModule(name) && this.configs.packages.at(folder)?.fields.private !== true;
    return isLibrary ? undefined : folder;
  }

  #locate(name: string, from: string): string | undefined {
    const installed = [...ancestorsOf(from)]
      .map((above) => path.join(above, 'node_modules', name))
      .find((folder) => statOf(folder));
    if (!installed) return memberNamed(name, from, this.configs.packages)?.folder;
    const real = fs.realpathSync(installed);
    return real.split(path.sep).includes('node_modules') ? undefined : real;
  }
}

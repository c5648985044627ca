import fs from 'node:fs';
import path from 'node:path';
import { isHelperModule } from '../analysis/own-checks/helpers.js';
import { cached, memoize } from '../base/collections.js';
import { ancestorsOf, statOf } from '../base/paths.js';
import type { Configs } from '../config/configs.js';
import { memberNamed } from '../config/workspace-members.js';

const IN_PACKAGE = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)(.*)$/;

const knownFolders = memoize<Configs, Map<string, string | undefined>>(() => new Map());

/** Where a path through node_modules leads in the repository. Undefined inside a third-party package. */
export function withoutLink(file: string, importingFolder: string, configs: Configs): string | undefined {
  const [, name, rest] = IN_PACKAGE.exec(file) ?? [];
  if (name === undefined) return file;
  const folder = cached(knownFolders(configs), `${importingFolder}\0${name}`, () =>
    localPackage(name, importingFolder, configs),
  );
  // A package that is published under a helper library's name is that library, wherever its source is kept.
  const isLibrary = folder && isHelperModule(name) && configs.packages.at(folder)?.fields.private !== true;
  return folder && !isLibrary ? path.join(folder, rest!) : undefined;
}

/** The folder of one of the repository's own packages, whether or not it is installed. */
function localPackage(name: string, from: string, { packages }: Configs): string | undefined {
  const installed = [...ancestorsOf(from)]
    .map((above) => path.join(above, 'node_modules', name))
    .find((folder) => statOf(folder));
  if (!installed) return memberNamed(name, from, packages)?.folder;
  const real = fs.realpathSync(installed);
  return real.split(path.sep).includes('node_modules') ? undefined : real;
}

import path from 'node:path';
import { memoize } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';
import { relativePath } from '../base/paths.js';
import type { Manifest, Packages, Workspace } from './packages.js';

/** The package of this name in the workspace around a folder, whether or not an install has linked it. */
export function memberNamed(name: string, folder: string, packages: Packages): Manifest | undefined {
  const workspace = packages.workspaceAround(folder);
  const members = workspace ? memberFolders(workspace).map((member) => packages.at(member)) : [];
  return members.find((member) => member?.fields.name === name);
}

const memberFolders = memoize(({ root, globs, isMember }: Workspace): string[] => {
  const patterns = globs.map((glob) => `${glob}/package.json`);
  return ts.sys
    .readDirectory(root, ['.json'], undefined, patterns)
    .map((file) => path.resolve(file, '..'))
    .filter((folder) => isMember(relativePath(root, folder)));
});

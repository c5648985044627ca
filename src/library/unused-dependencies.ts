import path from 'node:path';
import { groupBy } from '../base/collections.js';
import { attempt } from '../base/errors.js';
import { readText } from '../config/config-file.js';
import { namesPackage, Packages } from '../config/packages.js';
import { findFiles } from '../files/find-files.js';
import type { FileResult } from '../report/model.js';

/** Takes out of each result the dropped imports that some other source file of its package still names. */
export function forgetImportsInUse(results: readonly FileResult[], cwd: string): void {
  const packages = new Packages(cwd);
  const droppers = results.filter(({ droppedImports }) => droppedImports?.length);
  for (const [root, members] of groupBy(droppers, (result) =>
    packages.rootOf(path.resolve(cwd, result.path, '..')),
  )) {
    const files = findFiles([root], cwd, { ignore: [], include: [] }).filter(
      ({ skipped }) => skipped !== 'build-output',
    );
    for (const name of new Set(members.flatMap(({ droppedImports = [] }) => droppedImports))) {
      const done = new Set(
        members.filter(({ droppedImports }) => droppedImports!.includes(name)).map((result) => result.path),
      );
      const others = files.filter((found) => !done.has(found.path));
      if (!others.some(({ file }) => namesPackage(attempt(() => readText(file)) ?? '', name))) continue;
      for (const member of members)
        member.droppedImports = member.droppedImports!.filter((other) => other !== name);
    }
  }
}

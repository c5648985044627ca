import path from 'node:path';
import { isFile } from '../base/paths.js';
import { Packages, scriptsOf } from '../config/packages.js';

/** The scripts that check a package, in the order in which they usually run. The first name that exists counts. */
const CHECKS = [
  ['lint', 'eslint'],
  ['typecheck', 'type-check', 'check-types', 'test:types', 'types', 'tsc'],
  ['build'],
  ['test'],
];
/** A script that edits the files, never ends, or is npm's placeholder. */
const NO_CHECK = /--(?:fix|write|watch)(?![\w=-])|no test specified|vue-cli-service lint(?!.*--no-fix)/;
const LOCK_FILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun' };

/** A command for --verify, made from the scripts of the package in a folder. It is only ever shown. */
export function verifyCommandFor(folder: string): string | undefined {
  const manifest = new Packages(folder).at(folder);
  const scripts = manifest ? scriptsOf(manifest) : new Map<string, string>();
  const runner = Object.entries(LOCK_FILES).find(([name]) => isFile(path.join(folder, name)))?.[1] ?? 'npm';
  const names = CHECKS.flatMap(
    (choices) =>
      choices.find((name) => scripts.has(name) && !NO_CHECK.test(commandsRunBy(name, scripts))) ?? [],
  );
  return names.map((name) => `${runner} run ${name}`).join(' && ') || undefined;
}

/** A script's text, with that of its hooks and of every script that these name. */
function commandsRunBy(name: string, scripts: ReadonlyMap<string, string>): string {
  const names = new Set([name]);
  for (const each of names)
    for (const next of [`pre${each}`, `post${each}`, ...scripts.get(each)!.split(/\s+/)])
      if (scripts.has(next)) names.add(next);
  return [...names].map((each) => scripts.get(each)).join(' ; ');
}

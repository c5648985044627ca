import path from 'node:path';
import { isFile } from '../base/paths.js';
import { Packages, scriptsOf } from '../config/packages.js';
import type { Report } from '../report/model.js';

/** The scripts that check a package, in the order in which they usually run. The first name that exists counts. */
const CHECKS = [
  ['lint', 'eslint'],
  ['typecheck', 'type-check', 'check-types', 'test:types', 'types', 'tsc'],
  ['build'],
  ['test'],
];
/** A script that edits the files, never ends, or is npm's placeholder. */
const NO_CHECK = /--(?:fix|write|watch)(?![\w=-])|no test specified|vue-cli-service lint(?!.*--no-fix)/;
const RUNS_ESLINT = /\beslint\b(?!.*--pass-on-unpruned-suppressions)/;
const RUNS_SCRIPTS = /^\s*(?:npm run|run-[sp]|npm-run-all) /;
const LOCK_FILES = { 'pnpm-lock.yaml': 'pnpm', 'yarn.lock': 'yarn', 'bun.lock': 'bun' };

/** A command for --verify, made from the scripts of the package in a folder. It is only ever shown. */
export function verifyCommandFor(folder: string, { notes }: Pick<Report, 'notes'>): string | undefined {
  // ESLint would blame each file whose suppressions the rewrite leaves unused.
  const failsLint = notes.some(({ kind }) => kind === 'stale-suppressions');
  const isUnfit = (command: string): boolean =>
    NO_CHECK.test(command) || (failsLint && RUNS_ESLINT.test(command));
  const manifest = new Packages(folder).at(folder);
  const scripts = manifest ? scriptsOf(manifest) : new Map<string, string>();
  const runner = Object.entries(LOCK_FILES).find(([name]) => isFile(path.join(folder, name)))?.[1] ?? 'npm';
  const isCheck = (name: string): boolean =>
    scripts.has(name) && ![...scriptsRunBy(name, scripts)].some((each) => isUnfit(scripts.get(each)!));
  const names = CHECKS.flatMap((choices) => choices.find(isCheck) ?? []);
  const isRunByAnother = (name: string, index: number): boolean =>
    names.slice(index + 1).some((other) => scriptsRunBy(other, scripts, RUNS_SCRIPTS).has(name));
  const needed = names.filter((name, index) => !isRunByAnother(name, index));
  return needed.map((name) => `${runner} run ${name}`).join(' && ') || undefined;
}

/** A script, its hooks, and every script that these name in a command that passes the test. */
function scriptsRunBy(name: string, scripts: ReadonlyMap<string, string>, command = /./): Set<string> {
  const names = new Set([name]);
  for (const each of names) {
    const commands = scripts
      .get(each)!
      .split('&&')
      .filter((text) => command.test(text));
    for (const next of [`pre${each}`, `post${each}`, ...commands.flatMap((text) => text.split(/\s+/))])
      if (scripts.has(next)) names.add(next);
  }
  return names;
}

import { isBuiltin } from 'node:module';
import { readValue } from './literals/read-value.js';
import { Modules, readScript } from './literals/script-config.js';
import { isRecord, itemsOf, Unknown, valueAt } from './literals/values.js';

export interface BuildConfig {
  /** Each `target` and `targets`, wherever it stands: many configs pass theirs to a call. */
  targets: [key: string, value: unknown][];
  /** The config and the files that it imports, if it is a script. */
  scripts: string[];
  /** Its strings and the packages that it uses, a line each. They show its loaders and presets. */
  names: string;
  /** Whether a target may hide in a part that only running it would show. */
  hidesTarget: boolean;
}

/** A call that takes the options of a build, as in a script that exports nothing. */
const BUILDS = /build(?:Sync)?$|^context$/;

/** If it is not known to be a bundler's, only the keys that it spells out can hide a target. Throws if it is broken. */
export function readBuildConfig(file: string, isBundlers: boolean): BuildConfig {
  const modules = new Modules();
  const exported = /\.[cm]?[jt]s$/.test(file) ? readScript(file, modules) : readValue(file);
  const scripts = [...modules.programs.keys()];
  // Where the config's own code picks among builds, any build in the files that it imports may be one.
  const isPicked = itemsOf(exported).some((item) => item instanceof Unknown && !isImported(item));
  const all = new Set([
    exported,
    ...scripts.slice(0, isPicked ? undefined : 1).flatMap((name) => modules.partsOf(name)),
  ]);
  for (const value of all) for (const inner of contentsOf(value)) all.add(inner);
  const values = [...all];
  const calls = values.filter((value) => value instanceof Unknown);
  const options = [
    ...itemsOf(exported).filter((item) => isBundlers || (isRecord(item) && (item.target ?? item.build))),
    ...calls.filter((call) => BUILDS.test(nameOf(call))).flatMap(({ clues }) => itemsOf(clues.args?.[0])),
  ];
  return {
    targets: values
      .filter(isRecord)
      .flatMap((fields) => Object.entries(fields).filter(([key]) => /^targets?$/.test(key))),
    scripts,
    names: [
      ...values.filter((value) => typeof value === 'string'),
      ...calls.map(({ clues }) => clues.module),
    ].join('\n'),
    hidesTarget: options.some(hidesTarget),
  };
}

function contentsOf(value: unknown): unknown[] {
  if (value instanceof Unknown) return value.clues.choices ?? value.clues.args ?? [];
  return typeof value === 'object' && value !== null ? Object.values(value) : [];
}

function hidesTarget(options: unknown): boolean {
  if (options instanceof Unknown)
    return /merge/i.test(nameOf(options))
      ? itemsOf(options.clues.args).some(hidesTarget)
      : isImported(options);
  const target = isRecord(options) ? (options.target ?? valueAt(options, 'build', 'target')) : undefined;
  return itemsOf(target).some((item) => item instanceof Unknown);
}

/** Whether it comes from code that was not read, or is a file that could not be. */
function isImported({ clues: { module, problem } }: Unknown): boolean {
  return module === undefined ? !!problem : !(module in globalThis) && !isBuiltin(module);
}

function nameOf({ clues }: Unknown): string {
  return clues.name ?? clues.module ?? '';
}

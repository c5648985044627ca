import fs from 'node:fs';
import path from 'node:path';
import { remember } from '../base/collections.js';
import { relativePath } from '../base/paths.js';
import { Packages } from '../config/packages.js';
import { ignoreMatcher } from '../files/find-files.js';
import type { Selection } from '../files/select.js';
import { type Settings, settingsFrom, type SourceOptions } from './options.js';
import { type PackageSettings, packageSettingsOf } from './package-settings.js';

/** The settings of one package.json, on top of those above it. */
export interface FolderSettings {
  /** The package.json files that have a say, outermost first. */
  files: string[];
  options: SourceOptions;
  ignores: (file: string) => boolean;
  includes: (file: string) => boolean;
}

const UNCONFIGURED: FolderSettings = { files: [], options: {}, ignores: () => false, includes: () => false };

/** Settings are looked up from each file, not from the working directory, so a run from any folder agrees. */
export class SettingsLookup {
  readonly #packages: Packages;

  constructor(private readonly cwd: string) {
    this.#packages = new Packages(cwd);
  }

  /** Files under the same settings get the same object. */
  around(file: string): FolderSettings {
    return this.#at(path.dirname(file));
  }

  /** What a file of a run on paths is migrated with. */
  settingsFor(file: string, options: SourceOptions & Selection): Settings {
    return settingsFrom({ ...overridden(this.around(file).options, options), cwd: this.cwd }, !options.shard);
  }

  readonly #at = remember((folder: string): FolderSettings => {
    const parent = path.dirname(folder);
    const isTop = parent === folder || fs.existsSync(path.join(folder, '.git'));
    const outer = isTop ? UNCONFIGURED : this.#at(parent);
    const [manifest] = this.#packages.around(folder);
    if (manifest?.folder !== folder || outer.ignores(folder)) return outer;
    const settings = packageSettingsOf(manifest, this.cwd);
    return settings ? onTopOf(outer, settings, folder, relativePath(this.cwd, manifest.file)) : outer;
  });
}

function onTopOf(
  outer: FolderSettings,
  settings: PackageSettings,
  folder: string,
  name: string,
): FolderSettings {
  const ignores = ignoreMatcher(settings.ignore ?? [], folder);
  const includes = ignoreMatcher(settings.include ?? [], folder);
  return {
    files: [...outer.files, name],
    options: overridden(outer.options, settings),
    ignores: (file) => outer.ignores(file) || ignores(file),
    includes: (file) => outer.includes(file) || includes(file),
  };
}

/** `stronger` wins. Skipping one transform never brings back another, but `only` says exactly what runs. */
export function overridden(weaker: SourceOptions, stronger: SourceOptions): SourceOptions {
  return {
    ...stronger,
    target: stronger.target ?? weaker.target,
    entries: stronger.entries ?? weaker.entries,
    raiseLib: stronger.raiseLib ?? weaker.raiseLib,
    allow: [...(weaker.allow ?? []), ...(stronger.allow ?? [])],
    only: stronger.only ?? weaker.only,
    skip: stronger.only ? stronger.skip : [...(weaker.skip ?? []), ...(stronger.skip ?? [])],
  };
}

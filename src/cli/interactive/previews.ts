import path from 'node:path';
import { cached, remember } from '../../base/collections.js';
import { attempt } from '../../base/errors.js';
import { readText } from '../../config/config-file.js';
import { Engine } from '../../engine/engine.js';
import { placeName } from '../../library/allowed-sites.js';
import type { Finding } from '../../report/model.js';
import { SettingsLookup } from '../../settings/folder-settings.js';
import { splitBom } from '../../source/disk/decoded-text.js';
import type { Flags } from '../flags.js';
import type { SiteQuestion } from './questions.js';

/** A file without a site's rewrite and with it. If they are the same, `obstacle` may say why. */
export interface Preview {
  before: string;
  after: string;
  obstacle?: Finding;
}

/** Migrates single files as they were at the dry run, with engines that stay alive and keep their types. */
export class Previews {
  readonly #cwd = process.cwd();
  readonly #lookup = new SettingsLookup(this.#cwd);
  readonly #engines = new Map<string, Engine>();
  readonly #migrations = new Map<string, ReturnType<Engine['migrateText']>>();
  readonly textOf = remember((name: string): string => attempt(() => readText(name)) ?? '');

  /** The files are read at once, as their owner may edit them between two answers. */
  constructor(names: Iterable<string>) {
    for (const name of names) this.textOf(name);
  }

  nameOf({ path: name, line }: SiteQuestion): string {
    return placeName(name, line, this.textOf(name));
  }

  /** Some sites only change together, so one that changes nothing alone is shown with the others of its reason. */
  async of(site: SiteQuestion, all: readonly SiteQuestion[], flags: Flags): Promise<Preview> {
    const { path: name, line, reasons } = site;
    const compare = async (others: number[]): Promise<Preview> => {
      const before = await this.#migrate(name, others, flags);
      const { text, result } = await this.#migrate(name, [...others, line], flags);
      const obstacle = result.findings.find((finding) => finding.line === line && finding.status === 'held');
      return { before: before.text, after: text, obstacle };
    };
    const alone = await compare([]);
    if (alone.before !== alone.after) return alone;
    const peers = all.filter(
      (other) => other !== site && other.path === name && other.reasons.join() === reasons.join(),
    );
    return compare(peers.map((other) => other.line));
  }

  #migrate(name: string, allowedLines: number[], flags: Flags): ReturnType<Engine['migrateText']> {
    const file = path.resolve(name);
    const settings = this.#lookup.settingsFor(file, { ...flags, plugins: [], audit: false });
    const engine = cached(this.#engines, JSON.stringify(settings), () => new Engine(settings));
    return cached(this.#migrations, JSON.stringify([settings, name, allowedLines]), () =>
      engine.migrateText({ file, path: name, allowedLines }, splitBom(this.textOf(name))),
    );
  }
}

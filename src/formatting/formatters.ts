import { createRequire } from 'node:module';
import path from 'node:path';
import ignore from 'ignore';
import satisfies from 'semver/functions/satisfies.js';
import { isFile, isInside, relativePath } from '../base/paths.js';
import { readText } from '../config/config-file.js';
import type { Configs } from '../config/configs.js';
import { ruleOptions } from '../config/eslint/rules.js';
import { configIn, type FoundConfig } from '../config/literals/read-value.js';
import { stringsIn, valueAt } from '../config/literals/values.js';
import { filesMatching, searchUpwards } from '../config/repository.js';
import { BIOME_DEFAULTS, biomeConfigAt, type BiomeFormatter, biomeFormatterFor } from './biome.js';
import { defaultsOf, type FormatOptions, merge, plain, readOptions, writesBareNullish } from './options.js';
import { optionsFromConfig, optionsFromEditorConfig, prettierConfigAt } from './prettier-config.js';
import { commandAmong, type Command } from './scripts.js';

const NOTHING = plain({});
const OTHER_CONFIG = /^\.?(?:oxfmtrc|dprint)\.jsonc?$/;

/** Tells how the project formats each file. No config is run, and Prettier is loaded only for a file that has a formatter. */
export class Formatters {
  readonly #prettier = searchUpwards((folder) => prettierConfigAt(folder, this.configs.packages));
  readonly #biome = searchUpwards(biomeConfigAt);
  readonly #others = searchUpwards(
    (folder) => /oxfmt|dprint/.exec(path.basename(filesMatching(folder, OTHER_CONFIG)[0] ?? ''))?.[0],
  );

  constructor(private readonly configs: Configs) {}

  /** Undefined if nothing formats the file. */
  async optionsFor(file: string): Promise<FormatOptions | undefined> {
    const folder = path.dirname(file);
    const [config] = this.#prettier(folder);
    const biomeConfigs = this.#biome(folder);
    const biome = biomeFormatterFor(file, biomeConfigs);
    if (biome && (!config || outranks(biome, biomeConfigs[0]!.file, config)))
      return this.#forBiome(file, biome);
    const { dependencies, packages, eslint } = this.configs;
    const dependency = dependencies.find('prettier', folder);
    if (!config && !dependency && !ruleOptions(eslint, file, 'prettier/prettier')) return undefined;
    const command = commandAmong(packages.governing(folder));
    // Prettier reads only the ignore file of the folder where it runs.
    const home =
      (command ?? dependency)?.manifest.folder ??
      (config ? path.dirname(config.file) : packages.rootOf(folder));
    const [list = '.prettierignore'] = stringsIn(command?.flags.ignorePath);
    return isListedIn(path.resolve(home, list), file) ? undefined : this.#forPrettier(file, config, command);
  }

  /** The project's formatter, if our Prettier only imitates it and its own result may differ. */
  imitatedFor(file: string): string | undefined {
    const { dependencies } = this.configs;
    const folder = path.dirname(file);
    const other =
      ['oxfmt', 'dprint'].find((name) => dependencies.find(name, folder)) ?? this.#others(folder)[0];
    if (other) return other;
    if (biomeFormatterFor(file, this.#biome(folder))?.isConfigured) return 'Biome';
    const version = dependencies.find('prettier', folder)?.version;
    const ours = (createRequire(import.meta.url)('prettier/package.json') as { version: string }).version;
    return version && !satisfies(version, `~${ours.replace(/\.\d+$/, '')}`)
      ? `Prettier ${version}`
      : undefined;
  }

  async #forBiome(file: string, biome: BiomeFormatter): Promise<FormatOptions> {
    const { options, unread } =
      biome.useEditorconfig === true ? await optionsFromEditorConfig(file) : NOTHING;
    // Biome never takes the line's length from there.
    const indentation = Object.entries(options).filter(([name]) => name !== 'printWidth');
    return merge(BIOME_DEFAULTS, { options: Object.fromEntries(indentation), unread }, biome);
  }

  /** Flags and the options of ESLint's rule win over the config, and that over .editorconfig. */
  async #forPrettier(
    file: string,
    found: FoundConfig | undefined,
    command: Command | undefined,
  ): Promise<FormatOptions> {
    const { dependencies, eslint } = this.configs;
    const folder = path.dirname(file);
    const installed = dependencies.installed('prettier', folder);
    const version = dependencies.find('prettier', folder)?.version ?? installed;
    const [ruleSettings, lookup] = ruleOptions(eslint, file, 'prettier/prettier')?.options ?? [];
    const usesConfigs = valueAt(lookup, 'usePrettierrc') !== false && command?.flags.config !== false;
    const config = configNamedBy(command) ?? found;
    const reading = merge(
      defaultsOf(version),
      usesConfigs && command?.flags.editorconfig !== false ? await optionsFromEditorConfig(file) : NOTHING,
      usesConfigs && config ? await optionsFromConfig(config, file) : NOTHING,
      command ? readOptions(command.flags, command.manifest.file) : NOTHING,
      ruleSettings ? readOptions(ruleSettings, eslint.governing(folder)[0]!.file) : NOTHING,
    );
    return { ...reading, hasBareNullish: writesBareNullish(version, version === installed) };
  }
}

/** The nearer config wins. Beside Prettier's, Biome may be there only to lint. */
function outranks({ isConfigured }: BiomeFormatter, biomeFile: string, prettier: FoundConfig): boolean {
  const [ofBiome, ofPrettier] = [path.dirname(biomeFile), path.dirname(prettier.file)];
  return ofBiome === ofPrettier ? isConfigured : isInside(ofPrettier, ofBiome);
}

function configNamedBy(command: Command | undefined): FoundConfig | undefined {
  return command && configIn(command.manifest.folder, stringsIn(command.flags.config));
}

function isListedIn(list: string, file: string): boolean {
  const folder = path.dirname(list);
  return (
    isFile(list) && isInside(folder, file) && ignore().add(readText(list)).ignores(relativePath(folder, file))
  );
}
